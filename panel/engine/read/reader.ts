import type { LogEvent } from '../../../runtime/event/log-event.ts';

/** An event as its file has it. */
export type LogRecord = Record<string, unknown>;

/** An event that is being read. Until it is finished, `time` is NaN and `level` is empty if the file gave none. */
export type Draft = { -readonly [Key in keyof LogEvent]: LogEvent[Key] };

/** A line that another program has wrapped, as Docker does. */
export class Envelope {
  readonly text: string;
  /** NaN if it has none. */
  readonly time: number;
  /** Who wrote the line. The lines of several writers may take turns. */
  readonly fields: Record<string, string>;
  /** Whether the line goes on in the writer's next envelope. */
  readonly isPartial: boolean;

  constructor(text: string, time: number, fields: Record<string, string>, isPartial = false) {
    this.text = text;
    this.time = time;
    this.fields = fields;
    this.isPartial = isPartial;
  }
}

/** A match: the whole text, and then each group. A group that took no part is undefined, which a default covers. */
export type Groups = readonly [string, string, string, string, string, string, string, string, string, string];

/** Is given a file's text in pieces that may end anywhere, and returns the events that each completes. */
export interface Reader {
  /** In characters, where that is more than an event may take. */
  readonly longestRecord?: number;
  push(piece: string): Draft[];
  /** Gives up the events that are waiting for further lines. */
  pause?(): Draft[];
  end(): Draft[];
}

export const isText = (value: unknown): value is string => typeof value === 'string';

export const isRecord = (value: unknown): value is LogRecord =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const recordsIn = (value: unknown): LogRecord[] => (Array.isArray(value) ? value.filter(isRecord) : []);

/** A list of `{ key, value }` as one object. */
export const fromPairs = (pairs: unknown, convert = (value: unknown): unknown => value): LogRecord =>
  Object.fromEntries(recordsIn(pairs).map(({ key, value }) => [`${key}`, convert(value)]));

export function countLines(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}
