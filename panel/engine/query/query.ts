import type { RowTest } from '../table/row.ts';
import type { Matcher, Span } from './matcher.ts';
import { compileTerm, type Levels } from './terms.ts';
import { type Term, type Token, tokenize } from './tokens.ts';

/** A part of a query that a row must pass. */
export interface Clause {
  test: RowTest;
  span: Span;
  /** Where it is one term and no more. */
  term?: Term;
  /** Whether it only leaves rows out, as `-tick` does. */
  isExclusion?: boolean;
}

export interface Query {
  text: string;
  /** A row must pass them all. */
  clauses: Clause[];
  highlights: Matcher[];
  /** Whether it has an OR outside brackets, so that a term added to its end would not hold for the whole. */
  isAlternative: boolean;
  /** The first thing that could not be read, which is left out. */
  problem?: { message: string; span: Span };
}

const MAX_LENGTH = 2000;

const spanning = (clauses: readonly Clause[]): Span => [clauses[0]?.span[0] ?? 0, clauses.at(-1)?.span[1] ?? 0];

function joined(clauses: Clause[], method: 'every' | 'some'): Clause | undefined {
  const tests = clauses.map(({ test }) => test);
  return tests.length < 2 ? clauses[0] : { test: (row) => tests[method]((test) => test(row)), span: spanning(clauses) };
}

/** NOT binds closest, then AND or a space, then OR. A query is searched for while it is typed, so nothing stops this. */
class Parser {
  readonly query: Query;
  readonly #tokens: Token[];
  readonly #levels: Levels;
  #at = 0;
  #depth = 0;
  #isNegated = false;

  constructor(text: string, levels: Levels) {
    this.query = { text, clauses: [], highlights: [], isAlternative: false };
    this.#tokens = tokenize(text.slice(0, MAX_LENGTH));
    this.#levels = levels;
    this.query.clauses = this.#alternatives(undefined);
    if (text.length > MAX_LENGTH)
      this.#complain(`Only the first ${MAX_LENGTH} characters are searched for.`, [MAX_LENGTH, text.length]);
  }

  /** `key` is that of the brackets around, if they have one. */
  #alternatives(key: string | undefined): Clause[] {
    const first = this.#sequence(key);
    if (this.#tokens[this.#at]?.kind !== 'OR') return first;
    if (!this.#depth) this.query.isAlternative = true;
    const choices = [first];
    while (this.#tokens[this.#at]?.kind === 'OR') {
      this.#passInfix();
      choices.push(this.#sequence(key));
    }
    const either = joined(
      choices.flatMap((clauses) => joined(clauses, 'every') ?? []),
      'some',
    );
    return either ? [either] : [];
  }

  #sequence(key: string | undefined): Clause[] {
    const clauses: Clause[] = [];
    for (let token = this.#tokens[this.#at]; token && token.kind !== 'OR'; token = this.#tokens[this.#at]) {
      if (token.kind === 'AND') this.#passInfix();
      else if (token.kind !== 'close') clauses.push(...this.#operand(key));
      else if (this.#depth) break;
      else {
        this.#complain('This bracket closes none. To search for it, put it in quotes.', token.span);
        this.#at++;
      }
    }
    return clauses;
  }

  #passInfix(): void {
    const before = this.#tokens[this.#at - 1]?.kind ?? 'open';
    const { kind, span } = this.#tokens[this.#at++] as Token;
    if (before === 'open' || !this.#isAtOperand()) this.#complain(`${kind} needs a term on each side.`, span);
  }

  #isAtOperand(): boolean {
    return !['AND', 'OR', 'close'].includes(this.#tokens[this.#at]?.kind ?? 'close');
  }

  #operand(key: string | undefined): Clause[] {
    const token = this.#tokens[this.#at++] as Token;
    if (token.kind === 'NOT') return this.#negation(token.span, key);
    if (token.kind === 'open') return this.#group(token.span, token.key ?? key);
    return this.#term(token as Term, token.span, key);
  }

  #negation(span: Span, key: string | undefined): Clause[] {
    if (!this.#isAtOperand()) return this.#complain('NOT needs a term after it.', span);
    this.#isNegated = !this.#isNegated;
    const inner = joined(this.#operand(key), 'every');
    this.#isNegated = !this.#isNegated;
    return inner ? [{ test: (row) => !inner.test(row), span: this.#since(span), isExclusion: !inner.isExclusion }] : [];
  }

  #group(span: Span, key: string | undefined): Clause[] {
    if (this.#tokens[this.#at]?.kind === 'close') this.#complain('These brackets hold nothing.', span);
    this.#depth++;
    const clauses = this.#alternatives(key);
    this.#depth--;
    if (this.#tokens[this.#at]?.kind === 'close') this.#at++;
    else this.#complain('This bracket is not closed.', span);
    const [only] = clauses;
    return only && clauses.length === 1 ? [{ ...only, span: this.#since(span) }] : clauses;
  }

  #term(given: Term, span: Span, key: string | undefined): Clause[] {
    const isValue = key !== undefined && given.kind === 'text';
    const term: Term = isValue ? { kind: 'field', key, operator: ':', value: given.text } : given;
    try {
      const typed = (isValue ? `${key}:` : '') + this.query.text.slice(...span);
      const { test, matchers } = compileTerm(term, typed, this.#levels);
      if (!this.#isNegated) this.query.highlights.push(...matchers);
      return [{ test, span, term }];
    } catch (thrown) {
      return this.#complain((thrown as Error).message, span);
    }
  }

  #since([start, end]: Span): Span {
    return [start, this.#tokens[this.#at - 1]?.span[1] ?? end];
  }

  #complain(message: string, span: Span): [] {
    this.query.problem ??= { message, span };
    return [];
  }
}

/** Reads the search box. It never throws. */
export const parseQuery = (text: string, levels: Levels): Query => new Parser(text, levels).query;
