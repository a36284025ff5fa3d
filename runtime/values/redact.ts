import { cached } from './cache.ts';

/** A key (`password`), a path of keys (`card.number`), either with `*` as a wildcard, or a pattern for text. */
export type RedactRule = string | RegExp;

export interface Redactor {
  readonly rules: readonly RedactRule[];
  /** False for nearly every key: one that has no secret in it, and cannot end the path of one. */
  isSuspect(key: string): boolean;
  /** Whether the value at the end of this path, such as `.user.password` or `/user/password`, is a secret. */
  hides(path: string): boolean;
  /** The text with its secrets masked. */
  mask(text: string): string;
  /** The user's own patterns. Unlike `TOKENS`, they may match a number, or run from one value of an object into the next. */
  readonly widePatterns: readonly RegExp[];
  /** Finds nothing in a text that `mask` leaves alone and, but for `widePatterns`, that can be no part of a secret. */
  readonly hint: RegExp;
}

export const REDACTED = '[REDACTED]';

/**
 * A bearer token, a JSON Web Token, or a private key in a PEM block. Each try at a JSON Web Token ends where the next
 * starts, which keeps the search linear.
 */
export const TOKENS: RegExp =
  /(?:[Bb]earer|BEARER) +(?!(?:auth[a-z]+tion|credentials|undefined)\b)[\w.~+/=-]{8,}|\beyJ(?:(?!-eyJ)[\w-]){8,}\.[\w-]+\.[\w-]*|-----BEGIN [A-Z ]*PRIVATE KEY[\s\S]*?(?:-----END [A-Z ]*-----|$)/;

/** Letter case, `-` and `_` do not count, so `apiKey` also covers `API_KEY`. */
const keySource = (key: string, wildcard: string): string =>
  key.replace(/./gs, (char) =>
    char === '*' ? wildcard : /[-_]/.test(char) ? '' : `${char.replace(/\W/, '\\$&')}[-_]?`,
  );

/**
 * A leading wildcard is left out: a search may start anywhere, and trying it at each place would not be linear.
 * Such a key covers its plural too.
 */
function anyOf(keys: readonly string[], start: string, wildcard: string): string {
  const sources = keys.map((key) =>
    key[0] === '*' && !key.includes('.') ? `${keySource(key.slice(1), wildcard)}s?` : start + keySource(key, wildcard),
  );
  return `(?:${sources.join('|') || '[]'})(?:]|%5D)?`;
}

const pathEnding = (keys: readonly string[]): RegExp => new RegExp(`${anyOf(keys, '\\.', '[^.]*')}$`, 'i');

/**
 * Between a key and its value: `=`, `: `, ` => `, `%3D`, and the key's closing quote, escaped once for each JSON string
 * around it. In `"name":"password","value":"…"` the key is itself a value.
 */
const SEPARATOR = /(?:\\*["'](?:[, \\"']+value[\\"']*)?)?[ \t]*(?:[:=][=>]*(?![=>])|%3D)[ \t]*(?!\w*Error: )/;
/** As `isHarmless` does for values, these leave a missing secret and a count of tokens to be seen. */
const NOT_BLANK = /(?!\[REDACTED]\B|(?:true|false|null|undefined|""|'')(?![^\s&,}]))/;
const NOT_COUNT = /(?!tokens["\\:= ]+\d+(?![^\s&,}]))/;
/** Text in quotes; a list or an object, of which the end is not certain; or one word. */
const VALUE = /(?<quote>\\*["'`])(?:(?!\k<quote>)\\*[\s\S])*\k<quote>?|[[{][\s\S]*|[^\s&;,}]+/;
/** The value of these headers has spaces and semicolons in it. */
const HEADER = /((?:cookie|authorization): *)(?![\s"'\\]|\[REDACTED]).+/gi;

/** The start of an address with a login, up to the password, and then the password. Digits before a query are a port. */
const LOGIN = /(\/\/[^\s/?#:]*:)(?!\d+[?#])[^\s/@]+@(?:[^\s/?#"]*@)?/g;

/** Each form of a secret in text has one of these. */
export const HINT: RegExp = /[:=%<]|--|earer|EARER|eyJ/;

/** Patterns can be joined into one where none has a flag or names a group. */
const canJoin = (pattern: RegExp): boolean => !pattern.flags && !/\\[1-9k]|\(\?</.test(pattern.source);

export function createRedactor(rules: readonly RedactRule[]): Redactor {
  const keys = rules.filter((rule) => typeof rule === 'string');
  const given = rules.filter((rule) => typeof rule !== 'string');
  const patterns = given.map((rule) => new RegExp(rule, `${rule.flags.replace(/[gy]/g, '')}g`));
  const secretPath = pathEnding(keys);
  const lastKey = pathEnding(keys.map((key) => key.replace(/.*\./s, '')));
  const key = anyOf(keys, '\\b', '[\\w-]{0,40}');
  const withValue = (lead: string): RegExp => new RegExp(`(${lead})${NOT_BLANK.source}(?:${VALUE.source})`, 'gi');
  const pair = withValue(NOT_COUNT.source + key + SEPARATOR.source);
  // `--password …`
  const flag = withValue(`(?:^|[^\\w-])--[\\w-]*?${key} +(?![-=:])`);
  // `<password>…</password>`. Only in a text with some closing tag, which a list of components lacks.
  const element = new RegExp(`(<([\\w:.-]*?${key})(?:\\s[^<>]*[^/])?>)(?!</).+?(?=</\\2|$)`, 'gis');
  // A part of a multipart body, from the end of its headers to the next boundary.
  const part = new RegExp(`(; name="[^"]*?${key}".{0,200}?\\n\\r?\\n)(?!\\r?\\n--).+?(?=\\r?\\n--|$)`, 'gis');
  const hidesLogins = secretPath.test('.password');
  const widePatterns = given.filter(({ source }) => source !== TOKENS.source);
  // One search clears most texts, where masking takes one for each pattern and one for the keys.
  const hint = new RegExp(
    widePatterns.every(canJoin) ? [HINT.source, ...widePatterns.map(({ source }) => source)].join('|') : '',
  );

  function mask(text: string): string {
    if (!hint.test(text)) return text;
    for (const pattern of patterns) text = text.replace(pattern, REDACTED);
    if (hidesLogins && text.includes('@')) text = text.replace(LOGIN, `$1${REDACTED}@`);
    if (text.includes('</')) text = text.replace(element, `$1${REDACTED}`);
    if (text.includes('--')) text = text.replace(part, `$1${REDACTED}`).replace(flag, `$1$<quote>${REDACTED}$<quote>`);
    if (text.search(pair) < 0) return text;
    return text
      .replace(HEADER, (line, name: string) => (lastKey.test(`.${name.split(':')[0]}`) ? name + REDACTED : line))
      .replace(pair, `$1$<quote>${REDACTED}$<quote>`);
  }

  return {
    rules,
    isSuspect: cached((key) => lastKey.test(`.${key}`) || mask(key) !== key),
    hides: cached((path) => secretPath.test(path[0] === '/' ? path.replaceAll('/', '.') : `.${path}`)),
    mask,
    widePatterns,
    hint,
  };
}
