import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readRecordingLink, writeRecordingLink } from './recording-link.ts';

const read = (query) => readRecordingLink(query, (level) => ['DEBUG', 'TRACE'].includes(level));

test('a link says levels and a duration, and nothing else is read', () => {
  expect(read('logpane=root:debug%2Cbrowser.http%3ATRACE&logpane-for=1.5h&logpane-send=//x.example')).toEqual({
    levels: [
      ['', 'DEBUG'],
      ['browser.http', 'TRACE'],
    ],
    duration: 5_400_000,
  });
  expect(['', '&logpane-for=1d', '&logpane-for=5s'].map((rest) => read(`logpane=a:DEBUG${rest}`).duration)).toEqual([
    1_800_000, 86_400_000, 5000,
  ]);
});

test.each([
  ['logpane=', 'item 1'],
  ['logpane=shop', 'item 1'],
  ['logpane=:DEBUG', 'item 1'],
  ['logpane=a:DEBUG,', 'item 2'],
  ['logpane=a:DEBUG,b:CALL-US', 'item 2 of logpane names a level'],
  ['logpane=a%0Ab:DEBUG', 'item 1'],
  [`logpane=${'a'.repeat(201)}:DEBUG`, 'item 1'],
  [`logpane=${Array(101).fill('a:DEBUG')}`, 'more than 100'],
  ['logpane-for=30m', 'needs logpane once'],
  ['logpane=a:DEBUG&logpane=b:DEBUG', 'needs logpane once'],
  ['logpane=a:DEBUG&logpane-for=1441m', 'longer than a day'],
  ...['', '30', '0m', '-5m', '1e3s', '1w'].map((text) => [`logpane=a:DEBUG&logpane-for=${text}`, 'not a duration']),
])('%s is refused', (query, reason) => {
  expect(() => read(query)).toThrow(reason);
});

test('the parameters go before the route of a hash router', () => {
  const link = { levels: [['shop.checkout', 'DEBUG']], duration: 1_800_000 };
  expect(writeRecordingLink('https://shop.example/#/cart', link)).toBe(
    'https://shop.example/?logpane=shop.checkout:DEBUG&logpane-for=30m#/cart',
  );
});

test("any logger's name comes through", () => {
  const part = fc.constantFrom(...'a.:,%&#=+ ?/é$', '%2C', '%25', '😀');
  fc.assert(
    fc.property(fc.uniqueArray(fc.string({ unit: part }), { minLength: 1 }), (names) => {
      const link = { levels: names.map((name) => [name, 'DEBUG']), duration: 60_000 };
      expect(read(new URL(writeRecordingLink('https://shop.example/', link)).search)).toEqual(link);
    }),
    { seed: 1 },
  );
});
