import { MAX_LINE } from '../parse-line.ts';
import { ERROR_NAME, takeStack } from './errors.ts';
import type { LineFormat, LogFile } from './log-file.ts';
import type { Draft } from './reader.ts';

/** Escaping its text for JSON must not take an event past the limit of a line. */
export const MAX_EVENT: number = MAX_LINE / 8;

/** A line that can only be part of a stack trace: of V8, Java, .NET, Python, Firefox, or Chrome's console. */
const STACK = /^\s+(at \S|\.\.\. \d+ |Suppressed: |File ")|^Caused by: |^Traceback \(most|^\S.{0,99}?@ ?\S+:\d+$/;
const INDENTED = /^\s|^[}\]]|^$/;

const startsWithError = (text: string): boolean => ERROR_NAME.exec(text.slice(0, 250))?.index === 0;

/** One program whose lines are in a file. It decides which of them belong to the event before. */
export class Writer {
  readonly key: string;
  /** What the envelopes of its lines say of it. */
  readonly fields: Record<string, string> | undefined;
  /** That of its latest envelope. */
  time = Number.NaN;
  /** The first parts of a line whose last part is yet to come. */
  partial = '';
  /** The number of its latest line. */
  line = 0;
  /** The event that further lines would belong to. */
  open: Draft | undefined;
  readonly #file: LogFile;
  #format: LineFormat | undefined;
  #firstLine = '';
  #more: string[] | undefined;
  #size = 0;

  constructor(file: LogFile, fields: Record<string, string> | undefined, key = '') {
    this.#file = file;
    this.fields = fields && Object.keys(fields).length ? fields : undefined;
    this.key = key;
  }

  /** Whether even a line that could stand alone belongs to the open event, as the second line of a message does. */
  get takesAnyLine(): boolean {
    return !!this.open && !!this.#format && !this.#format.isOneLine && Number.isNaN(this.time);
  }

  /** Returns an event that takes no further lines, with what its envelope adds. */
  whole(event: Draft): Draft {
    if (this.open) this.close();
    if (Number.isNaN(event.time)) event.time = this.time;
    if (this.fields) event.context = event.context ? { ...this.fields, ...event.context } : this.fields;
    return event;
  }

  start(event: Draft, format: LineFormat | undefined, line: string): Draft {
    this.open = this.whole(event);
    this.#format = format;
    this.#firstLine = line;
    this.#size = line.length;
    return event;
  }

  startPlain(line: string): Draft {
    const level = startsWithError(line.replace(/^Uncaught /, '')) ? 'ERROR' : undefined;
    return this.start(this.#file.event(undefined, level, '', line), undefined, line);
  }

  /** Some formats spread an event's head over two lines. */
  takesAsHead(line: string): boolean {
    return !!this.#format?.readMore && !!this.open && !this.#more && this.#format.readMore(this.open, line, this.#file);
  }

  /** A bare time of day among the lines of an event that has a date, as in a table, starts no other event. */
  takesAsTable(event: Draft, line: string): boolean {
    if (event.level || !this.takesAnyLine) return false;
    const bareTime = /^ *\d\d?:\d\d/;
    return bareTime.test(line) && !bareTime.test(this.#firstLine);
  }

  /** Adds a line that starts no event to the open one, if it belongs there. */
  takes(line: string): boolean {
    if (!this.open || this.#size + line.length > MAX_EVENT || !(this.takesAnyLine || this.#continues(line)))
      return false;
    this.#size += line.length + 1;
    this.#more ??= [];
    this.#more.push(line);
    return true;
  }

  close(): void {
    const { open } = this;
    const more = this.#more;
    this.open = this.#more = undefined;
    if (!open || !more) return;
    // Logpane's own text has a tab before each further line.
    const isIndented = more.every((line) => !line || line[0] === '\t') && !/^\tat /.test(more[0] ?? '');
    open.message = [open.message, ...more.map((line) => (isIndented ? line.slice(1) : line))].join('\n').trimEnd();
    takeStack(open);
  }

  #continues(line: string): boolean {
    if (STACK.test(line.slice(0, 1000))) return true;
    if (INDENTED.test(line)) return !!this.#format || (!!this.#more && !!line);
    const isPython = this.#more?.some((each) => each.startsWith('Traceback')) && /^\s/.test(this.#more.at(-1) ?? '');
    return !!isPython || (!!this.#format && !this.#format.isOneLine && startsWithError(line));
  }
}
