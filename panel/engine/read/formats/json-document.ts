import { size } from '../../format.ts';
import { MAX_LINE } from '../../parse-line.ts';
import { LineReader } from '../line-reader.ts';
import type { DocumentFormat, LogFile } from '../log-file.ts';
import type { Draft, Reader } from '../reader.ts';
import { isEvent } from '../record-event.ts';
import { type RawRecord, RecordSplitter } from '../split-records.ts';

/** An OTLP request is one JSON value however many events it holds. */
const MAX_REQUEST = 200_000_000;
const OTLP_START = /^[\s[]*\{\s*"resource(Logs|_logs)"/;

const ONE_OBJECT = 'This is one JSON object, with no time, level or message, and not a log.';

class JsonReader implements Reader {
  readonly longestRecord: number;
  readonly #file: LogFile;
  readonly #splitter: RecordSplitter;
  readonly #lines: LineReader;
  readonly #isArray: boolean;
  #isFirst = true;
  #lone: Draft | undefined;
  #length = 0;
  #lastMark = '';

  constructor(file: LogFile) {
    this.longestRecord = OTLP_START.test(file.sample.text) ? MAX_REQUEST : MAX_LINE;
    this.#file = file;
    this.#splitter = new RecordSplitter(this.longestRecord);
    this.#lines = new LineReader(file, this.longestRecord);
    this.#isArray = /^\s*\[/.test(file.sample.text);
  }

  push(piece: string): Draft[] {
    this.#lastMark = piece.trimEnd().at(-1) ?? this.#lastMark;
    this.#read(this.#splitter.push(piece));
    this.#length += piece.length;
    if (this.#isFirst && this.#length > this.longestRecord + piece.length)
      throw new Error(`It starts with one JSON value of more than ${size(this.longestRecord)}, which is no event.`);
    return this.#checked(this.#lines.pause());
  }

  end(): Draft[] {
    const unfinished = this.#splitter.end();
    if (this.#isArray && !unfinished.length && this.#lastMark !== ']')
      this.#file.note('Its JSON array is not closed, so the file is cut off.');
    this.#read(unfinished);
    const events = this.#checked(this.#lines.end());
    if (this.#lone) throw new Error(ONE_OBJECT);
    return events;
  }

  #read(records: RawRecord[]): void {
    for (const { text, line } of records) {
      this.#file.line = line;
      this.#lines.readLine(text);
    }
  }

  /** An object that is no event waits, since it may be all that the file holds. */
  #checked(events: Draft[]): Draft[] {
    if (!this.#isFirst || !events.length) return events;
    const all = this.#lone ? [this.#lone, ...events] : events;
    this.#lone = all.length === 1 && !this.#isArray ? all.find((event) => !isEvent(event)) : undefined;
    this.#isFirst = !!this.#lone;
    return this.#lone ? [] : all;
  }
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Whether a file starts with JSON objects that are not each on a line of their own, perhaps below a title. */
function hasLooseObjects({ text, isWhole }: LogFile['sample']): boolean {
  const start = /^(?:(?!.*\d:\d\d)[^\s[{].*\n|\s){0,20}?(?=\[\s*\{\s*"|\[\s*\]\s*$|\{\s*")/.exec(text.slice(0, 5000));
  // A text log may start by printing its settings.
  if (!start || /^[^\s{}",][^{"\n]{0,40}\d:\d\d:\d\d/m.test(text)) return false;
  const rest = text.slice(start[0].length);
  const [line = '', next] = rest.split('\n', 2);
  if (parsed(line) && line[0] === '{') return /[ \t]$/.test(start[0]) || (isWhole && !start[0] && line === rest.trim());
  // A first line may also have been cut, or have Python's NaN.
  return line[0] === '[' || next === undefined || /^\s|^"|^,/.test(next) || /\}\s*(,\s*$|,?\s*\{")/.test(line);
}

/** JSON objects that are indented or in an array, or just one. */
export const jsonDocument: DocumentFormat = {
  open(file) {
    const { sample } = file;
    if (OTLP_START.test(sample.text) || hasLooseObjects(sample)) return new JsonReader(file);
    const value = sample.isWhole && /^\s*[[{]/.test(sample.text) && parsed(sample.text);
    if (value)
      throw new Error(Array.isArray(value) ? 'This is a JSON array of values, and not of events.' : ONE_OBJECT);
    return undefined;
  },
};
