import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fixedEvent } from '../../../runtime/testing/harness.ts';
import { EventLog } from '../table/event-log.ts';
import { logOf, rowsOf } from '../testing.ts';
import { View } from './view.ts';

const itemsOf = (view) => Array.from({ length: view.length }, (_, index) => view.itemAt(index));
const censusOf = (view) => new Map(view.census.patterns().map(({ pattern, positions }) => [pattern.text, positions]));

test('a view that is kept up as late batches come and old rows go equals one made afresh', () => {
  const event = fc.record({ time: fc.nat(5000), message: fc.constantFrom('a', 'b', 'hidden') });
  const batch = fc.record({
    source: fc.constantFrom('main', 'next', 'worker'),
    events: fc.array(event, { maxLength: 8 }),
  });
  const options = { fold: true, countsPatterns: true, tests: [(row) => row.text !== 'hidden'] };
  const property = fc.property(fc.array(batch), (batches) => {
    const log = new EventLog({ events: 30, bytes: 1e9 });
    const kept = new View(log, options);
    let total = 0;
    for (const { source, events } of batches) {
      const thread = source === 'worker' ? source : 'main';
      log.add(
        events.map((fields) => fixedEvent({ ...fields, run: source, thread, seq: ++total })),
        source,
      );
      kept.scan(Number.POSITIVE_INFINITY);
    }
    const counted = kept.histogram.buckets.flat().reduce((sum, count) => sum + count, 0);
    const fresh = new View(log, options);
    fresh.scan(Number.POSITIVE_INFINITY);

    expect(itemsOf(kept)).toEqual(itemsOf(fresh));
    expect(censusOf(kept)).toEqual(censusOf(fresh));
    expect(counted).toBe(fresh.eventCount);
    expect(log.length + log.evicted).toBe(total);
    expect(rowsOf(log).map(({ order }) => order)).toEqual(
      rowsOf(log)
        .map(({ order }) => order)
        .toSorted((a, b) => a - b),
    );
    for (const run of ['main', 'next', 'worker']) {
      const seqs = rowsOf(log)
        .filter(({ origin }) => origin.run === run)
        .map(({ seq }) => seq);
      expect(seqs).toEqual(seqs.toSorted((a, b) => a - b));
    }
  });
  fc.assert(property, { seed: 5, numRuns: 300 });
});

function foldedView(events, options) {
  const view = new View(logOf(events), { fold: true, ...options });
  view.scan(Number.POSITIVE_INFINITY);
  return view;
}

const repeatsOf = (view) => itemsOf(view).map(({ repeats }) => repeats);
const thrownAt = (line) => ({
  $type: 'Error',
  name: 'Error',
  message: 'x',
  stack: `Error: x\n    at f (a.js:${line}:1)`,
});

test('events that only a search has made neighbours are not folded', () => {
  const events = ['a', 'a', 'b', 'a'].map((message) => ({ message }));
  expect(repeatsOf(foldedView(events, { tests: [(row) => row.text === 'a'] }))).toEqual([2, 1]);
});

test.each([
  ['stack', (line) => ({ error: thrownAt(line) })],
  ["cause's stack", (line) => ({ error: { ...thrownAt(1), cause: thrownAt(line) } })],
  ["argument's stack", (line) => ({ args: [thrownAt(line)] })],
  ['call site', (line) => ({ location: { file: 'a.js', line } })],
  ['marker', (line) => ({ marker: { name: `M${line}`, parents: [] } })],
  ['context stack', (line) => ({ contextStack: [`${line}`] })],
])('events that differ in their %s are not folded', (_, fields) => {
  expect(repeatsOf(foldedView([1, 1, 2].map(fields)))).toEqual([2, 1]);
});

test('unfolded repeats stay so in the next view, and folded ones are copied with their line', () => {
  const options = { fold: true, unfolded: new WeakSet() };
  const view = foldedView(
    ['a', 'a', 'b', 'b', 'b'].map((message) => ({ message })),
    options,
  );
  const rows = rowsOf(view.log);
  expect(
    view
      .withRepeats(new Set([rows[2], rows[0]]), 9)
      .map(({ text }) => text)
      .join(''),
  ).toBe('aabbb');
  view.unfold(0);
  const next = new View(view.log, options);
  next.scan(Number.POSITIVE_INFINITY);
  expect([repeatsOf(view), repeatsOf(next)]).toEqual([
    [1, 1, 3],
    [1, 1, 3],
  ]);
});
