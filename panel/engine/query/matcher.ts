import { RE2JS } from 're2js';

export type Span = [start: number, end: number];

/** Finds text, without regard to letter case. */
export interface Matcher {
  test(text: string): boolean;
  /** The first matches, to highlight. */
  spans(text: string): Span[];
}

const MAX_SPANS = 50;

export function textMatcher(wanted: string): Matcher {
  const source = wanted.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  const first = new RegExp(source, 'i');
  const all = new RegExp(source, 'gi');
  return {
    test: (text) => first.test(text),
    spans: (text) =>
      [...text.matchAll(all)].slice(0, MAX_SPANS).map(({ index, 0: found }) => [index, index + found.length]),
  };
}

/** The browser's engine is used on text up to this long, where even a cubic search takes about a millisecond. */
const SHORT_TEXT = 200;

/** Whether backtracking is at worst cubic: at most two repeats, none of them of a group, and few alternatives. */
function isTame(source: string): boolean {
  const skeleton = source.replace(/\\.|\[(?:\\.|[^\]\\])*\]/g, 'x').replaceAll('(?:', '(');
  const repeats = skeleton.match(/[*+?{]\??/g)?.length ?? 0;
  const choices = skeleton.split('(').reduce((product, part) => product * part.split('|').length, 1);
  return !/\)[*+?{]|\(\?/.test(skeleton) && repeats <= 2 && choices <= 16 && !/\([^)]*\(/.test(skeleton);
}

/**
 * Runs on RE2, whose time is linear in the text, so no expression can freeze the panel. Tame expressions on short text
 * take the browser's much faster engine. Throws on what is not an expression, or needs backtracking.
 */
export function regexMatcher(source: string): Matcher {
  const native = new RegExp(source, 'i');
  if (/\(\?<?[=!]|\\[1-9k]/.test(source.replaceAll('\\\\', '')))
    throw new Error('look-around and back-references are not supported');
  const linear = RE2JS.compile(RE2JS.translateRegExp(source), RE2JS.CASE_INSENSITIVE);
  const nativeUpTo = isTame(source) ? SHORT_TEXT : -1;
  return {
    test: (text) => (text.length <= nativeUpTo ? native.test(text) : linear.test(text)),
    spans(text) {
      const spans: Span[] = [];
      const matcher = linear.matcher(text);
      for (let tries = 0; tries < 10 * MAX_SPANS && spans.length < MAX_SPANS && matcher.find(); tries++) {
        if (matcher.end() > matcher.start()) spans.push([matcher.start(), matcher.end()]);
      }
      return spans;
    },
  };
}
