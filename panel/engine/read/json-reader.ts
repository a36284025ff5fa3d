import { MAX_LINE, parseJson } from '../parse-line.ts';
import { otlpRecords } from './otlp.ts';
import { type Found, isRecord, type Reader } from './reader.ts';
import { type RawRecord, RecordSplitter } from './split-records.ts';

/** An OTLP request is one JSON value however many events it holds. */
const MAX_REQUEST = 200_000_000;

/** JSON objects, one a line, indented or in an array. Each is an event, or an OTLP request. */
export class JsonReader implements Reader {
  readonly longestRecord: number;
  readonly #splitter: RecordSplitter;

  constructor(isOtlp = false) {
    this.longestRecord = isOtlp ? MAX_REQUEST : MAX_LINE;
    this.#splitter = new RecordSplitter(this.longestRecord);
  }

  push(piece: string): Iterable<Found> {
    return this.#parse(this.#splitter.push(piece));
  }

  end(): Iterable<Found> {
    return this.#parse(this.#splitter.end());
  }

  *#parse(records: RawRecord[]): Generator<Found> {
    for (const { text, line } of records) {
      try {
        const record = parseJson(text, this.longestRecord);
        if (!isRecord(record)) yield { line, reason: 'it is not a JSON object' };
        else if (!record.resourceLogs && !record.resource_logs) yield { line, record, json: text };
        else for (const inner of otlpRecords(record)) yield { line, record: inner };
      } catch (thrown) {
        yield { line, reason: (thrown as Error).message };
      }
    }
  }
}
