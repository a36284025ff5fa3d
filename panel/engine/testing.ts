import { STANDARD_LEVELS } from '../../runtime/event/level.ts';
import type { LogEvent } from '../../runtime/event/log-event.ts';
import { fixedEvent } from '../../runtime/testing/harness.ts';
import { parseQuery } from './query/query.ts';
import { openLogs } from './read/open-logs.ts';
import type { ReadOptions } from './read/read-log.ts';
import { type Capacity, EventLog } from './table/event-log.ts';
import type { Row } from './table/row.ts';

export const LEVELS = new Map(Object.entries(STANDARD_LEVELS));

export function logOf(events: Partial<LogEvent>[]): EventLog {
  const log = new EventLog();
  log.add(events.map((fields) => fixedEvent(fields)));
  return log;
}

export const rowsOf = (log: EventLog): Row[] => Array.from({ length: log.length }, (_, at) => log.at(at) as Row);

/** The positions of the rows that a search finds. */
export function found(query: string, log: EventLog): number[] {
  const { clauses } = parseQuery(query, LEVELS);
  return rowsOf(log).flatMap((row, index) => (clauses.every(({ test }) => test(row)) ? index : []));
}

/** Opens files as the viewer does. Text stands for a file that holds it. */
export async function open(contents: (BlobPart | File)[], capacity?: Capacity, options: ReadOptions = {}) {
  const log = new EventLog(capacity);
  const files = contents.map((content) => (content instanceof File ? content : new File([content], 'app.log')));
  const warnings: { text: string; eventsRead: number }[] = [];
  const progress = { signal: new AbortController().signal, report() {} };
  const warn = (text: string) => void warnings.push({ text, eventsRead: log.length });
  const opened = await openLogs(files, log, { ...progress, options, warn });
  return {
    ...opened,
    reports: opened.files.map(({ report }) => report),
    log,
    warnings,
    events: rowsOf(log).map(({ event }) => event),
  };
}
