import type { Span } from './matcher.ts';

export type Operator = ':' | '=' | '!=' | '<' | '<=' | '>' | '>=';

/** The parts of a term, as they were typed, with their quotes. */
export type Term =
  | { kind: 'text'; text: string }
  | { kind: 'regex'; source: string }
  | { kind: 'field'; key: string; operator: Operator; value: string };

/** An opening bracket has a key in `status:(500 OR 503)`. */
type Mark = { kind: 'open'; key?: string } | { kind: 'close' | 'NOT' | 'AND' | 'OR' };

export type Token = (Term | Mark) & { span: Span };

export const QUOTED = '"(?:[^"\\\\]|\\\\.)*"';
export const PLAIN_KEY = '[\\p{L}\\p{N}_.$@*-]+';
const KEY = `(?:${PLAIN_KEY}|${QUOTED})`;
const OPERATOR = '(?::?[<>]=?|!=|[:=])';
const KEYWORD = '(?:OR|AND|NOT)(?![^\\s()])';

const sticky = (source: string): RegExp => new RegExp(source, 'uy');
const SYNTAX = {
  /** Not in ` -- `, `--force` or `->`, which come from pasted text. */
  minus: sticky('-(?=[^\\s)>=-])'),
  keyword: sticky(KEYWORD),
  regex: sticky('/((?:[^/\\\\]|\\\\.)+)/[a-z]?(?![^\\s)])'),
  field: sticky(`(${KEY})( *)(${OPERATOR})( *)`),
  quoted: sticky(`${QUOTED}\\*?`),
  wordInBrackets: sticky('\\([^\\s():=<>"]*\\)(?!\\S)'),
  /** What cannot be the value of a comparison that is written with spaces. */
  otherTerm: sticky(`$|-\\D|[/()]|${KEYWORD}|${KEY}${OPERATOR}`),
};

const HAS_KEYWORD = new RegExp(`(?<![^\\s()])${KEYWORD}`);
const FIELD_IN_BRACKETS = new RegExp(`(?<!\\S)-?\\(+-?${KEY}${OPERATOR}`, 'u');

export const isNumber = (text: string): boolean => /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text);

class Scanner {
  readonly #input: string;
  /** Whether brackets group, or are text like any other. */
  readonly #groups: boolean;
  readonly #hasKeyword: boolean;
  #at = 0;

  constructor(input: string, groups: boolean, hasKeyword: boolean) {
    this.#input = input;
    this.#groups = groups;
    this.#hasKeyword = hasKeyword;
  }

  tokens(): Token[] {
    const tokens: Token[] = [];
    let isAfterMinus = false;
    while (this.#at < this.#input.length) {
      const start = this.#at;
      if (/\s/.test(this.#input[start] as string)) this.#at++;
      else tokens.push({ ...this.#next(isAfterMinus), span: [start, this.#at] });
      isAfterMinus = this.#at === start + 1 && this.#input[start] === '-';
    }
    return tokens;
  }

  #next(isAfterMinus: boolean): Term | Mark {
    if (!isAfterMinus && this.#take(SYNTAX.minus)) return { kind: 'NOT' };
    const keyword = !isAfterMinus && this.#take(SYNTAX.keyword);
    if (keyword) return { kind: keyword[0] as 'NOT' | 'AND' | 'OR' };
    const char = this.#input[this.#at];
    const opens = char === '(' && (this.#hasKeyword || !this.#peek(SYNTAX.wordInBrackets));
    if (this.#groups && (opens || char === ')')) {
      this.#at++;
      return { kind: opens ? 'open' : 'close' };
    }
    const regex = this.#take(SYNTAX.regex);
    if (regex) return { kind: 'regex', source: regex[1] as string };
    return this.#field(isAfterMinus) ?? { kind: 'text', text: this.#word() };
  }

  #field(isAfterMinus: boolean): Term | Mark | undefined {
    const start = this.#at;
    const [found, key = '', before, sign = '', after = ''] = this.#take(SYNTAX.field) ?? [];
    if (!found) return undefined;
    const operator = sign.replace(/^:(?=.)/, '') as Operator;
    const isEquality = operator === ':' || operator === '=';
    if (isEquality && this.#hasKeyword && !after && this.#input[this.#at] === '(') {
      this.#at++;
      return { kind: 'open', key };
    }
    const valueStart = this.#at;
    const isOtherTerm = this.#peek(SYNTAX.otherTerm);
    const value = this.#word();
    const isComparable = /^level$/i.test(key) || isNumber(value) || !/[<>]/.test(operator);
    // `-error: x` leaves out "error:", and `a > b` is three words.
    const isJoined = !isOtherTerm && isComparable && !(isAfterMinus && operator === ':');
    if ((!before && !after) || isJoined) return { kind: 'field', key, operator, value };
    this.#at = before ? start : valueStart - after.length;
    return before ? undefined : { kind: 'field', key, operator, value: '' };
  }

  /** Up to a space, or to a bracket that closes one from before the word, so that `time(s)` stays whole. */
  #word(): string {
    const start = this.#at;
    if (this.#take(SYNTAX.quoted)) return this.#input.slice(start, this.#at);
    for (let depth = 0; /\S/.test(this.#input[this.#at] ?? ''); this.#at++) {
      const char = this.#input[this.#at];
      if (char === '(') depth++;
      else if (char === ')' && --depth < 0 && this.#groups) break;
    }
    return this.#input.slice(start, this.#at);
  }

  #peek(syntax: RegExp): RegExpExecArray | null {
    syntax.lastIndex = this.#at;
    return syntax.exec(this.#input);
  }

  #take(syntax: RegExp): RegExpExecArray | null {
    const found = this.#peek(syntax);
    if (found) this.#at += found[0].length;
    return found;
  }
}

function isBalanced(tokens: readonly Token[]): boolean {
  let depth = 0;
  for (const { kind } of tokens) {
    if (kind === 'open') depth++;
    else if (kind === 'close' && --depth < 0) return false;
  }
  return depth === 0;
}

/** Text pasted from a message often has half a pair of brackets. Among plain words, that half is text too. */
export function tokenize(input: string): Token[] {
  const hasKeyword = HAS_KEYWORD.test(input.replace(new RegExp(QUOTED, 'g'), '""'));
  const tokens = new Scanner(input, true, hasKeyword).tokens();
  const isEmptyPair = tokens.some(({ kind }, at) => kind === 'open' && tokens[at + 1]?.kind === 'close');
  const groups = hasKeyword || FIELD_IN_BRACKETS.test(input) || (isBalanced(tokens) && !isEmptyPair);
  return groups ? tokens : new Scanner(input, false, false).tokens();
}

/** The text of a word that may be in quotes. Throws if they are not closed. */
export function unquote(word: string): string {
  if (!word.startsWith('"')) return word;
  const [, inner] = /^"((?:[^"\\]|\\.)*)"\*?$/.exec(word) ?? [];
  if (inner === undefined) throw new Error('A quote is not closed.');
  return inner.replace(/\\(.)/g, '$1');
}
