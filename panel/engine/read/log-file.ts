import { ERROR, INFO } from '../../../runtime/event/level.ts';
import { plural } from '../format.ts';
import { Clock, type ClockOptions } from './clock.ts';
import { addNote, type FileReport } from './file-report.ts';
import type { Draft, Envelope, Groups, LogRecord, Reader } from './reader.ts';
import { levelFrom, type RecordLevel } from './record-level.ts';

const MAX_LISTED = 1000;
const MAX_LEVELS = 1000;
const NO_ARGS: Draft['args'] = Object.freeze([]);

/** A format in which each event starts with a line of text. */
export interface LineFormat {
  pattern: RegExp;
  /** Nothing, if the line is not of this format after all. */
  read(groups: Groups, file: LogFile): Draft | Envelope | undefined;
  /** Whether the next line is another event, even if it has no format. */
  isOneLine?: boolean;
  /** Whether it also fits the lines of other formats, which must therefore be tried first. */
  isGeneral?: boolean;
  /** Takes a further line of an event that belongs to its head. */
  readMore?(event: Draft, line: string, file: LogFile): boolean;
}

/** A format in which each event is a JSON object. */
export interface RecordFormat {
  fits(record: LogRecord): unknown;
  /** `json` is the text that the record was parsed from. */
  read(record: LogRecord, file: LogFile, json: string): Draft | Draft[] | Envelope;
}

/** A format that is not read line by line. */
export interface DocumentFormat {
  /** A reader, if the file's sample is in this format. Throws if the file is a document that is no log. */
  open(file: LogFile): Reader | undefined;
}

export type Format = DocumentFormat | RecordFormat | LineFormat;

/** The start of a file's text, by which its format is told. */
export interface Sample {
  text: string;
  isWhole: boolean;
}

/** What the formats share while one file is read: its clock, its levels, and what to tell the user. */
export class LogFile {
  readonly report: FileReport;
  readonly sample: Sample;
  readonly clock: Clock;
  readonly lineFormats: readonly LineFormat[];
  readonly recordFormats: readonly RecordFormat[];
  /** The number of the line that is being read. */
  line = 0;
  /** How many envelopes are around it. */
  depth = 0;
  /** The first time in the file, which the events before it are given too. */
  firstTime = Number.NaN;
  /** Its first line, if that is set apart from the events below it. */
  title: string | undefined;
  readonly #levels = new Map<unknown, RecordLevel>();
  #lastTime = Number.NaN;
  #withoutTime = 0;
  #withoutLevel = 0;
  #badTime: string | undefined;

  constructor(report: FileReport, sample: Sample, formats: readonly Format[], options: ClockOptions) {
    this.report = report;
    this.sample = sample;
    this.clock = new Clock(options, (note) => this.note(note));
    this.lineFormats = formats.filter((format) => 'pattern' in format);
    this.recordFormats = formats.filter((format) => 'fits' in format);
  }

  /** Starts an event from the texts or numbers that the file has for it. An undefined time or level is missing. */
  event(time: unknown, level: unknown, logger: string, message: string, thread = 'main'): Draft {
    const rank = level === undefined ? undefined : (this.#levels.get(level) ?? this.#learnLevel(level));
    const event: Draft = {
      time: time === undefined ? Number.NaN : this.clock.read(time),
      level: rank ? rank.level : '',
      intLevel: rank ? rank.intLevel : INFO,
      logger: logger === 'root' ? '' : logger,
      message,
      run: '',
      seq: 0,
      thread,
      template: undefined,
      args: NO_ARGS,
      error: undefined,
      marker: undefined,
      context: undefined,
      contextStack: undefined,
      location: undefined,
      data: undefined,
      structured: undefined,
    };
    if (time !== undefined && Number.isNaN(event.time)) this.noteBadTime(time);
    return event;
  }

  setLevel(event: Draft, level: unknown, statedRank?: unknown): void {
    Object.assign(
      event,
      levelFrom(level, statedRank, (note) => this.note(note)),
    );
  }

  /** Gives an event what it lacks, in the order of the file. */
  finish(event: Draft): void {
    const number = ++this.report.events;
    if (!event.run) event.seq = number;
    if (Number.isNaN(event.time)) {
      this.#withoutTime++;
      if (Number.isNaN(this.#lastTime)) event.time = Number.isNaN(this.firstTime) ? this.clock.savedAt : this.firstTime;
      else event.time = this.#lastTime;
    } else {
      if (Number.isNaN(this.firstTime)) this.firstTime = event.time;
      this.#lastTime = event.time;
    }
    if (event.level) return;
    event.level = event.error ? 'ERROR' : 'INFO';
    if (event.error) event.intLevel = ERROR;
    else this.#withoutLevel++;
  }

  note(note: string): void {
    addNote(this.report, note);
  }

  noteBadTime(value: unknown): void {
    this.#badTime ??= ` Line ${this.line} has "${`${value}`.slice(0, 40)}", which is not a time.`;
  }

  skip(reason: string, line: number = this.line): void {
    if (this.report.skippedCount++ < MAX_LISTED) this.report.skipped.push({ line, reason });
  }

  /** Says in one notice what the events lacked. */
  noteMissing(): void {
    const { events } = this.report;
    const lack = (count: number, part: string): string =>
      count === events ? `It has no ${part}s` : `${plural(count, 'event')} ${count > 1 ? 'have' : 'has'} no ${part}`;
    const standIn = this.#withoutTime === events ? 'when the file was saved' : 'the time of the event before';
    const sentences = [
      this.#withoutTime && `${lack(this.#withoutTime, 'time')}, so ${standIn} is shown.${this.#badTime ?? ''}`,
      this.#withoutLevel && `${lack(this.#withoutLevel, 'level')}, so INFO is shown.`,
    ].filter(Boolean);
    if (sentences.length) this.report.notes.unshift(sentences.join(' '));
  }

  #learnLevel(value: unknown): RecordLevel {
    const rank = levelFrom(value, undefined, (note) => this.note(note));
    if (this.#levels.size < MAX_LEVELS) this.#levels.set(value, rank);
    return rank;
  }
}
