import type { LogEvent } from '../../../runtime/event/log-event.ts';
import { nextTask } from '../../../runtime/export/write-blob.ts';
import { FILE_FIELD, withoutFile } from '../file-field.ts';
import { number, size } from '../format.ts';
import type { Progress } from '../progress.ts';
import type { EventLog } from '../table/event-log.ts';
import { markOrigins } from '../table/marks.ts';
import { type OpenFile, readFile, steadyCopy } from './open-file.ts';
import type { Reading, ReadOptions } from './read-log.ts';

/** How long to read between two turns of the UI, and between two showings of what has been read, in milliseconds. */
const SLICE = 25;
const SHOWN_EVERY = 400;
/** Each batch that goes before other rows moves them all, so it waits until it is this fraction of them. */
const LATE_BATCH = 1 / 50;
const MAX_MARKS = 100;

export interface Opening extends Progress {
  /** The files that the log already holds. */
  beside?: readonly OpenFile[];
  options?: ReadOptions;
  /** Is told as soon as it shows that the files will not fit. */
  warn(warning: string): void;
  /** Is told of the files that have events so far: at the first event, and then now and again. */
  show?(files: OpenFile[]): void;
}

/** Two servers may each have an `app.log`. */
function takeName(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let copy = 2; taken.has(name); copy++) name = `${wanted} (${copy})`;
  taken.add(name);
  return name;
}

/** One file on its way into a log. */
class Load {
  readonly file: OpenFile;
  bytesRead = 0;
  /** Of the last event read. */
  time = Number.NEGATIVE_INFINITY;
  readonly #log: EventLog;
  readonly #taken: Set<string>;
  /** By the name that the file gives. */
  readonly #marks = new Map<string, string>();
  #reading: Reading;
  #waiting: LogEvent[] = [];

