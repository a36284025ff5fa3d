import { isUnder } from '../../../runtime/core/logger-config.ts';
import { COMMON_LEVELS } from '../level-names.ts';
import { memoize } from '../memoize.ts';
import type { RowTest } from '../table/row.ts';
import { fieldTest, hasKey } from './field-terms.ts';
import { type Matcher, regexMatcher, textMatcher } from './matcher.ts';
import { timeTest } from './time-term.ts';
import { type Operator, type Term, unquote } from './tokens.ts';
import { wildcardMatcher, wildcardOf } from './wildcard.ts';

export type Levels = ReadonlyMap<string, number>;

interface CompiledTerm {
  test: RowTest;
  /** What to mark in the text. */
  matchers: Matcher[];
}

/** `>=` means at least as severe, which is a lower number. */
function levelTest(operator: Operator, name: string, levels: Levels): RowTest {
  const level = levels.get(name.toUpperCase()) ?? COMMON_LEVELS.get(name.toUpperCase());
  if (level === undefined)
    throw new Error(`"${name}" is not a level. Try level>=warn, or one of ${[...levels.keys()].join(', ')}.`);
  if (operator === '>=') return (row) => row.intLevel <= level;
  if (operator === '>') return (row) => row.intLevel < level;
  if (operator === '<=') return (row) => row.intLevel >= level;
  if (operator === '<') return (row) => row.intLevel > level;
  return (row) => (row.intLevel === level) === (operator !== '!=');
}

const nameTest = (word: string, isExact = (name: string, wanted: string) => name === wanted) => {
  const wanted = unquote(word);
  return memoize(wildcardOf(word) ?? ((name: string) => isExact(name, wanted)));
};

/** What every event has. A field of the same name is written in quotes. */
const PROPERTIES: Record<string, (word: string) => RowTest> = {
  logger(word) {
    const isNamed = nameTest(word, (name, wanted) => (wanted === 'root' && !name) || isUnder(name, wanted));
    return (row) => isNamed(row.logger);
  },
  marker(word) {
    const isNamed = nameTest(word, (name, wanted) => name.toLowerCase() === wanted.toLowerCase());
    return (row) => !!row.markers?.some(isNamed);
  },
  thread(word) {
    const isNamed = nameTest(word);
    return (row) => isNamed(row.origin.thread);
  },
  run(word) {
    const isNamed = nameTest(word);
    return (row) => isNamed(row.origin.run);
  },
};

/** Keys that find this too, beside any field of the name. */
const ALSO: Record<string, (word: string) => RowTest> = {
  message(word) {
    const test = wildcardOf(word) ?? textMatcher(unquote(word)).test;
    return (row) => test(row.text);
  },
  file(word) {
    const isNamed = nameTest(word);
    return ({ origin }) => !!origin.file && isNamed(origin.file);
  },
};

export const BUILT_IN_KEYS = ['level', ...Object.keys(PROPERTIES)];

export const isBuiltIn = (key: string): boolean => BUILT_IN_KEYS.includes(key.toLowerCase());

/** Finds text wherever a row shows it. */
function inText(matcher: Matcher): CompiledTerm {
  // Many rows share each of these.
  const isInShared = memoize(matcher.test);
  const test: RowTest = ({ text, more, logger, frames, markers, origin: { thread } }) =>
    matcher.test(text) ||
    (more !== undefined && matcher.test(more)) ||
    isInShared(logger) ||
    (frames !== undefined && isInShared(frames)) ||
    (markers !== undefined && isInShared(markers[0] ?? '')) ||
    (thread !== 'main' && isInShared(thread));
  return { test, matchers: [matcher] };
}

/** A level is found by its whole name, so that `err` or `war` does not find every error or warning. */
function plainText(word: string): CompiledTerm {
  const { test, matchers } = inText(wildcardMatcher(word) ?? textMatcher(unquote(word)));
  const level = word.toUpperCase();
  return { test: (row) => row.level === level || test(row), matchers };
}

function builtInTest(key: string, operator: Operator, word: string, levels: Levels): RowTest {
  const property = PROPERTIES[key.toLowerCase()];
  if (!property) return levelTest(operator, unquote(word), levels);
  if (!word || /[<>]/.test(operator)) throw new Error(`Write ${key}:name.`);
  const test = property(word);
  return operator === '!=' ? (row) => !test(row) : test;
}

function compileField({ key, operator, value }: Term & { kind: 'field' }, typed: string): CompiledTerm {
  if (!value) return inText(textMatcher(typed));
  const isField = fieldTest(key, operator, value);
  const isPresent = hasKey(key);
  // `user:ann` names a field, but `https://…` or `status=500` may be plain text.
  const sign = typed.slice(key.length, -value.length);
  if (sign.includes(' ')) {
    const words = `${key}${sign}${value}`.split(' ').filter(Boolean).map(textMatcher).map(inText);
    return {
      test: (row) => (isPresent(row) ? isField(row) : words.every(({ test }) => test(row))),
      matchers: [textMatcher(typed)],
    };
  }
  const matcher = textMatcher(typed);
  const isText = inText(matcher).test;
  const isEquality = operator === ':' || operator === '=';
  const isOther = isEquality && Object.hasOwn(ALSO, key) ? ALSO[key]?.(value) : undefined;
  // A row spells a field of an object as `status: 503`.
  const spelt = isEquality && !value.includes('*') ? [`${key.split('.').at(-1)}: ${value}`] : [];
  // The list spells a field as `id=12`, which `id=1` must not find.
  const isInText: RowTest = (row) => (isPresent(row) ? matcher.test(row.text) : isText(row));
  return {
    test: (row) => isField(row) || isInText(row) || !!isOther?.(row),
    matchers: [matcher, ...spelt.map(textMatcher)],
  };
}

/** The test of one term, which reads `typed` in the search. Throws, with a sentence for the user, if it is a bad one. */
export function compileTerm(term: Term, typed: string, levels: Levels): CompiledTerm {
  const isLoggedThen = timeTest(typed);
  if (isLoggedThen) {
    const { test, matchers } = inText(textMatcher(typed));
    return { test: (row) => isLoggedThen(row) || test(row), matchers };
  }
  if (term.kind === 'text') return plainText(term.text);
  if (term.kind === 'field') {
    const { key, operator, value } = term;
    return isBuiltIn(key)
      ? { test: builtInTest(key, operator, value, levels), matchers: [] }
      : compileField(term, typed);
  }
  try {
    return inText(regexMatcher(term.source));
  } catch (thrown) {
    const reason = (thrown as Error).message.replace(/^.*\/i: /, '');
    throw new Error(`/${term.source}/ is not a usable expression: ${reason}.`);
  }
}
