import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toLine } from '../../../runtime/format/line.ts';
import { fixedEvent } from '../../../runtime/testing/harness.ts';
import { found, rowsOf } from '../testing.ts';
import { EventLog } from './event-log.ts';
import { StreamRows } from './stream-rows.ts';

const PARTS = 'time seq level intLevel logger text more frames site markers fields'.split(' ');
const partsOf = (row) => PARTS.map((part) => row[part]);
const maybe = (value) => fc.option(value, { nil: undefined });
const text = fc.oneof(fc.constantFrom('', 'paid', 'a\nb', '\ud800'), fc.string({ unit: 'binary', maxLength: 30 }));
const fields = fc.dictionary(
  fc.constantFrom('id', 'a.b', 'user'),
  fc.oneof(text, fc.integer(), fc.record({ id: text })),
  {
    noNullPrototype: true,
  },
);
const anyEvent = fc.record({
  seq: fc.oneof(fc.nat(), fc.maxSafeInteger()),
  logger: fc.constantFrom('', 'shop', 'shop.cart'),
  thread: fc.constantFrom('main', 'worker'),
  message: text,
  template: maybe(text),
  args: fc.array(fc.oneof(text, fields), { maxLength: 2 }),
  error: maybe(fc.record({ $type: fc.constant('Error'), name: fc.constant('Error'), message: text, stack: text })),
  marker: maybe(fc.record({ name: text, parents: fc.constant([{ name: 'P', parents: [] }]) })),
  context: maybe(fields),
  data: maybe(fields),
  location: maybe(fc.record({ file: text, line: fc.nat(3) })),
});

test('events come back whole from blocks that are packed or open, and read as they do on a stream', () => {
  const events = fc.sample(anyEvent, { seed: 22, numRuns: 2500 }).map((each, time) => fixedEvent({ ...each, time }));
  const log = new EventLog();
  for (let start = 0; start < events.length; start += 700) log.add(events.slice(start, start + 700));
  const stream = new StreamRows();
  expect(rowsOf(log).map(({ event }) => toLine(event))).toEqual(events.map(toLine));
  expect(rowsOf(log).map(partsOf)).toEqual(events.map((event) => partsOf(stream.rowOf(event))));
});

const numbered = (from, to, fields) =>
  Array.from({ length: to - from }, (_, at) =>
    fixedEvent({ time: from + at, message: `line ${from + at}`, ...fields }),
  );

test('a large log deflates its blocks, and gives their events back', () => {
  const log = new EventLog();
  const args = ['x'.repeat(20_000)];
  for (let from = 0; from < 1500; from += 100) log.add(numbered(from, from + 100, { message: args[0], args }));
  expect(log.bytes).toBeLessThan(45_000_000);
  expect([log.at(0).event.args, log.at(1400).event.args]).toEqual([args, args]);
});

test('a row keeps its object and its event, though earlier rows come, and it and its block go', () => {
  const log = new EventLog({ events: 5000, bytes: 1e9 });
  log.add(numbered(100, 200));
  const row = log.at(50);
  log.add(numbered(0, 10, { run: 'earlier' }));
  expect([log.positionOf(row), log.at(60) === row]).toEqual([60, true]);
  for (let from = 200; from < 20_000; from += 100) log.add(numbered(from, from + 100));
  expect([log.positionOf(row), row.event.message]).toEqual([-1, 'line 150']);
  expect([log.at(0).text, log.at(log.length - 1).text]).toEqual([`line ${20_000 - log.length}`, 'line 19999']);
});

test('the oldest go when the memory is full', () => {
  const log = new EventLog({ events: 1e6, bytes: 1_000_000 });
  for (let from = 0; from < 3000; from += 10) log.add(numbered(from, from + 10, { message: 'x'.repeat(1000) }));
  expect(log.bytes).toBeLessThanOrEqual(1_050_000);
  expect(log.length).toBeGreaterThan(600);
  expect([log.length + log.evicted, log.counts.get('').byLogger.get('').total[2]]).toEqual([3000, log.length]);
});

test("removing one file's events frees them, and a copy made before still has them", () => {
  const log = new EventLog();
  log.add(numbered(0, 3000, { data: { kept: 1 } }), '', 'a.log');
  const { bytes } = log;
  log.add(numbered(0, 3000, { data: { secret: 1 }, run: 'b' }), '', 'b.log');
  const copy = log.copy();
  log.keep(({ file }) => file === 'a.log');
  expect([log.length, log.bytes, found('secret=1', log), [...log.fields.known.keys()]]).toEqual([
    3000,
    bytes,
    [],
    ['kept'],
  ]);
  expect(log.counts.get('').byLogger.get('').total[2]).toBe(3000);
  log.add(numbered(0, 3000, { message: 'later' }), '', 'c.log');
  expect([copy.length, copy.read(5999).event.data]).toEqual([6000, { secret: 1 }]);
});
