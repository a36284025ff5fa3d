import type { LogEvent } from '../../../runtime/event/log-event.ts';
import { number, size } from '../format.ts';
import type { PageFacts } from '../session/page-facts.ts';
import type { ClockOptions, DateOrder } from './clock.ts';
import { decode } from './decode.ts';
import { type FileReport, newReport } from './file-report.ts';
import { userPattern } from './formats/user-pattern.ts';
import { FORMATS } from './formats.ts';
import { gunzip, isGzip } from './gunzip.ts';
import { LineReader } from './line-reader.ts';
import { type Format, LogFile, type Sample } from './log-file.ts';
import { inPieces, joinBytes, type Peeked, peek } from './pieces.ts';
import type { Draft, Reader } from './reader.ts';
import { isReport, readReport } from './report-data.ts';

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
  /** Which comes first in a date such as 01/02/2030. Default: as the file's other dates show. */
  dateOrder?: DateOrder | undefined;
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
  pageFacts: PageFacts | undefined;
  /** Set at the end, if a late line showed that the dates before it should have been read in this order. */
  dateOrder?: DateOrder | undefined;
}

/** Enough to tell a file's format by. */
const SAMPLE = 1 << 16;
/** How many characters may pass with no event among them. */
const MAX_BARREN = 16_000_000;

/** The text of the log in an input, which may be gzipped, a report, or both. */
async function textOf({ bytes }: LogInput, { quietAfter }: ReadOptions, reading: Reading): Promise<Peeked<string>> {
  const { report } = reading;
  const { start, all } = await peek(inPieces(bytes, quietAfter), 2);
  const text = await peek(decode(isGzip(joinBytes(start)) ? gunzip(all, report) : all, report), SAMPLE);
  if (!isReport(text.start.join(''))) return text;
  const { pageFacts, events } = await readReport(text.all, report);
  reading.pageFacts = pageFacts;
  return peek(decode(events, report), SAMPLE);
}

function readerFor(file: LogFile, formats: readonly Format[]): Reader {
  for (const format of formats) {
    const reader = 'open' in format && format.open(file);
    if (reader) return reader;
  }
  return new LineReader(file);
}

/** Reads the sample once beforehand, since a later line may settle the order of day and month, or be the first with a time. */
function fileOf(sample: Sample, formats: readonly Format[], options: ClockOptions, report: FileReport): LogFile {
  const trial = new LogFile(newReport(''), sample, formats, options);
  const reader = readerFor(trial, formats);
  const events = [...reader.push(sample.text), ...(reader.pause?.() ?? []), ...(sample.isWhole ? reader.end() : [])];
  const file = new LogFile(report, sample, formats, { ...options, dateOrder: trial.clock.dateOrder });
  const [, first, next] = /^(.{1,200})\n(\n?)/.exec(sample.text) ?? [];
  const hasFormat = events.slice(1).some(({ time, level }) => level || !Number.isNaN(time));
  if (first && hasFormat && (next || /^(#|\/\/|```)/.test(first))) file.title = first.trimEnd();
  // That time is only right if the dates were.
  const isRight = !trial.clock.hasMisreadDates;
  if (isRight) file.firstTime = events.find(({ time }) => !Number.isNaN(time))?.time ?? Number.NaN;
  return file;
}

async function* batchesOf(input: LogInput, options: ReadOptions, reading: Reading): AsyncGenerator<LogEvent[]> {
  const { pattern, shift = 0 } = options;
  const own = pattern?.trim() ? userPattern(pattern) : undefined;
  const formats = own ? [own, ...FORMATS.filter((format) => !('open' in format))] : FORMATS;
  const { start, isWhole, all } = await textOf(input, options, reading);
  const sample = { text: start.join(''), isWhole };
  const file = fileOf(sample, formats, { ...options, modified: input.modified }, reading.report);
  if (own && !own.hasFitted) file.note('None of its first lines fits the pattern.');
  const reader = readerFor(file, formats);
  const limit = Math.max(MAX_BARREN, reader.longestRecord ?? 0);
  let barren = 0;
  let lastLine = 0;

  function finished(events: Draft[]): Draft[] {
    for (const event of events) {
      file.finish(event);
      event.time += shift;
    }
    if (events.length) [barren, lastLine] = [0, file.line];
    return events;
  }

  for await (const piece of all) {
    barren += piece.length;
    if (barren > limit) {
      yield finished(reader.pause?.() ?? []);
      throw new Error(
        `No event is in the ${size(limit)} ${lastLine ? `after line ${number(lastLine)}` : 'at its start'}, which is the limit.`,
      );
    }
    yield finished(piece ? reader.push(piece) : (reader.pause?.() ?? []));
    // What is written from now on is dated by the present.
    if (!piece) file.clock.modified = undefined;
  }
  const last = finished(reader.end());
  file.noteMissing();
  if (file.clock.hasMisreadDates) reading.dateOrder = file.clock.dateOrder;
  yield last;
}

/** Reads a log or a report in any format, gzipped or not, in bounded memory. An empty input has no events. */
export function readLog(input: LogInput, options: ReadOptions = {}): Reading {
  const reading = { report: newReport(input.name), pageFacts: undefined };
  return Object.assign(reading, { batches: batchesOf(input, options, reading as Reading) });
}
