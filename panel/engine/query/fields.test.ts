import fc from 'fast-check';
import { expect, test } from 'vitest';
import { found, LEVELS, logOf } from '../testing.ts';
import { adviceOn } from './advice.ts';
import { parseQuery } from './query.ts';
import { suggest } from './suggest.ts';
import { fieldTerm, withTerm } from './write-term.ts';

const error = (message, more) => ({ $type: 'Error', name: 'Error', message, stack: '', ...more });

const LOG = logOf([
  { message: 'got', logger: 'shop.httpClient', args: [{ status: 503, ms: 1200, user: { id: 'u3' } }] },
  { message: 'got', logger: 'shop.cart', args: ['x', { status: 200, ms: 1.25, tags: ['gift', 'new'], coupon: 'A' }] },
  { message: 'paid', logger: 'pay.CardClient', context: { status: '404', ms: '250' } },
  { message: 'map', logger: 'shopping', data: { status: 50, items: [{ sku: 'tea' }, { sku: 'jam' }], coupon: null } },
  { message: 'failed', logger: 'pay', error: error('top', { status: 500, cause: error('disk is full') }) },
]);

test.each([
  ['status=503', [0]],
  ['status:503', [0]],
  ['status: 503', [0]],
  ['status=404', [2]],
  ['status=50', [3]],
  ['status=5', []],
  ['status!=200', [0, 2, 3, 4]],
  ['status:5*', [0, 3, 4]],
  ['ms>=250', [0, 2]],
  ['ms < 1.5', [1]],
  ['ms>250 ms<=1200', [0]],
  ['user.id:u3', [0]],
  ['user:*', [0]],
  ['tags:gift', [1]],
  ['items.sku=jam', [3]],
  ['coupon:*', [1]],
  ['-coupon:*', [0, 2, 3, 4]],
  ['logger:shop', [0, 1]],
  ['logger:shop*', [0, 1, 3]],
  ['logger:*Client', [0, 2]],
  ['paid OR map', [2, 3]],
  ['got AND NOT status=200', [0]],
  ['(paid OR got) -tags:gift', [0, 2]],
  ['paid OR got status=200', [1, 2]],
  ['NOT (got OR paid)', [3, 4]],
  ['-(status=503 OR status=200)', [2, 3, 4]],
  ['status:(503 OR 404)', [0, 2]],
  ['paid or map', []],
  ['"disk is full"', [4]],
  ['error.cause.message:disk*', [4]],
  ['err.status=500', [4]],
])('%s', (query, indexes) => {
  expect(parseQuery(query, LEVELS).problem).toBeUndefined();
  expect(found(query, LOG)).toEqual(indexes);
});

test.each([
  ['(a OR b', 'not closed', [0, 1]],
  ['a OR b) c', 'closes none', [6, 7]],
  ['a OR', 'OR needs a term', [2, 4]],
  ['AND a', 'AND needs a term', [0, 3]],
  ['a NOT', 'NOT needs a term', [2, 5]],
  ['a user="ann', 'quote is not closed', [2, 11]],
])('%s says what cannot be read, and where', (query, message, span) => {
  expect(parseQuery(query, LEVELS).problem).toEqual({ message: expect.stringContaining(message), span });
});

test('AND, OR, NOT and brackets mean what they do in logic', () => {
  const words = ['a1', 'b1', 'c1'];
  const sets = Array.from({ length: 8 }, (_, bits) => words.filter((_, at) => bits & (1 << at)));
  const log = logOf(sets.map((set) => ({ message: set.join(' ') })));
  const { formula } = fc.letrec((tie) => ({
    formula: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(...words).map((word) => ({ text: word, holds: (set) => set.includes(word) })),
      tie('formula').map(({ text, holds }) => ({ text: `NOT ${text}`, holds: (set) => !holds(set) })),
      fc.tuple(tie('formula'), fc.constantFrom('AND', 'OR'), tie('formula')).map(([a, operator, b]) => ({
        text: `(${a.text} ${operator} ${b.text})`,
        holds: (set) => (operator === 'OR' ? a.holds(set) || b.holds(set) : a.holds(set) && b.holds(set)),
      })),
    ),
  }));
  const property = fc.property(formula, ({ text, holds }) => {
    expect(found(text, log)).toEqual(sets.flatMap((set, at) => (holds(set) ? at : [])));
  });
  fc.assert(property, { seed: 5, numRuns: 300 });
});

test('a click on any value finds its event, or leaves it out, whatever was searched for before', () => {
  const key = fc
    .oneof(fc.string({ minLength: 1 }), fc.constantFrom('level', 'message', 'OR'))
    .filter((each) => each[0] !== '$');
  const value = fc.oneof(fc.string(), fc.integer(), fc.constantFrom('OR', '*', 'two\nlines', '(', '-1', true, null));
  const property = fc.property(key, value, fc.constantFrom('', 'x', 'x OR y', '-z'), (key, value, before) => {
    const log = logOf([{ message: 'x', args: [{ [key]: value }] }, { message: 'x' }]);
    const term = fieldTerm(key, `${value}`);
    expect(found(withTerm(parseQuery(before, LEVELS), term), log)).toEqual([0]);
    expect(found(withTerm(parseQuery(before, LEVELS), `-${term}`), log)).toEqual([1]);
  });
  fc.assert(property, { seed: 5, numRuns: 500 });
});

test('a term is added once, and takes the place of its opposite', () => {
  expect(withTerm(parseQuery('a=1 b', LEVELS), 'a=1')).toBe('a=1 b');
  expect(withTerm(parseQuery('a=1 b', LEVELS), '-a=1')).toBe('-a=1 b');
});

test.each([
  ['sta', ['status=', 'error.status=']],
  ['got -us', ['user.id=']],
  ['(sk', ['items.sku=']],
  ['status=5', ['503', '50', '500']],
  ['status=503', []],
  ['tags:', ['gift', 'new']],
  ['logger:card', ['pay.CardClient']],
  ['lev', ['level:']],
  ['"sta', []],
])('after %j it suggests %j', (search, words) => {
  expect(suggest(search, search.length, LOG).words).toEqual(words);
});

test.each([
  ['staus=503', 'No event has a field "staus". Did you mean "status"?'],
  ['id=u3', 'No event has a field "id". Did you mean "user.id"?'],
  ['tags=old', 'Its values include gift, new.'],
  ['ms>fast', 'Only a number or an ISO date can follow >.'],
  ['logger:cart', 'Did you mean logger:shop.cart?'],
  ['or', 'As an operator, it is written OR.'],
])('%s, which finds nothing, gets advice', (search, advice) => {
  expect(adviceOn(parseQuery(search, LEVELS).clauses[0].term, LOG)).toBe(advice);
});
