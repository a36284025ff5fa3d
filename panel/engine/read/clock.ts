import { type TimeZone, timeZone } from '../../../runtime/host/time-zone.ts';
import { DATE, isSharedZoneName, MONTHS, TIME, ZONE_NAMES } from './time-syntax.ts';

const MINUTE = 60_000;
const HOUR = 3_600_000;
const DAY = 86_400_000;

const WHOLE_TIME = new RegExp(`^${TIME}$`, 'd');
const WHOLE_DATE = new RegExp(`^(?:${DATE})$`);
const SINCE_EPOCH = /^\d{9,19}(\.\d+)?$/;

/** Which comes first in a date such as 01/02/2030. */
export type DateOrder = 'day' | 'month';

export interface ClockOptions {
  /** When the file was saved, which dates the times that lack a year or a day. Default: now. */
  modified?: number | undefined;
  zone?: string | undefined;
  dateOrder?: DateOrder | undefined;
}

type Day = [year: number, month: number, day: number];

/** The hour of the last time that was parsed in full. Most lines differ from it only in minutes and seconds. */
interface KnownHour {
  /** The text before the minutes, and after the seconds and their fraction. */
  before: string;
  after: string;
  start: number;
  /** What had to be assumed to place it. */
  assumed: string[];
}

const digitAt = (text: string, at: number): number => {
  const digit = at < text.length ? text.charCodeAt(at) - 48 : -1;
  return digit >= 0 && digit <= 9 ? digit : Number.NaN;
};

function timeWithin({ before, after, start }: KnownHour, text: string): number {
  const at = before.length;
  const end = text.length - after.length;
  if (text.slice(0, at) !== before || text[at + 2] !== ':' || (after && text.slice(end) !== after)) return Number.NaN;
  const minute = digitAt(text, at) * 10 + digitAt(text, at + 1);
  const second = digitAt(text, at + 3) * 10 + digitAt(text, at + 4);
  if (minute > 59 || second > 60 || (end > at + 5 && text[at + 5] !== '.' && text[at + 5] !== ',')) return Number.NaN;
  let millis = 0;
  for (let place = at + 6, worth = 100; place < end; place++, worth = Math.floor(worth / 10))
    millis += digitAt(text, place) * worth;
  return start + minute * MINUTE + second * 1000 + millis;
}

/** Seconds, milliseconds, microseconds or nanoseconds, told apart by their size. */
function sinceEpoch(text: string): number {
  const [whole = '', fraction = ''] = text.split('.');
  const digitsOfSeconds = whole.length - 3 * Math.floor((whole.length - 9) / 3);
  return Number(`${whole}${fraction}000`.slice(0, digitsOfSeconds + 3));
}

const exists = ([year, month, day]: Day): boolean =>
  new Date(Date.UTC(year, month - 1, day)).getUTCMonth() === month - 1;

/** Reads the times of one file, and notes what it has had to assume. */
export class Clock {
  modified: number | undefined;
  /** The time of the envelope around the line that is being read. It stands in for a time that would be a guess. */
  outer = Number.NaN;
  /** As the user or a date has settled it. */
  dateOrder: DateOrder | undefined;
  /** Whether the dates that have been read so far took the wrong order. */
  hasMisreadDates = false;
  readonly #zoneName: string | undefined;
  readonly #zone: TimeZone;
  readonly #note: (note: string) => void;
  #guessedOrder: DateOrder | undefined;
  #hour: KnownHour = { before: '\n', after: '', start: 0, assumed: [] };
  #assumed: string[] = [];
  #isNoted = false;
  #last: number | undefined;

  /** Throws if the zone is not known. */
  constructor({ modified, zone, dateOrder }: ClockOptions, note: (note: string) => void) {
    this.modified = modified;
    this.dateOrder = dateOrder;
    this.#zoneName = zone?.trim().replace(/^(?=[+-])/, 'GMT') || undefined;
    this.#zone = timeZone(this.#zoneName);
    this.#note = note;
  }

  get savedAt(): number {
    return this.modified ?? Date.now();
  }

