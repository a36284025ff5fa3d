import { type Matcher, textMatcher } from './matcher.ts';
import { unquote } from './tokens.ts';

/**
 * The test of a typed word in which `*` stands for any text, in any letter case. Nothing if it has no wildcard: within
 * quotes a star is a star, and one after them makes the quoted text a start.
 */
export function wildcardOf(word: string): ((text: string) => boolean) | undefined {
  const isQuoted = word.startsWith('"');
  if (isQuoted ? !word.endsWith('*') : !word.includes('*')) return undefined;
  const parts = isQuoted ? [unquote(word), ''] : word.split('*');
  const [first = '', ...middle] = parts.map((part) => part.toLowerCase());
  const last = middle.pop() as string;
  // A regular expression would backtrack.
  return (given) => {
    const text = given.toLowerCase();
    if (!text.startsWith(first)) return false;
    let from = first.length;
    for (const part of middle) {
      const at = text.indexOf(part, from);
      if (at < 0) return false;
      from = at + part.length;
    }
    return text.endsWith(last) && text.length - last.length >= from;
  };
}

/** Finds a typed word with wildcards anywhere in a text. Nothing if it has none, or is nothing but stars. */
export function wildcardMatcher(word: string): Matcher | undefined {
  const parts = word.split('*').filter(Boolean).map(textMatcher);
  if (word.startsWith('"') || !word.includes('*') || !parts.length) return undefined;
  const isInOrder = wildcardOf(`*${word}*`) as (text: string) => boolean;
  return {
    // The first test spares most rows a copy in lower case.
    test: (text) => parts.every((part) => part.test(text)) && isInOrder(text),
    spans: (text) => (isInOrder(text) ? parts.flatMap((part) => part.spans(text)) : []),
  };
}
