import { fail } from '../values/fail.ts';
import { entryOf } from '../values/fields.ts';
import { timeZone } from './time-zone.ts';

/** `date` is shifted by `offset`, so its UTC fields are those of the zone. `count` is how often the letter is repeated. */
type Field = (date: Date, count: number, offset: number) => string;

const MONTHS = 'January February March April May June July August September October November December';
const DAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday';
const DAY = 86_400_000;

const pad = (value: number, count: number): string => `${value}`.padStart(count, '0');
const nameOf = (names: string, index: number, count: number): string =>
  (names.split(' ')[index] as string).slice(0, count < 4 ? 3 : undefined);

function offsetText(offset: number, colon: string): string {
  const minutes = Math.abs(offset);
  return `${offset < 0 ? '-' : '+'}${pad(Math.floor(minutes / 60), 2)}${colon}${pad(minutes % 60, 2)}`;
}

const numericOffset: Field = (_date, count, offset) =>
  offsetText(offset, count > 2 ? ':' : '').slice(0, count > 1 ? undefined : 3);

const isoOffset: Field = (date, count, offset) => (offset ? numericOffset(date, count, offset) : 'Z');

/** The letters of Java's SimpleDateFormat, but for fractions of a second. */
const FIELDS: Readonly<Record<string, Field>> = {
  G: () => 'AD',
  y: (date, count) => (count === 2 ? pad(date.getUTCFullYear() % 100, 2) : pad(date.getUTCFullYear(), count)),
  M: (date, count) => (count > 2 ? nameOf(MONTHS, date.getUTCMonth(), count) : pad(date.getUTCMonth() + 1, count)),
  d: (date, count) => pad(date.getUTCDate(), count),
  D: (date, count) => pad(Math.floor((date.getTime() - Date.UTC(date.getUTCFullYear(), 0, 0)) / DAY), count),
  F: (date, count) => pad(Math.ceil(date.getUTCDate() / 7), count),
  E: (date, count) => nameOf(DAYS, date.getUTCDay(), count),
  u: (date, count) => pad(date.getUTCDay() || 7, count),
  a: (date) => (date.getUTCHours() < 12 ? 'AM' : 'PM'),
  H: (date, count) => pad(date.getUTCHours(), count),
  k: (date, count) => pad(date.getUTCHours() || 24, count),
  K: (date, count) => pad(date.getUTCHours() % 12, count),
  h: (date, count) => pad(date.getUTCHours() % 12 || 12, count),
  m: (date, count) => pad(date.getUTCMinutes(), count),
  s: (date, count) => pad(date.getUTCSeconds(), count),
  z: (_date, _count, offset) => (offset ? `GMT${offsetText(offset, ':')}` : 'UTC'),
  Z: (date, count, offset) => (count === 2 ? isoOffset(date, 3, offset) : offsetText(offset, count > 2 ? ':' : '')),
  x: numericOffset,
  X: isoOffset,
};

/** A letter and how often it is repeated. */
type Run<Letter = string> = { letter: Letter; count: number };
type Token = string | Run;

export function tokenize(pattern: string): Token[] {
  return [...pattern.matchAll(/'((?:[^']|'')*)('?)|([A-Za-z])\3*|[^'A-Za-z]+/g)].map(
    ([text, quoted, closing, letter]) => {
      if (quoted !== undefined) {
        if (!closing) fail(`A quote is not closed in the date format "${pattern}"`);
        return quoted.replaceAll("''", "'") || "'";
      }
      if (!letter) return text;
      if (!/[Sn]/.test(letter) && !entryOf(FIELDS, letter))
        fail(`Unknown letter "${letter}" in the date format "${pattern}". Put plain text in single quotes`);
      return { letter, count: text.length };
    },
  );
}

/** `S` counts milliseconds, and `n` gives the first digits of the fraction. */
const fraction = (millis: number, { letter, count }: Run): string =>
  letter === 'S' ? pad(millis, count) : pad(millis, 3).padEnd(count, '0').slice(0, count);

const isFraction = (token: Token): token is Run<'S' | 'n'> => typeof token !== 'string' && /[Sn]/.test(token.letter);

/** Compiles a SimpleDateFormat pattern, with names in English. Throws on a mistake in it or in the zone. */
export function dateFormat(pattern: string, zoneName?: string): (time: number) => string {
  const tokens = tokenize(pattern);
  const fractions = tokens.filter(isFraction);
  const offsetAt = timeZone(zoneName);

  /** The text before, between and after the fractions, which holds for a whole second. */
  function textsOf(time: number): string[] {
    const offset = offsetAt(time);
    const date = new Date(time + offset * 60_000);
    const texts = [''];
    for (const token of tokens) {
      if (isFraction(token)) texts.push('');
      else
        texts[texts.length - 1] +=
          typeof token === 'string' ? token : (FIELDS[token.letter] as Field)(date, token.count, offset);
    }
    return texts;
  }

  let lastSecond: number | undefined;
  let lastTime: number | undefined;
  let texts: string[] = [];
  let text = '';
  return (time) => {
    if (time === lastTime) return text;
    const second = Math.floor(time / 1000);
    if (second !== lastSecond) texts = textsOf(time);
    lastSecond = second;
    lastTime = time;
    const millis = Math.floor(time - second * 1000);
    text = fractions.reduce((done, token, at) => done + fraction(millis, token) + texts[at + 1], texts[0] as string);
    return text;
  };
}
