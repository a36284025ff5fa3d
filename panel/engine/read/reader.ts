/** An event as its file has it. */
export type LogRecord = Record<string, unknown>;

/** What starts at one line of a file: a record, with its JSON if it had any, or the reason why it is none. */
export type Found = { line: number; record: LogRecord; json?: string } | { line: number; reason: string };

/** Reads one format. It is given the text in pieces that may end anywhere, and never throws. */
export interface Reader {
  /** In characters, where that is more than the longest line of an event. */
  readonly longestRecord?: number;
  push(piece: string): Iterable<Found>;
  end(): Iterable<Found>;
}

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
