// Making these takes 20 ms, which a command that formats no number should not pay.
let whole: Intl.NumberFormat | undefined;
let short: Intl.NumberFormat | undefined;

const pad = (value: number, length = 2): string => String(value).padStart(length, '0');

export function number(value: number): string {
  whole ??= new Intl.NumberFormat('en');
  return whole.format(value);
}

/** Such as `1.2K`. */
export function compact(value: number): string {
  short ??= new Intl.NumberFormat('en', { notation: 'compact' });
  return value < 1000 ? String(value) : short.format(value);
}

export const plural = (count: number, noun: string): string => `${number(count)} ${noun}${count === 1 ? '' : 's'}`;

export const size = (bytes: number): string =>
  bytes < 1e6 ? `${Math.ceil(bytes / 1000)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;

/** The local time of day, to the millisecond. */
function clock(time: number): string {
  const date = new Date(time);
  return `${pad(date.getHours())}:${pad(date.getMinutes())}:${pad(date.getSeconds())}.${pad(date.getMilliseconds(), 3)}`;
}

/** The local time of day, to the minute. On another day than today, the date comes first. */
export function shortTime(time: number): string {
  const [date, timeOfDay = ''] = dateAndClock(time).split(' ');
  return `${dateAndClock(Date.now()).startsWith(`${date} `) ? '' : `${date} `}${timeOfDay.slice(0, 5)}`;
}

export function dateAndClock(time: number): string {
  const date = new Date(time);
  return `${date.getFullYear()}-${pad(date.getMonth() + 1)}-${pad(date.getDate())} ${clock(time)}`;
}
