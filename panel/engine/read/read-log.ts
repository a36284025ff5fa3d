import type { LogEvent } from '../../../runtime/event/log-event.ts';
import type { Snapshot } from '../session/snapshot.ts';
import { chooseReader } from './choose-reader.ts';
import { decode } from './decode.ts';
import { type FileReport, newReport } from './file-report.ts';
import { gunzip, isGzip } from './gunzip.ts';
import { type Bytes, inPieces, joinBytes, peek } from './pieces.ts';
import type { Found } from './reader.ts';
import { isReport, readReport } from './report-data.ts';
import { Converter } from './to-entry.ts';

export interface LogInput {
  name: string;
  /** A piece is not copied, so its memory must not be used for the next. */
  bytes: AsyncIterable<Uint8Array>;
  /** When it was last written, which dates the times that lack a year or a day. Default: now. */
  modified?: number | undefined;
}

export interface ReadOptions {
  /** A Log4j conversion pattern, such as `%d %-5p [%t] %c - %m%n`, for lines in a format that is not known. */
  pattern?: string | undefined;
  /** The zone of the times that name none, such as `Europe/Paris` or `GMT+2`. Default: this computer's. */
  zone?: string | undefined;
  /** Milliseconds to add to every time. */
  shift?: number | undefined;
  /** For a stream that is followed: after this many milliseconds of quiet, an event no longer waits for further lines. */
  quietAfter?: number | undefined;
}

export interface Reading {
  /** In the file's order. A batch may be empty. Throws, with a sentence for the user, if the input is refused. */
  readonly batches: AsyncGenerator<LogEvent[]>;
  /** It fills as the batches are read. `noticesOf` puts it into sentences. */
  readonly report: FileReport;
  /** What a report says of its page, from the first batch on. */
  snapshot: Snapshot | undefined;
}

/** Enough to tell a file's format by. */
const SAMPLE = 1 << 16;

async function* batchesOf(input: LogInput, options: ReadOptions, reading: Reading): AsyncGenerator<LogEvent[]> {
  const { report } = reading;
  const bytes = await peek(inPieces(input.bytes, options.quietAfter), 2);
  const unpacked: Bytes = isGzip(joinBytes(bytes.start)) ? gunzip(bytes.all, report) : bytes.all;
  let text = await peek(decode(unpacked, report), SAMPLE);
  if (isReport(text.start.join(''))) {
    const { snapshot, events } = await readReport(text.all, report);
    reading.snapshot = snapshot;
    text = await peek(decode(events, report), SAMPLE);
  }
  const sample = text.start.join('');
  if (!sample.trim()) return;
  const reader = chooseReader(sample);
  const converter = new Converter(input.modified ?? Date.now());
  const eventsOf = (records: Iterable<Found>): LogEvent[] =>
    [...records].flatMap((found) => {
      try {
        if ('reason' in found) throw new Error(found.reason);
        const { event } = converter.toEntry(found.record, found.json);
        report.events++;
        return { ...event, time: event.time + (options.shift ?? 0) };
      } catch (thrown) {
        if (report.skippedCount++ < 1000) report.skipped.push({ line: found.line, reason: (thrown as Error).message });
        return [];
      }
    });
  for await (const piece of text.all) yield eventsOf(piece ? reader.push(piece) : reader.end());
  yield eventsOf(reader.end());
  report.notes.push(...converter.notes);
}

/** Reads a log or a report in any format, gzipped or not, in bounded memory. An empty input has no events. */
export function readLog(input: LogInput, options: ReadOptions = {}): Reading {
  const reading = { report: newReport(input.name), snapshot: undefined };
  return Object.assign(reading, { batches: batchesOf(input, options, reading as Reading) });
}
