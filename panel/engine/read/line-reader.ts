import { withoutTerminalCodes } from '../../../runtime/values/terminal-codes.ts';
import { number } from '../format.ts';
import { MAX_LINE } from '../parse-line.ts';
import { MAX_DEPTH, readRecord, within } from './inside.ts';
import type { LineFormat, LogFile } from './log-file.ts';
import { parseRecord } from './parse-record.ts';
import { type Draft, Envelope, type Groups, isRecord, type Reader } from './reader.ts';
import { isEvent } from './record-event.ts';
import { RecordSplitter } from './split-records.ts';
import { isStump } from './stump.ts';
import { MAX_EVENT, Writer } from './writer.ts';

/** After this many lines of other writers, a writer's event is taken to be whole. */
const PATIENCE = 100;

/** Colours, a byte-order mark from a joined file, the zeros of a rotated one, and the no-break spaces of a pasted one. */
const CLUTTER = ['\x1b', '\uFEFF', '\0', '\u00a0'];
const hasClutter = (text: string): boolean => CLUTTER.some((char) => text.includes(char));
const withoutClutter = (line: string): string =>
  withoutTerminalCodes(line)
    .replace(/^[\0\uFEFF]+/, '')
    .replace(/^(?!\{").*/s, (text) => text.replaceAll('\u00a0', ' '));

/** Reads a log line by line. Each line is a JSON object, starts an event, goes on with one, or is a plain event. */
export class LineReader implements Reader {
  readonly #file: LogFile;
  readonly #longestRecord: number;
  /** In the order in which they started. The last ones may still be open. */
  #events: Draft[] = [];
  readonly #main: Writer;
  /** Those that envelopes name. */
  readonly #writers = new Map<string, Writer>();
  /** The format of the last line that had one, which is tried first. */
  #usual: LineFormat | undefined;
  /** A user's pattern comes first, and must be tried on every line. */
  readonly #isOrderFixed: boolean;
  #hasRecords = false;
  /** The last line that had a format, and the text after its head. */
  #lastLine = '';
  #lastText = '';
  #rest = '';

  /** `longestRecord` is in characters. */
  constructor(file: LogFile, longestRecord: number = MAX_LINE) {
    this.#file = file;
    this.#longestRecord = longestRecord;
    this.#main = new Writer(file, undefined);
    this.#isOrderFixed = !!file.lineFormats[0]?.isGeneral;
  }

  push(piece: string): Draft[] {
    let start = 0;
    const isCluttered = hasClutter(piece);
    for (let end = piece.indexOf('\n'); end >= 0; end = piece.indexOf('\n', start)) {
      const line = piece.slice(start, end);
      this.#file.line++;
      if (start) this.#read(isCluttered ? withoutClutter(line) : line, this.#main);
      else this.readLine(this.#rest + line);
      this.#rest = '';
      start = end + 1;
    }
    // Past the limit nothing more is kept: the line will be skipped for its length.
    if (this.#rest.length <= MAX_LINE) this.#rest += piece.slice(start);
    return this.take(PATIENCE);
  }

  readLine(line: string): void {
    this.#read(hasClutter(line) ? withoutClutter(line) : line, this.#main);
  }

  pause(): Draft[] {
    return this.take(-1);
  }

  end(): Draft[] {
    if (this.#rest.trim()) this.#readUnended(this.#rest);
    for (const writer of this.#writers.values()) {
      if (!writer.partial) continue;
      this.#file.note('The last part of a long line is missing, so the file is cut off.');
      this.#unwrap(new Envelope('', writer.time, {}), writer, writer);
    }
    return this.take(-1);
  }

  /** The events that are whole, after closing those whose writer has been silent for more lines than `patience`. */
  take(patience: number): Draft[] {
    let count = this.#events.length;
    for (const [key, writer] of [['', this.#main] as const, ...this.#writers]) {
      if (this.#file.line - writer.line > patience) writer.close();
      if (writer.open) count = Math.min(count, this.#events.lastIndexOf(writer.open));
      else if (!writer.partial) this.#writers.delete(key);
    }
    const whole = this.#events;
    this.#events = whole.splice(count);
    return whole;
  }

  /** Reads a last line that has no line break. It may have been cut anywhere. */
  #readUnended(line: string): void {
    const file = this.#file;
    const [count, skipped] = [this.#events.length, file.report.skippedCount];
    file.line++;
    if (isStump(withoutClutter(line), this.#lastLine, this.#lastText)) {
      file.skip('it is cut off');
      return;
    }
    this.readLine(line);
    const isWholeRecord = line.trimEnd().endsWith('}') && this.#events.length > count;
    if (file.line > 1 && !isWholeRecord && skipped === file.report.skippedCount)
      file.note(`Its last line (${number(file.line)}) has no line break, so the file may be cut off.`);
  }

  #tryAll(line: string): [LineFormat, Draft | Envelope] | undefined {
    for (const format of this.#file.lineFormats) {
      const found = this.#try(format, line);
      if (found) return [format, found];
    }
    return undefined;
  }

  #read(line: string, writer: Writer): void {
    writer.line = this.#file.line;
    if (line[0] === '{' && this.#readJson(line, writer)) return;
    if (line.length > MAX_EVENT) {
      writer.close();
      this.#file.skip(`it is longer than ${number(MAX_EVENT)} characters`);
      return;
    }
    const text = line.trimEnd();
    if (writer.takesAsHead(text)) return;
    let format = this.#usual;
    let found = format && this.#try(format, text);
    // A tab at the start marks a further line, whatever it looks like.
    if (!found && text && text[0] !== '\t') [format, found] = this.#tryAll(text) ?? [];
    if (found && format !== this.#usual && !format?.isGeneral && !this.#isOrderFixed) this.#usual = format;
    if (found && writer === this.#main) {
      this.#lastLine = text;
      this.#lastText = found instanceof Envelope ? found.text : found.message;
    }
    // The spaces at the end of a part are within the line.
    if (found instanceof Envelope)
      this.#unwrap(found.isPartial ? (this.#try(format as LineFormat, line) as Envelope) : found, writer);
    else if (found && !writer.takesAsTable(found, text)) this.#events.push(writer.start(found, format, text));
    else if (!this.#isTitle(text) && !writer.takes(text) && text) this.#events.push(writer.startPlain(text));
  }

  /** Also the line that closes a block of Markdown which the title has opened. */
  #isTitle(text: string): boolean {
    const { title, line } = this.#file;
    if (line === 1 && text === title) this.#file.note(`Its first line is taken for a title: "${text}".`);
    return line === 1 ? text === title : text === '```' && !!title?.startsWith(text);
  }

  #try(format: LineFormat, text: string): Draft | Envelope | undefined {
    const groups = format.pattern.exec(text);
    const found = groups ? format.read(groups as unknown as Groups, this.#file) : undefined;
    return found instanceof Envelope && this.#file.depth >= MAX_DEPTH ? undefined : found;
  }

  /** Returns false if the line is to be read as text. */
  #readJson(line: string, writer: Writer): boolean {
    const file = this.#file;
    let found: ReturnType<typeof readRecord>;
    try {
      const record = parseRecord(line, this.#longestRecord);
      found = isRecord(record) ? readRecord(record, line, file) : [];
    } catch (thrown) {
      if (this.#readSeveral(line, writer)) return true;
      const isMeantAsJson = /^\{\s*"/.test(line) || (this.#hasRecords && line === '{');
      if (!isMeantAsJson || (writer.takesAnyLine && !this.#hasRecords)) return false;
      writer.close();
      file.skip((thrown as Error).message);
      return true;
    }
    if (found instanceof Envelope) this.#unwrap(found, writer);
    else if (Array.isArray(found)) for (const event of found) this.#events.push(writer.whole(event));
    else if (writer.takesAnyLine && !found.level && !(isEvent(found) && !Number.isNaN(found.time))) return false;
    else this.#events.push(writer.whole(found));
    this.#hasRecords = true;
    return true;
  }

  /** Objects may have a comma after them, or share a line where two files were joined. */
  #readSeveral(line: string, writer: Writer): boolean {
    if (line.length > MAX_EVENT || !/\}\s*(,\s*$|,?\s*\{")/.test(line)) return false;
    const splitter = new RecordSplitter(MAX_EVENT);
    const parts = [...splitter.push(line), ...splitter.end()];
    if (parts.some(({ text }) => text.length >= line.length)) return false;
    for (const { text } of parts) this.#read(text, writer);
    return true;
  }

  #writerOf({ fields }: Envelope, outer: Writer): Writer {
    let key = outer.key;
    for (const name in fields) key += `\n${fields[name]}`;
    key ||= '\n';
    const writer = this.#writers.get(key) ?? new Writer(this.#file, { ...outer.fields, ...fields }, key);
    this.#writers.set(key, writer);
    return writer;
  }

  #unwrap(envelope: Envelope, outer: Writer, writer = this.#writerOf(envelope, outer)): void {
    const text = writer.partial + envelope.text;
    if (!writer.partial) writer.time = Number.isNaN(envelope.time) ? outer.time : envelope.time;
    writer.partial = envelope.isPartial ? text.slice(0, MAX_LINE + 1) : '';
    if (envelope.isPartial) return;
    within(this.#file, writer.time, () => {
      for (const line of text.split('\n')) this.#read(hasClutter(line) ? withoutClutter(line) : line, writer);
    });
  }
}
