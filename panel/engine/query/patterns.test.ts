import { expect, test } from 'vitest';
import { noisyEvents } from '../../../e2e/support/noisy-log.ts';
import { toLine } from '../../../runtime/format/line.ts';
import { Pack, toPackEntry } from '../../../runtime/format/pack.ts';
import { record } from '../../../runtime/testing/harness.ts';
import { parseLine } from '../parse-line.ts';
import { parsePack } from '../session/parse-pack.ts';
import { mask } from '../table/mask.ts';
import { logOf, open } from '../testing.ts';
import { trendOf } from './census.ts';
import { View } from './view.ts';

function censusOf(events) {
  const view = new View(logOf(events), { fold: false, countsPatterns: true });
  view.scan(Number.POSITIVE_INFINITY);
  return { patterns: view.census.patterns(), rows: view.log, span: view.census.span(view.log) };
}

const shapesOf = (events) => censusOf(events).patterns.map(({ pattern, count }) => [count, pattern.text]);

test.each([
  ['took 12.5 ms', 'took * ms'],
  ['took -3ms.', 'took *.'],
  ['order 3f2b8c1e-9d4a-4c7b-8e21-5a6f0b9d7c13 paid', 'order * paid'],
  ['commit deadbeefcafe built', 'commit * built'],
  ['from 10.0.4.17:8030 and fe80::1c2d:beef', 'from * and *'],
  ['mail to ann@example.com', 'mail to *'],
  ['GET /users/42/orders?page=2 done', 'GET /users/*/orders* done'],
  ['no user "Ann Lee" here', 'no user * here'],
  ['state {id: 1, name: "tea"} kept', 'state {*} kept'],
  ["it's not ready, isn't it", "it's not ready, isn't it"],
  ['first line\n  at second', 'first line'],
])('%j has the shape %j', (message, shape) => {
  expect(mask(message)).toBe(shape);
});

test('an argument is a blank, even where it is a plain word', () => {
  const added = (item) => ({ message: `added ${item} to the cart`, args: [item] });
  expect(shapesOf([added('green tea'), added('jam')])).toEqual([[2, 'added * to the cart']]);
});

test('a word that takes many values becomes a blank, and two outcomes stay apart', () => {
  const names = ['ann', 'bob', 'cy', 'dee', 'eve'].map((name) => `user ${name} signed in`);
  const messages = [...names, 'the card was accepted', 'the card was accepted', 'the card was declined'];
  expect(shapesOf(messages.map((message) => ({ message })))).toEqual([
    [5, 'user * signed in'],
    [2, 'the card was accepted'],
    [1, 'the card was declined'],
  ]);
});

/** The events of some calls, as they reach the panel in a pack. */
function packed(write) {
  const { log, events } = record();
  write(log);
  const pack = new Pack(events[0]);
  for (const event of events) pack.add(toPackEntry(event));
  return [...parsePack(pack.toText())];
}

const shapesOfCalls = (write) => shapesOf(packed(write).map(({ event }) => event));

test('a template is one pattern whatever its values, from a pack, a line or a file', async () => {
  const entries = packed((log) => {
    for (const value of [true, null, 7, 'on', [1, 2], { a: 1 }]) log.info('flag set to {}', value);
  });
  const lines = entries.map(({ event }) => toLine(event));
  const annotated = lines.map((line) => JSON.stringify({ ...JSON.parse(line), host: 'a' }));
  const files = await Promise.all([lines, annotated].map((each) => open([each.join('\n')])));
  for (const events of [entries.map(({ event }) => event), lines.map(parseLine), ...files.map(({ events }) => events)])
    expect(shapesOf(events)).toEqual([[6, 'flag set to *']]);
});

test('templates that differ in one word or number stay apart', () => {
  const templates = ['cart {} was opened', 'cart {} was paid', 'cart {} was lost', 'cart {} was sent'];
  templates.push('HTTP 404 for %s', 'HTTP 500 for %s');
  const shapes = shapesOfCalls((log) => {
    for (const template of templates) log.info(template, true);
    log.info('{user} left', { user: 'ann' });
  });
  expect(shapes).toEqual([...templates.map((template) => [1, template.replace(/\{}|%s/, '*')]), [1, '* left']]);
});

test('a message that the app put together is grouped by its shape, also where it has arguments', () => {
  const shapes = shapesOfCalls((log) => {
    for (let id = 0; id < 20; id++) log.info(`order ${id} paid by {}`, 'card');
    for (let id = 0; id < 3; id++) log.info(`order ${id} saved`, { id });
    for (let id = 0; id < 2; id++) log.info('{}', `took ${id} ms`);
  });
  expect(shapes).toEqual([
    [20, 'order * paid by *'],
    [3, 'order * saved {*}'],
    [2, 'took * ms'],
  ]);
});

test('2,000 lines that the app interpolated itself come down to their nine shapes, each with its trend', () => {
  const events = noisyEvents().map(([time, level, logger, message]) => ({ time, level, logger, message }));
  expect(shapesOf(events)).toEqual([
    [580, '* has done * of its work'],
    [400, 'The lease of * has not been renewed for * seconds'],
    [200, 'Room is left for <memory:*, cores:*>'],
    [200, '* was placed on * after * ms'],
    [200, 'The address of the name node changed from * to *'],
    [200, 'Connecting again to *, after * tries'],
    [199, 'Served /jobs/*/counters* to *'],
    [20, 'The resource manager does not answer'],
    [1, 'No route to host *'],
  ]);
  const { patterns, rows, span } = censusOf(events);
  expect(trendOf(patterns[1], rows, span, 4)).toEqual([0, 0, 200, 200]);
  expect(trendOf(patterns[1], rows, [span[0], span[0] + 3], 4)).toEqual([0, 0, 0, 400]);
  expect(trendOf(patterns[3], rows, span, 4)).toEqual([100, 100, 0, 0]);
});

test('a log with no end of shapes still counts every event', () => {
  const word = (number) => number.toString(26).replace(/\d/g, (digit) => 'qrstuvwxyz'[digit]);
  const events = Array.from({ length: 31_000 }, (_, index) => ({ message: `x${word(index)}` }));
  const shapes = shapesOf(events);
  expect(shapes[0]).toEqual([1000, 'Messages of too many other shapes']);
  expect(shapes.reduce((sum, [count]) => sum + count, 0)).toBe(31_000);
}, 30_000);

test('errors of one call stay apart, and so do requests, but for their ids', () => {
  const shapes = shapesOfCalls((log) => {
    for (const error of [new TypeError('no total'), new TypeError('no total'), new RangeError('size 7')]) {
      log.error('Uncaught {}', String(error), error);
      log.warn('order {} failed', 3, error);
    }
    for (const [method, url] of [
      ['GET', '/users/1'],
      ['GET', '/users/2?full=1'],
      ['POST', '/orders'],
    ])
      log.with({ method, url }).info('#{} {} {} answered 404', 1, method, url);
  });
  expect(shapes.map((shape) => shape.join(' ')).sort()).toEqual([
    '1 #* POST /orders answered 404',
    '1 Uncaught RangeError: size *',
    '1 order * failed RangeError: size *',
    '2 #* GET /users/* answered 404',
    '2 Uncaught TypeError: no total',
    '2 order * failed TypeError: no total',
  ]);
});
