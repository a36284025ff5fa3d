const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const MONTH = `(?:${MONTHS.join('|')})[a-z]{0,6}\\.?`;
const DAY = 86_400_000;

const DATE = [
  '\\d{4}[-/.]\\d\\d?[-/.]\\d\\d?',
  '\\d\\d?[-/.]\\d\\d?[-/.]\\d{4}',
  '\\d\\d?/\\d\\d?/\\d\\d',
  `\\d\\d?[- /]${MONTH}[- /]\\d{4}`,
  `${MONTH} +\\d\\d?(?:,? \\d{4})?`,
].join('|');
const TIME_OF_DAY = '(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,:](?<fraction>\\d{1,9}))?)?';
const ZONE = '(?:Z|UTC|GMT)?[+-]\\d\\d:?\\d\\d|(?<! )[+-]\\d\\d|Z|UTC|GMT';

/** A time as logs write it. Use it with the flag `i`. */
export const TIME = `(?:(?:(?:mon|tue|wed|thu|fri|sat|sun),? )?(?<date>${DATE})(?:[T_:]|,? +))?${TIME_OF_DAY}(?:\\s?(?<half>[AP]M))?(?: (?<year>\\d{4})(?=\\]|$))?(?: ?(?<zone>${ZONE}))?(?![\\w])`;
const WHOLE_TIME = new RegExp(`^${TIME}$`, 'i');

type Day = [year: number, month: number, day: number];

function offsetOf(zone: string): number {
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d):?(\d\d)?/.exec(zone) ?? [];
  return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
}

/** Reads the times of one file, and notes what it has had to assume. */
export class Clock {
  readonly #savedAt: Date;
  readonly #notes: Set<string>;
  #last: number | undefined;
  #isDayFirst: boolean | undefined;

  /** `savedAt` gives a date to the times that have none. */
  constructor(savedAt: number, notes: Set<string>) {
    this.#savedAt = new Date(savedAt);
    this.#notes = notes;
  }

  /** In milliseconds since 1970. Throws, with the reason, if the value is not a time or could be either of two. */
  read(value: unknown): number {
    const text = typeof value === 'object' ? JSON.stringify(value) : `${value ?? ''}`.trim();
    if (value === undefined || !text) {
      this.#notes.add("Some events have no time. Each has that of the event before it, or else the file's.");
      return this.#last ?? this.#savedAt.getTime();
    }
    const time = /^\d{9,19}(\.\d+)?$/.test(text) ? sinceEpoch(text) : this.#parse(text);
    if (!(Math.abs(time) < 1e15)) throw new Error(`"${text.slice(0, 40)}" is not a time`);
    this.#last = time;
    return time;
  }

  #parse(text: string): number {
    const parts = WHOLE_TIME.exec(text)?.groups;
    if (!parts) return Number.NaN;
    const { date, hour, minute, second = 0, fraction = '', half, year, zone } = parts;
    const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
    const clock = [hours, Number(minute), Number(second), Number(fraction.padEnd(3, '0').slice(0, 3))] as const;
    const [fullYear, month, day] = date ? this.#dayOf(year ? `${date} ${year}` : date) : this.#lastDay();
    const exists = new Date(Date.UTC(fullYear, month - 1, day)).getUTCMonth() === month - 1;
    if (!exists || hours > 23 || clock[1] > 59 || clock[2] > 60) return Number.NaN;
    if (!zone) this.#notes.add("Its times name no zone, and are read in this computer's.");
    const time = zone
      ? Date.UTC(fullYear, month - 1, day, ...clock) - offsetOf(zone)
      : new Date(fullYear, month - 1, day, ...clock).getTime();
    const isPastMidnight = !date && this.#last !== undefined && time < this.#last - DAY / 2;
    return isPastMidnight ? time + DAY : time;
  }

  #lastDay(): Day {
    this.#notes.add('Its times have no date, and start on the day when the file was saved.');
    const date = new Date(this.#last ?? this.#savedAt);
    return [date.getFullYear(), date.getMonth() + 1, date.getDate()];
  }

  #dayOf(date: string): Day {
    const [a = 0, b = 0, c = 0] = date.match(/\d+/g)?.map(Number) ?? [];
    const month = MONTHS.indexOf(/[a-z]{3}/i.exec(date)?.[0].toLowerCase() ?? '') + 1;
    if (month && b) return [b, month, a];
    if (month) {
      this.#notes.add('Its dates have no year, and are read as the last before the file was saved.');
      return [this.#savedAt.getFullYear() - (month > this.#savedAt.getMonth() + 1 ? 1 : 0), month, a];
    }
    if (a > 31) return [a < 100 ? 2000 + a : a, b, c];
    if (c < 100) {
      // As Spark and other users of Log4j write it.
      this.#notes.add('Its dates do not show which part is the year, and are read as year/month/day.');
      return [2000 + a, b, c];
    }
    if (a > 12 || b > 12 || date.includes('.')) this.#isDayFirst = b <= 12;
    if (this.#isDayFirst === undefined && a !== b)
      throw new Error(`"${date}" may have the day or the month first. Write it as 2030-01-31`);
    return this.#isDayFirst ? [c, b, a] : [c, a, b];
  }
}

/** Seconds, milliseconds, microseconds or nanoseconds, told apart by their size. */
function sinceEpoch(text: string): number {
  const [whole = '', fraction = ''] = text.split('.');
  const digitsOfSeconds = whole.length - 3 * Math.floor((whole.length - 9) / 3);
  return Number(`${whole}${fraction}000`.slice(0, digitsOfSeconds + 3));
}