  /** In milliseconds since 1970, or NaN if the value is not a time. */
  read(value: unknown): number {
    if (typeof value === 'number' && value >= 1e11 && value < 1e14) return Math.floor(value);
    if (typeof value === 'number') return SINCE_EPOCH.test(`${value}`) ? sinceEpoch(`${value}`) : Number.NaN;
    if (typeof value !== 'string') return Number.NaN;
    let time = timeWithin(this.#hour, value);
    if (Number.isNaN(time)) {
      const text = value.trim();
      if (SINCE_EPOCH.test(text)) return sinceEpoch(text);
      time = this.#parse(WHOLE_DATE.test(text) ? `${text} 00:00` : text);
      if (Number.isNaN(time)) return time;
    }
    const { assumed } = this.#hour;
    if (assumed.length && !Number.isNaN(this.outer)) return this.outer;
    if (!this.#isNoted) for (const note of assumed) if (note) this.#note(note);
    this.#isNoted = true;
    return time;
  }

  #parse(text: string): number {
    const match = WHOLE_TIME.exec(text);
    if (!match?.groups) return Number.NaN;
    const { date, hour, minute, second = 0, fraction = '', half, year, zone } = match.groups;
    const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
    if (hours > 23 || Number(minute) > 59 || Number(second) > 60) return Number.NaN;
    this.#assumed = [];
    const day = date ? this.#dayOf(year ? `${date} ${year}` : date) : this.#lastDay();
    if (!exists(day)) return Number.NaN;
    let start = this.#toUtc(Date.UTC(day[0], day[1] - 1, day[2], hours), zone);
    if (!date && this.#last !== undefined && start < this.#last - DAY / 2) start += DAY;
    if (!date && this.#last === undefined && start > this.savedAt + HOUR) start -= DAY;
    this.#last = start;
    const places = match.indices?.groups ?? {};
    const before = text.slice(0, places.minute?.[0]);
    const after = text.slice((places.fraction ?? places.second ?? places.minute)?.[1]);
    this.#hour = { before, after, start, assumed: this.#assumed };
    this.#isNoted = false;
    return start + Number(minute) * MINUTE + Number(second) * 1000 + Number(fraction.padEnd(3, '0').slice(0, 3));
  }

  /** `shown` is what the clock on the wall showed, taken as UTC. */
  #toUtc(shown: number, zone: string | undefined): number {
    const isShared = !!zone && isSharedZoneName(zone);
    if (!zone || (isShared && this.#zoneName)) {
      this.#assumed.push(this.#zoneName ? '' : "Its times name no zone, and are read in this computer's.");
      return shown - this.#zone(shown - this.#zone(shown) * MINUTE) * MINUTE;
    }
    const named = ZONE_NAMES[zone];
    if (named === undefined) {
      const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d?):?(\d\d)?/.exec(zone) ?? [];
      return shown - (sign === '-' ? -1 : 1) * (Number(hours) * HOUR + Number(minutes) * MINUTE);
    }
    if (isShared) this.#assumed.push(`${zone} names several zones, and is read as GMT${named > 0 ? '+' : ''}${named}.`);
    return shown - named * HOUR;
  }

  #lastDay(): Day {
    this.#assumed.push('Its times have no date, and start on the day when the file was saved.');
    const time = this.#last ?? this.savedAt;
    const date = new Date(time + this.#zone(time) * MINUTE);
    return [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
  }

  #dayOf(date: string): Day {
    const numbers = /^(\d{4})(\d\d)(\d\d)$/.exec(date)?.slice(1) ?? date.match(/\d+/g) ?? [];
    const [a = 0, b = 0, c = 0] = numbers.map(Number);
    const month = MONTHS.indexOf(/[a-z]{3}/i.exec(date)?.[0].toLowerCase() ?? '') + 1;
    if (month) return b ? [b, month, a] : this.#lastSuchDay(month, a);
    if (a > 31) return [a < 100 ? 2000 + a : a, b, c];
    if (c < 100 && !this.dateOrder && b <= 12) {
      // As Spark and other users of Log4j write it.
      this.#assumed.push('Its dates do not show which part is the year, and are read as year/month/day.');
      return [2000 + a, b, c];
    }
    const year = c < 100 ? 2000 + c : c;
    return this.#orderOf(date, [year, a, b]) === 'day' ? [year, b, a] : [year, a, b];
  }

  #lastSuchDay(month: number, day: number): Day {
    this.#assumed.push('Its dates have no year, and are read as the last before the file was saved.');
    // The writer's zone may be a day ahead.
    const latest = this.savedAt + DAY;
    let year = new Date(latest).getUTCFullYear();
    if (Date.UTC(year, month - 1, day) > latest) year--;
    if (month === 2 && day === 29) year -= year % 4;
    return [year, month, day];
  }

  #orderOf(date: string, [year, a, b]: Day): DateOrder {
    if (a > 12 !== b > 12 || date.includes('.')) {
      this.dateOrder = b > 12 ? 'month' : 'day';
      if (this.#guessedOrder && this.#guessedOrder !== this.dateOrder) {
        this.hasMisreadDates = true;
        this.#note(`${date} has the ${this.dateOrder} first, so the dates before it were read the wrong way round.`);
      }
      this.#guessedOrder = undefined;
    }
    if (this.dateOrder || a === b) return this.dateOrder ?? 'month';
    const isPossible = (month: number, day: number): boolean => Date.UTC(year, month - 1, day) <= this.savedAt + DAY;
    this.#guessedOrder ??= isPossible(b, a) && !isPossible(a, b) ? 'day' : 'month';
    this.#assumed.push(
      `Its dates may have the day or the month first, and are read with the ${this.#guessedOrder} first.`,
    );
    return this.#guessedOrder;
  }
}
