import { entryOf } from '../../../values/fields.ts';
import { NotJava, type RegexReader, unsupported } from './reader.ts';

// Each function gives JavaScript that matches exactly one character, so that sets can be combined with lookaheads.

export const ANY = '[^]';
export const LINE_BREAKS = '\\n\\r\\x85\\u2028\\u2029';

/** By their letter. A capital stands for all other characters. */
const SHORTHANDS: Readonly<Record<string, string>> = {
  d: '0-9',
  w: '\\w',
  s: ' \\t-\\r',
  h: ' \\t\\xa0\\u1680\\u180e\\u2000-\\u200a\\u202f\\u205f\\u3000',
  v: '\\n-\\r\\x85\\u2028\\u2029',
};

/** In Java these are ASCII only. JavaScript knows some of the names, with a wider meaning. */
const POSIX: Readonly<Record<string, string>> = {
  Lower: 'a-z',
  Upper: 'A-Z',
  ASCII: '\\x00-\\x7f',
  Alpha: 'a-zA-Z',
  Digit: '0-9',
  Alnum: 'a-zA-Z0-9',
  Punct: '!-/:-@\\x5b-`\\x7b-~',
  Graph: '!-~',
  Print: ' -~',
  Blank: ' \\t',
  Cntrl: '\\x00-\\x1f\\x7f',
  XDigit: '0-9a-fA-F',
  Space: ' \\t-\\r',
};

const CONTROLS: Readonly<Record<string, number>> = { t: 9, n: 10, f: 12, r: 13, a: 7, e: 27 };

/** Never a brace or a dollar sign, which a conversion pattern would read as its own. */
function spell(code: number): string {
  const char = String.fromCodePoint(code);
  return /\w/.test(char) || code > 0xffff ? char : `\\u${code.toString(16).padStart(4, '0')}`;
}

/** The inside of a class for a range. Under the flag `i` it has the other case of its ASCII letters too. */
function range(reader: RegexReader, from: number, to = from): string {
  if (to < from) throw new NotJava();
  const span = (first: number, last: number): string =>
    first > last ? '' : first === last ? spell(first) : `${spell(first)}-${spell(last)}`;
  if (!reader.has('i')) return span(from, to);
  if (reader.has('u') && to > 127) unsupported('(?iu) for a part of the expression');
  const [lower, upper] = [
    span(Math.max(from, 65) + 32, Math.min(to, 90) + 32),
    span(Math.max(from, 97) - 32, Math.min(to, 122) - 32),
  ];
  return span(from, to) + lower + upper;
}

function isValid(source: string): boolean {
  try {
    return !!new RegExp(source, 'u');
  } catch {
    return false;
  }
}

/** The inside of a class for `\p{name}`. */
function property(reader: RegexReader, name: string): string {
  if (reader.has('i') && /^(Lower|Upper)$/.test(name)) return 'a-zA-Z';
  const posix = entryOf(POSIX, name);
  if (posix) return posix;
  const bare = name.replace(/^Is/, '');
  if (reader.has('i') && /^(L[lut]|(Lower|Upper)(case)?)$/.test(bare)) unsupported(`\\p{${name}} under a partial (?i)`);
  const spellings = [bare.replace(/^script=/, 'sc='), `sc=${bare}`].map((each) => `\\p{${each}}`);
  return spellings.find(isValid) ?? unsupported(`\\p{${name}}`);
}

/** A set such as `\d` or `\p{L}`, if one comes next. */
function namedSet(reader: RegexReader): string | undefined {
  const [, short, long, letter, name] = reader.take(/\\(?:([dwshv])|(p)(?:(\w)|\{([^}]*)\}))/iy) ?? [];
  const kind = short ?? long;
  if (!kind) return undefined;
  const inside = SHORTHANDS[kind.toLowerCase()] ?? property(reader, letter ?? (name as string));
  return `[${kind === kind.toLowerCase() ? '' : '^'}${inside}]`;
}

/** The code of one character, escaped or not. */
function character(reader: RegexReader): number {
  if (reader.take(/\\N\{/y)) unsupported('\\N{…}');
  const pair = reader.take(/\\u([dD][89abAB][\da-fA-F]{2})\\u([dD][c-fC-F][\da-fA-F]{2})/y)?.slice(1);
  if (pair) return String.fromCharCode(...pair.map((half) => Number.parseInt(half, 16))).codePointAt(0) as number;
  const hex = reader.take(/\\x([\da-fA-F]{2})|\\x\{([\da-fA-F]{1,6})\}|\\u([\da-fA-F]{4})/y);
  if (hex) return Number.parseInt(hex.slice(1).join(''), 16);
  const octal = reader.take(/\\0([0-3]?[0-7]{1,2})/y)?.[1];
  if (octal) return Number.parseInt(octal, 8);
  const control = reader.take(/\\c(.)/y)?.[1];
  if (control) return control.charCodeAt(0) ^ 64;
  const [, named, escaped, plain] = reader.expect(/\\([tnfrae])|\\([^\da-zA-Z])|([^\\])/uy);
  return named ? (CONTROLS[named] as number) : ((escaped ?? plain)?.codePointAt(0) as number);
}

/** What is left of a class after its `[`. Members join, `&&` intersects them, and `^` inverts the whole. */
function characterClass(reader: RegexReader): string {
  const isInverted = !!reader.take(/\^/y);
  const operands: string[][] = [[]];
  // A `]` that comes first is a member.
  for (let isFirst = true; ; isFirst = false) {
    reader.skipComments();
    if (!isFirst && reader.take(/]/y)) break;
    if (reader.take(/&&/y)) operands.push([]);
    else operands.at(-1)?.push(nestedSet(reader) ?? rangeIn(reader));
  }
  const sets = operands.filter(({ length }) => length);
  if (!sets.length) throw new NotJava();
  if (sets.length < operands.length) unsupported('&& with nothing on one side');
  const [members = []] = sets;
  if (sets.length === 1 && members.every((member) => /^\[[^^]/.test(member)))
    return `[${isInverted ? '^' : ''}${members.map((member) => member.slice(1, -1)).join('')}]`;
  const tests = sets.map((set) => `(?=${set.join('|')})`).join('');
  return `(?:${isInverted ? `(?!${tests})` : tests}${ANY})`;
}

const nestedSet = (reader: RegexReader): string | undefined =>
  reader.take(/\[/y) ? characterClass(reader) : namedSet(reader);

function rangeIn(reader: RegexReader): string {
  const from = character(reader);
  reader.skipComments();
  if (!reader.take(/-(?![[\]])/y)) return `[${range(reader, from)}]`;
  reader.skipComments();
  return `[${range(reader, from, character(reader))}]`;
}

/** Reads a character, a named set or a class. */
export function oneCharacter(reader: RegexReader): string {
  const set = nestedSet(reader);
  if (set) return set;
  const code = character(reader);
  const inside = range(reader, code);
  return inside === spell(code) ? inside : `[${inside}]`;
}
