import { nextTask } from '../../../runtime/export/write-blob.ts';
import { number, size } from '../format.ts';
import type { Progress } from '../progress.ts';
import type { EventLog } from '../table/event-log.ts';
import type { LogFile } from './log-file.ts';

/** How long to read between two turns of the UI, in milliseconds. */
const SLICE = 8;

const sum = (files: readonly LogFile[], amountOf: (file: LogFile) => number): number =>
  files.reduce((total, file) => total + amountOf(file), 0);

/** What to say of files that will not fit, going by as much of each as has been read. */
function overflowOf(files: readonly LogFile[], { capacity }: EventLog): string | undefined {
  const scale = (file: LogFile): number => (file.bytesRead ? file.size / file.bytesRead : 0);
  const events = sum(files, (file) => file.report.events * scale(file));
  const characters = sum(files, (file) => file.characters * scale(file));
  if (events <= capacity.events && characters <= capacity.bytes) return undefined;
  const estimate = number(Number(events.toPrecision(2)));
  const limit = `${number(capacity.events)} events or ${size(capacity.bytes)}`;
  return `There are about ${estimate} events to read, more than the list's capacity of ${limit}. Only the newest will be kept.`;
}

/**
 * Reads files into a log, however they have been saved since they were written. One that holds no event is left out,
 * and its reason is returned. `warn` is told as soon as it shows that they will not fit.
 */
export async function readFiles(
  files: readonly LogFile[],
  log: EventLog,
  { signal, report }: Progress,
  warn: (warning: string) => void,
): Promise<Map<LogFile, string>> {
  const refused = new Map<LogFile, string>();
  const open = new Set(files);
  const total = sum(files, (file) => file.size);
  let warning: string | undefined;
  let sliceStart = performance.now();
  while (open.size) {
    signal.throwIfAborted();
    // The file that is furthest behind goes next, so that each batch belongs near the end of the log.
    const file = [...open].reduce((a, b) => (b.time < a.time ? b : a));
    try {
      const { done, value } = await file.batches.next();
      if (done) open.delete(file);
      else
        log.add(
          value.map(({ event }) => event),
          '',
          file.report.name,
        );
    } catch (thrown) {
      refused.set(file, (thrown as Error).message);
      open.delete(file);
    }
    if (!warning) {
      warning = overflowOf(files, log);
      if (warning) warn(warning);
    }
    if (performance.now() - sliceStart < SLICE) continue;
    report(sum(files, ({ bytesRead }) => bytesRead) / total);
    await nextTask();
    sliceStart = performance.now();
  }
  return refused;
}
