import type { Entry } from '../../../runtime/export/write-blob.ts';
import { toLine } from '../../../runtime/format/line.ts';
import { MAX_LINE } from '../parse-line.ts';
import { chooseReader, FORMATS_READ } from './choose-reader.ts';
import { textOf } from './file-text.ts';
import type { Found, Reader } from './reader.ts';
import { Converter } from './to-entry.ts';

export interface FileReport {
  name: string;
  events: number;
  /** How many records were not events. */
  skippedCount: number;
  /** The first of them. */
  skipped: { line: number; reason: string }[];
  /** What else the reader should know. */
  notes: string[];
}

const MAX_LISTED = 1000;
const BATCH = 500;

/** One file that is being read. */
export class LogFile {
  readonly report: FileReport;
  readonly size: number;
  bytesRead = 0;
  /** The length of its events' JSON lines. */
  characters = 0;
  /** The time of the last event read. */
  time = Number.NEGATIVE_INFINITY;
  /** Its events, a few at a time. Throws, as early as it can, if it holds none. */
  readonly batches: AsyncGenerator<Entry[]>;
  readonly #converter: Converter;

  constructor(file: File, name: string, mayBeEmpty = false) {
    this.report = { name, events: 0, skippedCount: 0, skipped: [], notes: [] };
    this.size = file.size;
    this.#converter = new Converter(file.lastModified);
    this.batches = this.#read(file, mayBeEmpty);
  }

  async *#read(file: Blob, mayBeEmpty: boolean): AsyncGenerator<Entry[]> {
    const { report } = this;
    let reader: Reader | undefined;
    let length = 0;
    for await (const piece of textOf(file, report.notes, (bytes) => (this.bytesRead = bytes))) {
      if (!reader && !piece.trim()) break;
      reader ??= chooseReader(piece);
      yield* this.#entries(reader.push(piece));
      length += piece.length;
      if (!report.events && length > (reader.longestRecord ?? MAX_LINE)) throw this.#refusal();
    }
    yield* this.#entries(reader?.end() ?? []);
    if (!report.events && !mayBeEmpty) throw this.#refusal();
    report.notes.push(...this.#converter.notes);
  }

  *#entries(records: Iterable<Found>): Generator<Entry[]> {
    let entries: Entry[] = [];
    for (const found of records) {
      try {
        if ('reason' in found) this.#skip(found.line, found.reason);
        else entries.push(this.#count(this.#converter.toEntry(found.record, found.json)));
      } catch (thrown) {
        this.#skip(found.line, (thrown as Error).message);
      }
      if (!this.report.events && this.report.skippedCount >= MAX_LISTED) throw this.#refusal();
      if (entries.length < BATCH) continue;
      yield entries;
      entries = [];
    }
    yield entries;
  }

  #count({ event, line = toLine(event) }: Entry): Entry {
    if (line.length > MAX_LINE) throw new Error('it is too long');
    this.report.events++;
    this.characters += line.length;
    this.time = event.time;
    return { event, line };
  }

  #skip(line: number, reason: string): void {
    if (this.report.skippedCount++ < MAX_LISTED) this.report.skipped.push({ line, reason });
  }

  #refusal(): Error {
    const { skipped, notes } = this.report;
    const [first] = skipped;
    if (first) return new Error(`Line ${first.line} is not an event: ${first.reason}. ${FORMATS_READ}`);
    return new Error(
      notes[0] ??
        (this.bytesRead < this.size ? `No event is near its start. ${FORMATS_READ}` : 'The file holds no events.'),
    );
  }
}
