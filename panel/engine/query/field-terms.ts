import { memoize } from '../memoize.ts';
import type { FieldValue } from '../table/fields.ts';
import type { RowTest } from '../table/row.ts';
import { isNumber, type Operator, unquote } from './tokens.ts';
import { wildcardOf } from './wildcard.ts';

type ValueTest = (value: FieldValue) => boolean;

const COMPARISONS: Record<string, (a: number, b: number) => boolean> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

/** A context's numbers are often text, and a bigint is its digits and an `n`. */
function numberOf(value: FieldValue): number {
  if (typeof value !== 'string') return typeof value === 'number' ? value : Number.NaN;
  return isNumber(value) || /^-?(\d+n|Infinity)$/.test(value) ? Number.parseFloat(value) : Number.NaN;
}

const dateOf = (value: FieldValue): number =>
  typeof value === 'string' && /^\d{4}-\d\d-\d\d/.test(value) ? Date.parse(value) : Number.NaN;

function equalTo(word: string): ValueTest {
  // As in Kibana, a field with no value is not present.
  if (word === '*') return (value) => value !== null && value !== 'undefined';
  const wildcard = wildcardOf(word);
  if (wildcard) return (value) => wildcard(`${value}`);
  const text = unquote(word);
  const number = numberOf(text);
  // Text is compared as text, since two long ids can be the same number.
  return (value) => (typeof value === 'number' ? value === number : `${value}` === text);
}

function comparedWith(operator: Operator, text: string): ValueTest {
  const compare = COMPARISONS[operator] as (a: number, b: number) => boolean;
  const measure = isNumber(text) ? numberOf : dateOf;
  const limit = measure(text);
  return (value) => compare(measure(value), limit);
}

/** The test of a field's path against a typed key. Another tool's `err` is read as the event's `error`. */
export function pathTest(key: string, includesMembers: boolean): (path: string) => boolean {
  const name = unquote(key);
  const names = [name, name.replace(/^err(?=\.|$)/, 'error')];
  const wildcard = wildcardOf(key);
  if (wildcard) return memoize(wildcard);
  if (includesMembers) return memoize((path) => names.some((each) => path === each || path.startsWith(`${each}.`)));
  return names[1] === name ? (path) => path === name : (path) => names.includes(path);
}

function hasField(isPath: (path: string) => boolean, isValue: ValueTest): RowTest {
  return ({ fields }) => {
    if (!fields) return false;
    for (let at = 0; at < fields.length; at += 2)
      if (isPath(fields[at] as string) && isValue(fields[at + 1] as FieldValue)) return true;
    return false;
  };
}

export const hasKey = (key: string): RowTest => hasField(pathTest(key, false), () => true);

/** One value at the path is enough, but for `!=`, which finds the events that have the field and no such value in it. */
export function fieldTest(key: string, operator: Operator, word: string): RowTest {
  const isPath = pathTest(key, word === '*');
  if (operator in COMPARISONS) return hasField(isPath, comparedWith(operator, unquote(word)));
  const isEqual = hasField(isPath, equalTo(word));
  if (operator !== '!=') return isEqual;
  const isPresent = hasKey(key);
  return (row) => isPresent(row) && !isEqual(row);
}
