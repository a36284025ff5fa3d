import { dateAndClock } from '../format.ts';
import type { RowTest } from '../table/row.ts';

const TIME = /^(\d\d?):\d\d(:\d\d?(\.\d{1,3})?)?$/;
const DATE = /^(\d{4}-)?\d\d-\d\d$/;

/** If the text is a time or a date as the list shows it, the test of the rows that were logged then. */
export function timeTest(typed: string): RowTest | undefined {
  const hours = TIME.exec(typed)?.[1];
  if (!hours && !DATE.test(typed)) return undefined;
  const wanted = hours ? ` ${hours.length < 2 ? '0' : ''}${typed}` : `${typed} `;
  // Rows come in order of time, so most share the minute of the one before, and a date is slow to write.
  const [toMinute, seconds] = [wanted.slice(0, hours ? 6 : undefined), hours ? wanted.slice(6) : ''];
  let minute = Number.NaN;
  let isInMinute = false;
  return ({ time }) => {
    if (Math.floor(time / 60_000) !== minute) isInMinute = dateAndClock(time).includes(toMinute);
    minute = Math.floor(time / 60_000);
    return isInMinute && (!seconds || dateAndClock(time).includes(wanted));
  };
}
