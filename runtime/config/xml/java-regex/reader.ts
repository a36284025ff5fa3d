import { fail } from '../../../values/fail.ts';

/** Thrown for text that Java would refuse. */
export class NotJava extends Error {}

export const unsupported = (what: string): never =>
  fail(`Java's regular expression uses ${what}, which JavaScript has no match for`);

/** `\Q…\E` is spelt out first, as Java does it. */
const unquote = (source: string): string =>
  source.replace(/\\Q(.*?)(?:\\E|$)|\\./gs, (token, quoted?: string) =>
    quoted === undefined ? token : quoted.replace(/./gsu, (char) => `\\x{${char.codePointAt(0)?.toString(16)}}`),
  );

/** A place in a Java regular expression, with the flags that are on there. */
export class RegexReader {
  flags = '';
  readonly #source: string;
  #at = 0;

  constructor(source: string) {
    this.#source = unquote(source);
  }

  has(flag: string): boolean {
    return this.flags.includes(flag);
  }

  /** Steps over what a sticky pattern finds here. */
  take(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.#at;
    const match = pattern.exec(this.#source) ?? undefined;
    if (match) this.#at = pattern.lastIndex;
    return match;
  }

  expect(pattern: RegExp): RegExpExecArray {
    const match = this.take(pattern);
    if (!match) throw new NotJava();
    return match;
  }

  /** With the flag `x`, spaces and comments do not count, even in a class. */
  skipComments(): void {
    if (this.has('x')) this.take(/(?:[ \t-\r]|#.*)*/y);
  }
}
