import { entryOf } from '../../values/fields.ts';
import type { Item } from './document.ts';
import { regexOf } from './regex.ts';
import type { Translation } from './translation.ts';

/** A converter's name, then its options. */
type Converter = readonly [name: string, ...options: string[]];
type Adapt = (options: string[], name: string) => Converter;

/** It keeps the widths, so that columns stay in line. */
const dash: Adapt = () => ['repeat', '-', '1'];

/** Terminal effects and settings that the console has no CSS for. */
const plainStyle = (words: string): string =>
  words
    .replace(/\b(STYLE|disableAnsi|noConsoleNoAnsi)\s*=\s*\w+/gi, '')
    .replace(/(\b|_)bright_|\b(blink|reverse|hidden|default)\b/gi, '$1')
    .replace(/\bfaint\b/gi, 'dim');

const styled: Adapt = ([pattern = '', ...styles], name) => [name, pattern, ...styles.map(plainStyle)];

/** A stack has no Java packages to filter. */
const exception: Adapt = (options, name) => [
  /^(ex|throwable|xEx|xThrowable)/.test(name) ? name : 'ex',
  ...options.map((option) => option.replace(/,? ?filters\([^()]*\)|^(ansi|suffix\(.*)$/s, '')).filter(Boolean),
];

/** Logback's way to give a zone, as in `%date{ISO8601, UTC}`. */
const ZONE_AFTER_COMMA = /^(.*?) *, *((?:UTC|GMT)(?:[+-][\d:]+)?|[A-Z][a-z]+\/[\w/+-]+) *$/s;

/** The year of the week is nearly always a slip for the year. */
const date: Adapt = (options, name) => {
  const [format, ...rest] = (options.length === 1 && ZONE_AFTER_COMMA.exec(`${options}`)?.slice(1)) || options;
  return format === undefined
    ? [name]
    : [name, format.replace(/\bYY(YY)?(?!Y)/g, (year) => year.toLowerCase()), ...rest];
};

/** Log4j's converters that Logpane lacks or has fewer options for, and Spring Boot's `%clr` and `%wEx`. */
const adaptersByName = (): Record<string, Adapt> =>
  Object.fromEntries(
    Object.entries<Adapt>({
      'pid processId tp threadPriority fqcn endOfBatch N nano u uuid': dash,
      'T tid threadId': () => ['t'],
      'ex exception throwable xEx xException xThrowable rEx rException rThrowable wEx xwEx': exception,
      'highlight style': styled,
      clr: (options) => styled(options, options.length > 1 ? 'style' : 'highlight'),
      'd date': date,
    }).flatMap(([names, adapt]) => names.split(' ').map((name) => [name, adapt])),
  );

/** Past the layout's own limit of nesting, which then refuses the pattern. */
const MAX_DEPTH = 21;

/** The options in braces that start at `start`, and where they end. */
function optionsAt(pattern: string, start: number): [options: string[], end: number, isClosed: boolean] {
  const options: string[] = [];
  let open = start;
  for (let at = start, depth = 0; at < pattern.length && pattern[open] === '{'; at++) {
    if (pattern[at] === '{') depth++;
    if (pattern[at] !== '}' || --depth) continue;
    options.push(pattern.slice(open + 1, at));
    open = at + 1;
  }
  return [options, open, pattern[open] !== '{'];
}

const written = ([name, ...options]: Converter): string => name + options.map((option) => `{${option}}`).join('');

function adaptConverters(item: Item, translation: Translation, depth = 0): string {
  const { text: pattern } = item;
  const adapters = adaptersByName();
  const finder = /%%|(%[-\d.]*)([A-Za-z]\w*)/g;
  let adapted = '';
  let done = 0;
  for (let match = finder.exec(pattern); match && depth < MAX_DEPTH; match = finder.exec(pattern)) {
    const [, head, name] = match;
    if (!name) continue;
    const [given, end, isClosed] = optionsAt(pattern, finder.lastIndex);
    if (!isClosed) break;
    const options = given.map((text, index) => {
      if (name === 'replace' && index === 1) return regexOf({ ...item, text }, translation);
      return text.includes('%') ? adaptConverters({ ...item, text }, translation, depth + 1) : text;
    });
    const before = written([name, ...options]);
    const after = written(entryOf(adapters, name)?.(options, name) ?? [name, ...options]);
    if (after !== before) translation.notes.add(after.startsWith(`${name}{`) ? `some options of %${name}` : `%${name}`);
    adapted += pattern.slice(done, match.index) + head + after;
    done = finder.lastIndex = end;
  }
  return adapted + pattern.slice(done);
}

/** Puts the nearest converter in place of each that needs a JVM or a terminal, also in the properties that are used. */
export function adaptPattern(pattern: Item, translation: Translation): string {
  const { properties, adaptedProperties } = translation;
  const namesIn = (text: string): string[] =>
    [...text.matchAll(/\$\{(?:\w+:(?!-))?([^${}:]+)/g)].map(([, name = '']) => name);
  const used = new Set(namesIn(pattern.text));
  for (const name of used) {
    const value = properties[name];
    if (value === undefined || adaptedProperties.has(name)) continue;
    adaptedProperties.add(name);
    properties[name] = adaptConverters({ ...pattern, text: value }, translation);
    for (const inner of namesIn(value)) used.add(inner);
  }
  return adaptConverters(pattern, translation);
}
