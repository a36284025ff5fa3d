import { compileRegex } from '../../../filters/compile-regex.ts';
import { fail } from '../../../values/fail.ts';
import { ANY, LINE_BREAKS, oneCharacter } from './characters.ts';
import { NotJava, RegexReader, unsupported } from './reader.ts';

const END = `(?!${ANY})`;
/** Java's `$` also matches before a line break that ends the text, which is where `%n` puts one. */
const END_OF_LAST_LINE = `(?=(?:\\r\\n|[${LINE_BREAKS}])?${END})`;

/** JavaScript's complaint would quote the translation, which the user has never seen. */
function checked(translated: string): string {
  try {
    compileRegex(translated);
    return translated;
  } catch (thrown) {
    return fail(`Java's regular expression cannot run here: ${(thrown as Error).message.split(': ').at(-1)}`);
  }
}

class Translator {
  readonly #reader: RegexReader;
  /** The flags outside each open group. */
  readonly #outer: string[] = [];
  /** A flag `i` that starts the expression and is never turned off is left to JavaScript. */
  readonly #ignoresCase: boolean;
  /** JavaScript's `^` means one of these in a whole expression. A lookbehind could mix them, but needs Safari 16.4. */
  readonly #starts: Set<'line' | 'text'> = new Set();

  constructor(source: string) {
    this.#ignoresCase = /^\(\?[a-z]*i[a-z]*\)/.test(source) && !/\(\?[a-z]*-[a-z]*i/.test(source);
    this.#reader = new RegexReader(source);
  }

  translate(): string {
    const reader = this.#reader;
    let translated = '';
    for (reader.skipComments(); !reader.take(/$/y); reader.skipComments())
      translated += this.#group() ?? this.#quantifier() ?? this.#place() ?? this.#special() ?? oneCharacter(reader);
    if (this.#outer.length) throw new NotJava();
    if (this.#starts.size > 1) unsupported('both the start of a line and the start of the text');
    return checked(`(?${this.#ignoresCase ? 'i' : ''}${this.#starts.has('line') ? 'm' : ''}u)${translated}`);
  }

  #group(): string | undefined {
    const reader = this.#reader;
    if (reader.take(/\(\?>/y)) unsupported('an atomic group, (?>…)');
    if (reader.take(/\)/y)) {
      if (!this.#outer.length) throw new NotJava();
      reader.flags = this.#outer.pop() as string;
      return ')';
    }
    const [opening, on, off = '', end] = reader.take(/\((?:\?(?:<?[=!]|<\w+>|([a-zU]*)(?:-([a-zU]*))?([:)])))?/y) ?? [];
    if (opening && end !== ')') this.#outer.push(reader.flags);
    if (on === undefined) return opening;
    const unknown = /[^imsux]/.exec(on)?.[0];
    if (unknown) unsupported(`the flag (?${unknown})`);
    const isOwn = (flag: string): boolean => !off.includes(flag) && !(flag === 'i' && this.#ignoresCase);
    reader.flags = [...reader.flags, ...on].filter(isOwn).join('');
    return end === ':' ? '(?:' : '';
  }

  #quantifier(): string | undefined {
    const [quantifier, mode] = this.#reader.take(/(?:[*+?]|\{\d+(?:,\d*)?\})([?+]?)/y) ?? [];
    if (mode === '+') unsupported(`the possessive quantifier ${quantifier}`);
    if (this.#reader.take(/\{/y)) throw new NotJava();
    return quantifier;
  }

  #place(): string | undefined {
    const token = this.#reader.take(/[$^]|\\[AZzB]|\\b(?!\{g)/y)?.[0];
    if (!token) return undefined;
    const byLine = this.#reader.has('m');
    if (token === '^' || token === '\\A') this.#starts.add(token === '^' && byLine ? 'line' : 'text');
    const places: Record<string, string> = {
      '^': byLine ? `^(?=${ANY})` : '^',
      $: byLine ? `(?![^${LINE_BREAKS}])` : END_OF_LAST_LINE,
      '\\A': '^',
      '\\Z': END_OF_LAST_LINE,
      '\\z': END,
    };
    return `(?:${places[token] ?? token})`;
  }

  #special(): string | undefined {
    const reader = this.#reader;
    const lacking = reader.take(/\\[GX]|\\b\{g\}/y)?.[0];
    if (lacking) unsupported(lacking);
    if (reader.take(/\|/y)) return '|';
    if (reader.take(/\./y)) return reader.has('s') ? ANY : `[^${LINE_BREAKS}]`;
    if (reader.take(/\\R/y)) return `(?:\\r\\n|[${LINE_BREAKS}\\v\\f])`;
    const reference = reader.take(/\\[1-9]\d*|\\k<\w+>/y)?.[0];
    if (reference && reader.has('i')) unsupported(`${reference} under a partial (?i)`);
    return reference && `(?:${reference})`;
  }
}

/**
 * The text for `compileRegex` that matches what this expression matches in Java, with the same groups. It throws, and
 * names the part, where there is none. Gives nothing for text that is not Java's, which can only be meant as JavaScript's.
 */
export function translateRegex(source: string): string | undefined {
  try {
    return new Translator(source).translate();
  } catch (thrown) {
    if (thrown instanceof NotJava) return undefined;
    throw thrown;
  }
}
