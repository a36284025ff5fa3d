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
  /** A flag that starts the expression and never changes is left to JavaScript. */
  readonly #global: string;

  constructor(source: string) {
    const leading = /^\(\?([a-z]+)\)/.exec(source)?.[1] ?? '';
    const isConstant = (flag: string): boolean =>
      leading.includes(flag) && !new RegExp(`\\(\\?[a-z]*-[a-z]*${flag}`).test(source);
    this.#global = ['i', 'm'].filter(isConstant).join('');
    this.#reader = new RegexReader(source);
  }

  translate(): string {
    const reader = this.#reader;
    let translated = '';
    for (reader.skipComments(); !reader.take(/$/y); reader.skipComments())
      translated += this.#group() ?? this.#quantifier() ?? this.#place() ?? this.#special() ?? oneCharacter(reader);
    if (this.#outer.length) throw new NotJava();
    return checked(`(?${this.#global}u)${translated}`);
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
    const isOwn = (flag: string): boolean => !off.includes(flag) && !(flag === 'i' && this.#global.includes('i'));
    reader.flags = [...reader.flags, ...on].filter(isOwn).join('');
    return end === ':' ? '(?:' : '';
  }

  #quantifier(): string | undefined {
    const [quantifier, mode] = this.#reader.take(/(?:[*+?]|\{\d+(?:,\d*)?\})([?+]?)/y) ?? [];
    if (mode === '+') unsupported(`the possessive quantifier ${quantifier}`);
    if (this.#reader.take(/\{/y)) throw new NotJava();
    return quantifier;
  }

  /** An anchor. A lookbehind is used only where nothing else will do, since Safari has had them only since 16.4. */
  #place(): string | undefined {
    const reader = this.#reader;
    const hasFlag = this.#global.includes('m');
    const start = hasFlag ? `(?<!${ANY})` : '^';
    const lineStart = `${hasFlag ? '^' : `(?<![^${LINE_BREAKS}])`}(?=${ANY})`;
    const places: Record<string, string> = {
      '^': reader.has('m') ? lineStart : start,
      $: reader.has('m') ? `(?![^${LINE_BREAKS}])` : END_OF_LAST_LINE,
      '\\A': start,
      '\\Z': END_OF_LAST_LINE,
      '\\z': END,
    };
    const token = reader.take(/[$^]|\\[AZzB]|\\b(?!\{g)/y)?.[0];
    return token && `(?:${places[token] ?? token})`;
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
