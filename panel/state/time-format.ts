import { dateAndClock } from '../engine/format.ts';
import type { EventLog } from '../engine/table/event-log.ts';

/** Where the month and the time of day start in `2030-01-31 18:06:26.000`. */
const [MONTH, CLOCK] = [5, 11];

/** How the times of one log are written. */
export interface TimeFormat {
  /** How many characters of the date come before the time of day. */
  dateLength: number;
  write(time: number): string;
}

const formatFrom = (start: number): TimeFormat => ({
  dateLength: CLOCK - start,
  write: (time) => dateAndClock(time).slice(start),
});

const [WITH_YEAR, WITH_DAY, TIME_OF_DAY] = [formatFrom(0), formatFrom(MONTH), formatFrom(CLOCK)];

/** With as much of the date as differs within the log. */
export function timeFormatOf(log: EventLog): TimeFormat {
  if (!log.length) return TIME_OF_DAY;
  const [first, last] = [dateAndClock(log.read(0).order), dateAndClock(log.read(log.length - 1).order)];
  if (first.startsWith(last.slice(0, CLOCK))) return TIME_OF_DAY;
  return first.startsWith(last.slice(0, MONTH)) ? WITH_DAY : WITH_YEAR;
}
