import { displayName } from '../logger-names.ts';
import type { EventLog } from '../table/event-log.ts';
import type { Span } from './matcher.ts';
import { BUILT_IN_KEYS } from './terms.ts';
import { PLAIN_KEY, QUOTED, unquote } from './tokens.ts';
import { keyWord, valueWord } from './write-term.ts';

export interface Suggestions {
  /** The part of the search that one of them replaces. */
  span: Span;
  words: string[];
}

const MAX_SUGGESTED = 8;
/** Suggestions are made at each key, and there may be 100,000 loggers. */
const MAX_MATCHED = 200;

const START = '(?<![^\\s(])-?';
const IN_VALUE = new RegExp(`${START}(${PLAIN_KEY}|${QUOTED})(?:!=|[<>]=?|[:=])("[^"]*|[^\\s"()]*)$`, 'u');
const IN_KEY = new RegExp(`${START}((?:${PLAIN_KEY})?)$`, 'u');

function* loggersOf(log: EventLog): Generator<string> {
  for (const { byLogger } of log.counts.values()) for (const name of byLogger.keys()) yield displayName(name);
}

/** The values that a typed key has had, the commonest first where that is known. */
export function valuesOf(key: string, log: EventLog): Iterable<string> {
  const property = key.toLowerCase();
  if (property === 'level') return [...log.levels].sort((a, b) => a[1] - b[1]).map(([name]) => name.toLowerCase());
  if (property === 'logger') return loggersOf(log);
  if (property === 'marker') return log.markers;
  const own = [...(log.fields.known.get(unquote(key))?.values ?? [])].sort((a, b) => b[1] - a[1]);
  const isOfOrigin = property === 'thread' || property === 'run' || property === 'file';
  const ofOrigins = isOfOrigin ? [...log.origins.values()].map((origin) => origin[property]).filter(Boolean) : [];
  return new Set([...ofOrigins, ...own.map(([value]) => `${value}`)]);
}

/** The paths that have had a value, the commonest first. */
export const pathsOf = (log: EventLog): string[] =>
  [...log.fields.known.values()]
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count)
    .map(({ path }) => path);

/** Those that start with the text, and then those with a later part that does. */
function completing(typed: string, names: Iterable<string>): string[] {
  const wanted = typed.toLowerCase();
  const [starting, holding] = [new Set<string>(), new Set<string>()];
  for (const name of names) {
    const lower = name.toLowerCase();
    if (lower.startsWith(wanted)) starting.add(name);
    else if (lower.includes(`.${wanted}`) || lower.includes(`/${wanted}`)) holding.add(name);
    if (starting.size + holding.size >= MAX_MATCHED) break;
  }
  return [...starting, ...holding].slice(0, MAX_SUGGESTED);
}

/** The field names or the values that could finish the word before the caret. */
export function suggest(search: string, caret: number, log: EventLog): Suggestions {
  const before = search.slice(Math.max(0, caret - 300), caret);
  const [, key, value = ''] = IN_VALUE.exec(before) ?? [];
  const typed = key ? value : IN_KEY.exec(before)?.[1];
  const isInQuotes = !key && before.replace(new RegExp(QUOTED, 'g'), '').includes('"');
  if (typed === undefined || isInQuotes || /^[^\s)]/.test(search.slice(caret)))
    return { span: [caret, caret], words: [] };
  const span: Span = [caret - typed.length, caret];
  if (key) {
    const words = completing(typed.replace(/^"/, ''), valuesOf(key, log)).map(valueWord);
    return { span, words: words.includes(typed) ? [] : words };
  }
  const hasFiles = [...log.origins.values()].some(({ fileNumber }) => fileNumber);
  const properties = completing(typed, [...BUILT_IN_KEYS, ...(hasFiles ? ['file'] : [])]).map((name) => `${name}:`);
  const fields = completing(typed, pathsOf(log)).map((path) => `${keyWord(path)}=`);
  return { span, words: [...fields, ...properties] };
}
