import fc from 'fast-check';
import { expect, test } from 'vitest';
import { eventOf, isolate, record, troubles } from '../testing/harness.ts';

const copyOf = (value) => eventOf((log) => log.info('{}', value)).args[0];

isolate();

test('the work depends on the limits, and not on the value', () => {
  let reads = 0;
  const endless = () =>
    new Proxy([], {
      get(target, key) {
        reads++;
        return key === 'length' ? 1e9 : /^\d+$/.test(String(key)) ? endless() : target[key];
      },
    });
  expect(JSON.stringify(copyOf(endless()))).toContain('[cut: ');
  // Ten for each of the 2,000 values that a call may have.
  expect(reads).toBeLessThan(20_000);
});

test.each([
  ['many long strings', Array(200).fill('x'.repeat(1e6))],
  ['many keys', Object.fromEntries(Array.from({ length: 5000 }, (_, index) => [`${index}`.padEnd(5000, 'k'), 1]))],
  ['a shared branch', Array.from({ length: 30 }).reduce((inner) => [inner, inner], 'leaf')],
  ['a large Map', new Map(Array.from({ length: 100_000 }, (_, index) => [index, index]))],
  ['a large typed array', new Float64Array(1e6)],
])('%s gives a bounded line, marked as cut', (_name, value) => {
  const line = JSON.stringify(eventOf((log) => log.info('{}', value)));
  expect(line).toContain('[cut: ');
  expect(line.length).toBeLessThan(250_000);
});

test('a number that JSON lacks keeps its text', () => {
  expect(copyOf([Number.NaN, Number.POSITIVE_INFINITY]).map(({ $value }) => $value)).toEqual(['NaN', 'Infinity']);
});

test('an object seen twice is not a cycle', () => {
  const shared = { a: 1 };
  expect(copyOf([shared, shared])).toEqual([{ a: 1 }, { a: 1 }]);
});

test('an iterator is not used up', () => {
  const iterator = [1, 2].values();
  copyOf(iterator);
  expect([...iterator]).toEqual([1, 2]);
});

test("the app's keys stay apart from the format's, and from the prototype", () => {
  expect(copyOf({ $type: 'Date', $value: 'x' })).toEqual({ $$type: 'Date', $$value: 'x' });
  expect(JSON.stringify(copyOf(JSON.parse('{"__proto__":{"a":1}}')))).toBe('{"__proto__":{"a":1}}');
});

test('a getter or toJSON that logs does not loop, and both events arrive', () => {
  const { log, messages } = record();
  const value = {
    get name() {
      log.info('read {}', value);
      return 'ann';
    },
  };
  log.info('outer {}', value);
  expect(messages()).toEqual(['outer {name: "ann"}', 'read {name: "ann"}']);
  expect(troubles().join()).toContain('to end a loop');
});

test('any value gives one line of JSON, and is left as it was', () => {
  const anything = fc.anything({
    withBigInt: true,
    withBoxedValues: true,
    withDate: true,
    withMap: true,
    withNullPrototype: true,
    withSet: true,
    withSparseArray: true,
    withTypedArray: true,
    withUnicodeString: true,
  });
  const { log, events } = record({ redact: ['a*'] });
  const property = fc.property(anything, (value) => {
    const before = fc.stringify(value);
    log.info('{}', value);
    const [event] = events.splice(0);
    expect(JSON.stringify(JSON.parse(JSON.stringify(event)).args)).toBe(JSON.stringify(event.args));
    expect(event.message).not.toContain('unreadable');
    expect(fc.stringify(value)).toBe(before);
  });
  fc.assert(property, { seed: 4, numRuns: 500 });
  expect(troubles()).toEqual([]);
});
