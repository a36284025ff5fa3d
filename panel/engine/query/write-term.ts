import type { Query } from './query.ts';
import { isBuiltIn } from './terms.ts';

const MAX_VALUE = 200;

const quote = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`;

/** The part of a value that fits in the box, which has one line. */
const startOf = (text: string): string => text.slice(0, MAX_VALUE).split(/[\r\n\u2028\u2029]/)[0] as string;

/** A value as it is typed after a key. */
export function valueWord(text: string): string {
  const start = startOf(text);
  if (start !== text) return `${quote(start)}*`;
  return /^[^\s"()*<>=][^\s"()*]*$/.test(text) ? text : quote(text);
}

/** A field's path as it is typed before a value. */
export const keyWord = (path: string): string =>
  /^[\p{L}\p{N}_$@][\p{L}\p{N}_.$@-]*$/u.test(path) && !isBuiltIn(path) && !/^(message|file)$/.test(path)
    ? path
    : quote(path);

/** The term that selects this level, logger, marker, thread, run or file. */
export const propertyTerm = (name: string, value: string): string => `${name}:${valueWord(value)}`;

export const fieldTerm = (path: string, value: string): string => `${keyWord(path)}=${valueWord(value)}`;

export const textTerm = (text: string): string => quote(startOf(text.trimStart()));

/** Finds a value in any field, whatever another tool has named it, and in the text. */
export const anywhereTerm = (value: string): string => `*=${valueWord(value)} OR ${textTerm(value)}`;

/** The search with one more term that must hold. The term's opposite gives way to it. */
export function withTerm({ text, clauses, isAlternative }: Query, term: string): string {
  if (isAlternative) return `(${text.trim()}) ${term}`;
  // A term within brackets cannot be taken out alone.
  const spanOf = (wanted: string) =>
    clauses.find(({ span }) => text.slice(...span) === wanted && !/AND\s*$|\(/.test(text.slice(0, span[0])))?.span;
  if (spanOf(term)) return text;
  const opposite = spanOf(term.startsWith('-') ? term.slice(1) : `-${term}`);
  return opposite ? text.slice(0, opposite[0]) + term + text.slice(opposite[1]) : `${text.trim()} ${term}`.trim();
}
