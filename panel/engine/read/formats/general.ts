import { inside } from '../inside.ts';
import type { LineFormat, LogFile } from '../log-file.ts';
import type { Draft } from '../reader.ts';
import { isLevelName } from '../record-level.ts';
import { TIME } from '../time-syntax.ts';

const BRACKETS = '\\[(?:[^[\\]]|\\[[^[\\]]*\\]){0,200}\\]';
/** One part of a line's head, and the punctuation after it. */
const PART = new RegExp(
  `(${BRACKETS}|\\(\\w+\\)|[^\\s:|[]+(?::\\d+(?=\\t)|(?::[^\\s:|[]+)+(?= +- ))?)([ \\t]*(?:[:|]|[-–—]+(?!\\S))|)[ \\t]*`,
  'y',
);
const LEAD = /^,?[ \t]*(?:[:|]|[-–—]+(?!\S))?[ \t]*/;
const MAX_PARTS = 7;

interface Part {
  text: string;
  isBracketed: boolean;
  /** The dash, colon or bar that follows it, if one does. */
  after: string;
  end: number;
}

function partsOf(text: string): Part[] {
  const parts: Part[] = [];
  PART.lastIndex = 0;
  while (parts.length < MAX_PARTS) {
    const [, word, after = ''] = PART.exec(text) ?? [];
    if (!word) break;
    const isBracketed = '[('.includes(word.charAt(0)) && '])'.includes(word.at(-1) as string);
    parts.push({
      text: isBracketed ? word.slice(1, -1).trim() : word,
      isBracketed,
      after: after.trim().replace(/[–—]/, '-'),
      end: PART.lastIndex,
    });
  }
  return parts;
}

const isName = ({ text, isBracketed }: Part): boolean => !isBracketed && /^[\w$@<>/.:-]+$/.test(text);
const isProcess = ({ text }: Part): boolean => /^\d+$/.test(text);

/** Where the level is among the first parts. Only a logger, a thread or a process may stand before it. */
function levelIndex(parts: readonly Part[]): number {
  const isLevel = ({ text, isBracketed, after }: Part, at: number): boolean =>
    isLevelName(text) && (at === 0 || isBracketed || !!after || text === text.toUpperCase());
  const at = parts.slice(0, 4).findIndex(isLevel);
  const words = parts.slice(0, at).filter((part) => !part.isBracketed && !isProcess(part));
  if (at >= 0 && words.length <= 2 && words.every((part) => isName(part) && (words.length < 2 || part.after)))
    return at;
  // A level of the app's own, in Logpane's and Log4j's usual pattern.
  const [thread, level, logger] = parts;
  return thread?.isBracketed && /^[A-Z_]+$/.test(level?.text ?? '') && (logger?.after || level?.after) === '-' ? 1 : -1;
}

/** How many of the parts after the level still belong to the head. A bare word does only if it is set off as a logger. */
function headLength(parts: readonly Part[], hasLogger: boolean, hasThread: boolean): number {
  const isTag = (part: Part): boolean => part.isBracketed || (isProcess(part) && part.after.length > 1);
  const firstWord = parts.findIndex((part) => !isTag(part));
  const tags = firstWord < 0 ? parts.length : firstWord;
  const ended = parts.slice(0, tags).findIndex((part) => part.isBracketed && part.after);
  if (hasLogger) return 0;
  if (ended >= 0) return ended + 1;
  const word = parts[tags];
  const isSetOff =
    word?.after === ':'
      ? word.text.includes('.') || hasThread || tags > 0
      : !!word?.after || /:\d+$/.test(word?.text ?? '');
  return word && isName(word) && isSetOff ? tags + 1 : Math.min(tags, 2);
}

/** The event of a line whose level, thread and logger come in any usual order, or nothing if it has no level. */
function eventOfHead(time: string | undefined, leading: Part[], text: string, file: LogFile): Draft | undefined {
  const parts = [...leading.map((part) => ({ ...part, after: '', end: 0 })), ...partsOf(text)];
  const at = levelIndex(parts);
  if (at < 0) return undefined;
  const earlier = parts.slice(0, at);
  const later = parts.slice(at + 1);
  const hasLogger = earlier.some((part) => isName(part) && !isProcess(part));
  const hasThread = earlier.some(({ isBracketed }) => isBracketed);
  // In `[main] INFO  - text` the logger is the root.
  const isRoot = hasThread && parts[at]?.after === '-';
  const taken = later.slice(0, Math.max(leading.length - at - 1, headLength(later, hasLogger || isRoot, hasThread)));
  const head = [...earlier, ...taken];
  const names = head.filter((part) => !isProcess(part));
  const tags = names.filter(({ isBracketed }) => isBracketed).map((part) => part.text);
  const words = names.filter(({ isBracketed }) => !isBracketed).map((part) => part.text);
  const logger = words.pop() ?? (isRoot || (hasThread && tags.length < 2) ? '' : tags.pop());
  const message = text.slice((taken.at(-1) ?? parts[at])?.end);
  const event = file.event(time, parts[at]?.text, logger ?? '', message, tags.pop() ?? words.pop());
  const [pid, tag] = [head.find(isProcess)?.text, [...tags, ...words].join(' ')];
  if (pid) event.context = { pid };
  if (tag) event.data = { tag };
  return event;
}

/** A line that starts with a time. A level or a thread may come before it. */
export const timed: LineFormat = {
  pattern: new RegExp(
    `^( {0,3}((?:(?:[A-Za-z]{3,13}:?|${BRACKETS})[ \\t|-]+){0,2}?)\\[?(${TIME.replace(/\?<\w+>/g, '?:')})\\]?).*`,
    's',
  ),
  isGeneral: true,
  read([line, start, before, time], file) {
    const leading = partsOf(before);
    if (leading.some(({ text, isBracketed }) => !isBracketed && !isLevelName(text))) return undefined;
    const text = line.slice(start.length).replace(LEAD, '');
    const event = eventOfHead(time, leading, text, file);
    return event ?? (before ? undefined : inside(file.event(time, undefined, '', text), file));
  },
};

/** A line with no time that starts with a level, perhaps after its thread: `WARN text`, `[warn] text`, `warn: text`. */
export const untimed: LineFormat = {
  pattern:
    /^(?:\[[^\]]{1,99}\] +)?(?:(?!HTTP|LOG|CONFIG)([A-Z]{3,13})(?=[\s:])|\[ ?(\w+) *\]|(?!http|log|config)([a-z]+):\s).*/s,
  isGeneral: true,
  isOneLine: true,
  read([line, capitals, bracketed, word], file) {
    if (!isLevelName(capitals ?? bracketed ?? word)) return undefined;
    // Within syslog, a word such as "error:" is a part of the sentence too.
    return word && file.depth ? file.event(undefined, word, '', line) : eventOfHead(undefined, [], line, file);
  },
};
