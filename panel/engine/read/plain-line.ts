import { TIME } from './clock.ts';
import type { LogRecord } from './reader.ts';
import { isLevelName } from './record-level.ts';

const BRACKETS = '\\[(?:[^[\\]]|\\[[^[\\]]*\\]){0,200}\\]';
/** A level or a thread may come before the time. */
const START = new RegExp(
  `^ {0,3}(?<before>(?:(?:[a-z]{3,13}:?|${BRACKETS})[ \\t|-]+){0,2}?)\\[?(?<time>${TIME})\\]?`,
  'i',
);
/** One part of a line's head, and the punctuation after it. */
const PART = new RegExp(
  `(?<word>${BRACKETS}|\\(\\w+\\)|[^\\s:|[]+(?::\\d+(?=\\t))?)(?<after>[ \\t]*(?:[:|]|[-–—]+(?!\\S))|)[ \\t]*`,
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
    const { word, after = '' } = PART.exec(text)?.groups ?? {};
    if (!word) break;
    const isBracketed = /^[[(]/.test(word) && /[\])]$/.test(word);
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

/** The record of a line that starts with a time. Its level, thread and logger may come in any usual order. */
export function plainLine(line: string): LogRecord | undefined {
  const start = START.exec(line);
  if (!start) return undefined;
  const { before = '', time } = start.groups ?? {};
  const leading = partsOf(before);
  if (leading.some(({ text, isBracketed }) => !isBracketed && !isLevelName(text))) return undefined;
  const text = line.slice(start[0].length).replace(LEAD, '');
  const parts = [...leading.map((part) => ({ ...part, after: '', end: 0 })), ...partsOf(text)];
  const at = levelIndex(parts);
  if (at < 0) return before ? undefined : { time, message: text };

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
  return {
    time,
    level: parts[at]?.text,
    logger,
    thread: tags.pop() ?? words.pop(),
    pid: head.find(isProcess)?.text,
    tag: [...tags, ...words].join(' ') || undefined,
    message: text.slice((taken.at(-1) ?? parts[at])?.end),
  };
}
