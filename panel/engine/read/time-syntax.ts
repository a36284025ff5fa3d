export const MONTHS: readonly string[] = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');

/** Hours east of UTC. */
// biome-ignore format: a table
export const ZONE_NAMES: Readonly<Record<string, number>> = {
  HST: -10, AKST: -9, AKDT: -8, PST: -8, PDT: -7, MST: -7, MDT: -6, CST: -6, CDT: -5, EST: -5, EDT: -4, AST: -4, ADT: -3,
  BRT: -3, WET: 0, WEST: 1, BST: 1, CET: 1, CEST: 2, EET: 2, EEST: 3, SAST: 2, MSK: 3, PKT: 5, IST: 5.5, WIB: 7, HKT: 8,
  SGT: 8, AWST: 8, JST: 9, KST: 9, ACST: 9.5, ACDT: 10.5, AEST: 10, AEDT: 11, NZST: 12, NZDT: 13,
};

/** Several countries use each of these for a zone of their own. */
export const isSharedZoneName = (name: string): boolean => /^(CST|IST|AST)$/.test(name);

/** The flag `i` would let a word such as "west" pass for a zone. */
const inAnyCase = (words: readonly string[]): string =>
  `(?:${words.flatMap((word) => [word.charAt(0).toUpperCase() + word.slice(1), word.toUpperCase(), word]).join('|')})`;

const MONTH = `${inAnyCase(MONTHS)}[A-Za-z]{0,6}\\.?`;
const WEEKDAY = `${inAnyCase('mon tue wed thu fri sat sun'.split(' '))}[a-z]{0,6}`;

export const DATE: string = [
  '\\d{4}[-/.]\\d\\d?[-/.]\\d\\d?',
  '\\d\\d?[-/.]\\d\\d?[-/.]\\d{4}',
  '\\d\\d?/\\d\\d?/\\d\\d',
  '20\\d\\d[01]\\d[0-3]\\d',
  `\\d\\d?[- /]${MONTH}[- /]\\d{4}`,
  `${MONTH} +\\d\\d?(?:,? \\d{4})?`,
].join('|');

const TIME_OF_DAY = '(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d?)(?:[.,:](?<fraction>\\d{1,9}))?)?';

export const ZONE: string = `(?:Z|UTC|GMT)?[+-]\\d\\d:?\\d\\d|(?:UTC|GMT)[+-]\\d\\d?|(?<! )[+-]\\d\\d|[Zz]|UTC|GMT|${Object.keys(ZONE_NAMES).join('|')}`;

/** A time as logs write it. */
export const TIME: string = `(?:(?:${WEEKDAY},? )?(?<date>${DATE})(?:[Tt_:-]|,? +))?${TIME_OF_DAY}(?:\\s?(?<half>[AaPp][Mm]))?(?: (?<year>\\d{4})(?=\\]|$))?(?: ?(?<zone>${ZONE}))?(?!\\w)`;

/** The most usual of them, with no group: `2030-01-31 10:00:00,123` or `2030-01-31T10:00:00.123Z`. */
export const ISO = '\\d{4}-\\d\\d-\\d\\d[T ]\\d\\d:\\d\\d:\\d\\d(?:[.,]\\d{1,9})?(?:Z|[+-]\\d\\d:?\\d\\d)?';