  constructor(content: File, name: string, options: ReadOptions, log: EventLog, taken: Set<string>) {
    this.#log = log;
    this.#taken = taken;
    this.#reading = readFile(content, name, options, (length) => (this.bytesRead += length));
    this.file = { name, content, options, report: this.#reading.report, pageFacts: undefined, marks: new Set() };
  }

  /** Reads one batch, and returns whether there are more. Throws if the file is refused. */
  async next(): Promise<boolean> {
    const { done, value } = await this.#reading.batches.next();
    this.file.pageFacts = this.#reading.pageFacts;
    if (done) return this.#end();
    const log = this.#log;
    this.#waiting = this.#waiting.length ? this.#waiting.concat(value) : value;
    this.time = value.at(-1)?.time ?? this.time;
    const isLate = log.length > 0 && this.time < log.read(Math.floor(log.length * (1 - LATE_BATCH))).order;
    if (!isLate || this.#waiting.length >= log.length * LATE_BATCH) this.flush();
    return true;
  }

  flush(): void {
    const events = this.#waiting.splice(0);
    if (!events.some(({ context }) => context?.[FILE_FIELD])) {
      this.#add(events, this.file.name);
      return;
    }
    const byMark = new Map<string, LogEvent[]>();
    for (const event of events) {
      const given = event.context?.[FILE_FIELD];
      const mark = typeof given === 'string' && this.#markFor(given);
      const group = byMark.get(mark || this.file.name) ?? [];
      group.push(mark ? withoutFile(event) : event);
      byMark.set(mark || this.file.name, group);
    }
    for (const [mark, group] of byMark) this.#add(group, mark);
  }

  stop(): void {
    this.#reading.batches.return(undefined).catch(() => {});
  }

  #add(events: LogEvent[], mark: string): void {
    if (!events.length) return;
    this.file.marks.add(mark);
    this.#log.add(events, '', mark);
  }

  #markFor(given: string): string | undefined {
    if (!this.#marks.has(given) && this.#marks.size < MAX_MARKS) this.#marks.set(given, takeName(given, this.#taken));
    return this.#marks.get(given);
  }

  #end(): boolean {
    const { file } = this;
    const { dateOrder, report } = this.#reading;
    if (dateOrder && !file.options.dateOrder) {
      // A late line has shown that the first dates were misread.
      removeFiles([file], this.#log);
      [this.#waiting, this.bytesRead, file.options] = [[], 0, { ...file.options, dateOrder }];
      this.#reading = readFile(file.content, file.name, file.options, (length) => (this.bytesRead += length));
      file.report = this.#reading.report;
      return true;
    }
    const [first] = report.skipped;
    if (report.events || file.pageFacts) return false;
    throw new Error(
      first ? `Line ${first.line} is not an event: ${first.reason}.` : (report.notes[0] ?? 'The file holds no events.'),
    );
  }
}

export function removeFiles(files: readonly OpenFile[], log: EventLog): void {
  const marks = new Set(files.flatMap((file) => [...file.marks]));
  if (marks.size) log.keep(({ file }) => !marks.has(file));
  markOrigins([...log.origins.values()]);
}

/** What to say of files that will not fit, going by as much of them as has been read. */
function overflowOf(log: EventLog, before: { length: number; bytes: number }, fraction: number): string | undefined {
  const { capacity } = log;
  const added = log.length - before.length;
  const events = before.length + added / fraction;
  // The newest rows are not yet packed, so a few of them say little about memory.
  const bytes = added < 100_000 ? 0 : before.bytes + (log.bytes - before.bytes) / fraction;
  if (!(events > capacity.events || bytes > capacity.bytes)) return undefined;
  const estimate = number(Number(events.toPrecision(2)));
  const limit = `${number(capacity.events)} events or ${size(capacity.bytes)}`;
  return `There are about ${estimate} events to read, more than the list's capacity of ${limit}. Only the newest will be kept.`;
}

/**
 * Reads logs and reports into a log, merged by time. A file that is neither, or that cannot be read to its end, gets a
 * sentence in `refusals`. Throws if none has events, or when it is cancelled, and then leaves the log as it was.
 */
export async function openLogs(
  contents: readonly File[],
  log: EventLog,
  { signal, report, warn, show, beside = [], options = {} }: Opening,
): Promise<{ files: OpenFile[]; refusals: string[] }> {
  const taken = new Set(beside.flatMap(({ name, marks }) => [name, ...marks]));
  const refusals: string[] = [];
  const refuse = (name: string, thrown: unknown): void => {
    refusals.push(`${contents.length > 1 ? `${name} was left out. ` : ''}${(thrown as Error).message}`);
  };
  const loads: Load[] = [];
  for (const content of contents) {
    const name = takeName(content.name, taken);
    try {
      loads.push(new Load(await steadyCopy(content), name, options, log, taken));
    } catch (thrown) {
      refuse(name, thrown);
    }
  }
  const filesOf = (): OpenFile[] => loads.map(({ file }) => file).filter((file) => file.marks.size || file.pageFacts);
  const total = loads.reduce((sum, { file }) => sum + file.content.size, 0);
  const before = { length: log.length, bytes: log.bytes };
  const open = new Set(loads);
  let warning: string | undefined;
  let [turnAt, showAt] = [0, 0];
  while (open.size && !signal.aborted) {
    // The file that is furthest behind goes next, so that each batch belongs near the end of the log.
    const load = [...open].reduce((a, b) => (b.time < a.time ? b : a));
    const goesOn = await load.next().catch((thrown) => {
      if (!load.file.report.events) refuse(load.file.name, thrown);
      else refusals.push(`Only the start of ${load.file.name} was read. ${(thrown as Error).message}`);
    });
    if (!goesOn) {
      load.flush();
      open.delete(load);
    }
    if (performance.now() < turnAt || !open.size) continue;
    const fraction = loads.reduce((sum, { bytesRead }) => sum + bytesRead, 0) / total;
    if (!warning) {
      warning = overflowOf(log, before, fraction);
      if (warning) warn(warning);
    }
    report(fraction);
    if (performance.now() >= showAt && log.length > before.length && !signal.aborted) {
      markOrigins([...log.origins.values()]);
      show?.(filesOf());
      showAt = performance.now() + SHOWN_EVERY;
    }
    await nextTask();
    turnAt = performance.now() + SLICE;
  }
  for (const load of open) load.stop();
  if (signal.aborted) removeFiles(filesOf(), log);
  signal.throwIfAborted();
  if (!filesOf().length) throw new Error(refusals.join(' '));
  markOrigins([...log.origins.values()]);
  return { files: filesOf(), refusals };
}
