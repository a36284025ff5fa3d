import fc from 'fast-check';
import { expect, test } from 'vitest';
import { found, LEVELS, logOf } from '../testing.ts';
import { parseQuery } from './query.ts';

const LOG = logOf([
  { message: 'GET https://a.example/x status=500', logger: 'net' },
  { message: 'say "hi" (twice)', logger: 'network', level: 'WARN', intLevel: 300, thread: 'worker' },
  { message: 'paid', logger: '', level: 'DEBUG', intLevel: 500, context: { status: 500 } },
]);

test.each([
  ['', [0, 1, 2]],
  ['get /X', [0]],
  ['https://a.example', [0]],
  ['(twice', [1]],
  ['"\\"hi\\" ("', [1]],
  ['net', [0, 1]],
  ['logger:net', [0]],
  ['-logger:net', [1, 2]],
  ['logger:root', [2]],
  ['status=500', [0, 2]],
  ['level>=Warning', [1]],
  ['level >= warn', [1]],
  ['" level = x"', []],
  ['level<info', [2]],
  ['level:info', [0]],
  ['thread:worker', [1]],
  ['-/^(get|say) /', [2]],
])('%s', (query, indexes) => {
  expect(found(query, LOG)).toEqual(indexes);
});

test.each([
  ['/a(/', 'is not a usable expression'],
  ['/(?=a)/', 'look-around'],
  ['"open', 'A quote is not closed'],
  ['logger:', 'Write logger:name'],
])('%s gets a hint, and hides nothing', (query, hint) => {
  expect(parseQuery(query, LEVELS).problem.message).toContain(hint);
  expect(found(query, LOG)).toEqual([0, 1, 2]);
});

test('any text is a query', () => {
  const query = fc.string({ unit: fc.constantFrom(...'/\\"-:=<>()[]*+?|^$ a1', 'level', 'logger') });
  const property = fc.property(query, (text) => {
    for (const matcher of parseQuery(text, LEVELS).highlights) expect(matcher.spans('a1 a').flat()).not.toContain(-1);
    expect(found(text, LOG).length).toBeLessThanOrEqual(3);
  });
  fc.assert(property, { seed: 5, numRuns: 2000 });
});
