import { expect, test } from 'vitest';
import { timeFormatOf } from '../../state/time-format.ts';
import { found, LEVELS, logOf } from '../testing.ts';
import { offerFor } from './offer.ts';
import { parseQuery } from './query.ts';

const at = (...parts) => new Date(2030, 0, ...parts).getTime();
const stack = 'NullPointerException: x\n    at chargeCard (https://shop.example/index-4f.js:1:2345)';
const error = { $type: 'Error', name: 'NullPointerException', message: 'x', stack };

const LOG = logOf([
  { time: at(9, 8, 6, 26, 500), message: 'failed', level: 'FATAL', intLevel: 100, error },
  { time: at(9, 18, 6, 26, 120), message: 'resized -- twice', thread: 'thumbnails', context: { user: 'beatrix' } },
  { time: at(10, 18, 6, 27), message: 'ran push --force -> done', marker: { name: 'DEPLOY', parents: [] } },
  { time: at(10, 19, 0, 0), message: 'moved by -5 px *** at 18:06:26' },
]);

test.each([
  ['chargeCard', [0]],
  ['index-4f.js:1:2345', [0]],
  ['thumbnails', [1]],
  ['main', []],
  ['FATAL', [0]],
  ['-fatal', [1, 2, 3]],
  ['fat', []],
  ['deploy', [2]],
  ['*Exception', [0]],
  ['null*tion', [0]],
  ['tion*null', []],
  ['"*Exception"', []],
  ['***', [3]],
  ['18:06:26', [1, 3]],
  ['18:06', [1, 2, 3]],
  ['8:06:26.5', [0]],
  ['06:26.1', []],
  ['01-10 18:06:27.000', [2]],
  ['2030-01-09', [0, 1]],
  ['resized -- twice', [1]],
  ['push --force -> done', [2]],
])('%s finds what is on screen', (query, indexes) => {
  expect(found(query, LOG)).toEqual(indexes);
});

test.each([
  ['beatrix', 'user=beatrix', [1]],
  ['moved by -5 px', '"moved by -5 px"', [3]],
  ['pay.ts:12', '"index-4f.js:1:2345"', [0]],
])('%s finds nothing, and %s is offered', (text, term, indexes) => {
  const query = parseQuery(text, LEVELS);
  const mapped = new Map([['https://shop.example/src/pay.ts:12:3', 'index-4f.js:1:2345']]);
  expect(found(text, LOG)).toEqual([]);
  expect(offerFor(query, query.clauses.at(-1), LOG, mapped)).toEqual({ term, span: [0, text.length] });
  expect(found(term, LOG)).toEqual(indexes);
});

test.each([
  [at(9, 23), '08:06:26.000'],
  [at(10), '01-09 08:06:26.000'],
  [at(400), '2030-01-09 08:06:26.000'],
])('a time has as much of its date as differs within the log', (last, text) => {
  const first = at(9, 8, 6, 26);
  expect(timeFormatOf(logOf([{ time: first }, { time: last }])).write(first)).toBe(text);
});
