import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { captureActivity } from '../../index.ts';
import { isolate, record, troubles } from '../../testing/harness.ts';
import { createActivityLog } from './activity-log.ts';
import { bodyArgs } from './body.ts';
import { errorsIn, operationOf } from './graphql.ts';

// What needs a browser is in e2e/runtime/activity.spec.ts and e2e/wide/activity*.spec.ts.
isolate();

test.each([
  [{}, 'It needs a page or a worker'],
  [null, 'Expected an object'],
  [{ ignored: [] }, 'Unknown key "ignored". Known: logger, context, ignore, trace'],
  [{ ignore: '/health' }, 'ignore is a list'],
  [{ ignore: [''] }, 'ignore cannot hold ""'],
  [{ ignore: [7] }, 'ignore cannot hold "7"'],
  [{ trace: true }, 'trace is a list'],
  [{ trace: ['api.shop.example'] }, 'trace holds origins'],
  [{ trace: ['localhost:3000'] }, 'trace holds origins'],
  [{ trace: ['https://shop.example/api'] }, 'trace holds origins'],
  [{ trace: ['https://*.shop.example'] }, 'trace holds origins'],
])('the options %j are refused with their cause, and nothing is wrapped', (options, cause) => {
  const before = fetch;
  captureActivity(options)();
  expect(troubles()).toEqual([expect.stringContaining(`captureActivity() changed nothing: Error: ${cause}`)]);
  expect(fetch).toBe(before);
});

test.each([
  ['{"a":1}', { body: { a: 1 } }],
  ['[error] no', { body: '[error] no' }],
  ['{"a":[1,2],"b":"one two three four"}', { body: { a: [1, 2], b: 'one two ' }, cut: true }],
  ['{"a":{"b":"}"},"a very long key":1}', { body: { a: { b: '}' } }, cut: true }],
  ['the card is number 4111111111111111', { body: 'the card is number ', cut: true }],
])('the body %s, in 26 characters', (text, arg) => expect(bodyArgs(text, 26)).toEqual([arg]));

test('JSON that is cut anywhere is still an object, so that its paths are redacted', () => {
  fc.assert(
    fc.property(fc.dictionary(fc.string(), fc.jsonValue()), fc.nat(200), (value, size) => {
      expect(bodyArgs(JSON.stringify(value), size + 1)[0].body).toBeTypeOf('object');
    }),
    { seed: 20, numRuns: 500 },
  );
});

test.each([
  ['', '{"operationName":"Cart","query":"query Cart { id }"}', 'Cart'],
  ['', '{"operationName":null,"query":"fragment F on T { id }\\nmutation Pay($id: ID) { pay }"}', 'Pay'],
  ['', '{"query":"{ cart { id } }"}', 'anonymous'],
  ['', '[{"query":"query A { a }"},{"query":"query B { b }"}]', 'A,B'],
  ['?operationName=Cart&extensions=%7B%7D', '', 'Cart'],
  ['?query=query+Cart%7Bid%7D', '', 'Cart'],
  ['?query=tea', '', ''],
  ['', '{"query":{"match_all":{}}}', ''],
  ['', '{"query":"my subscription"}', ''],
  ['', '{"query":', ''],
])('the operation of %s %s is "%s"', (search, body, name) => {
  expect(operationOf(new URL(`https://shop.example/api${search}`), body)).toBe(name);
});

test("only a response's own errors count", () => {
  expect(['{"data":{"errors":[1]}}', '{"errors":[]}', '[{"data":1},{"errors":[2]}]'].map(errorsIn)).toEqual([
    '',
    '',
    '{"errors":[2]}',
  ]);
});

function activityLog(level) {
  vi.useFakeTimers();
  const { log, events } = record({ root: { level, appenders: ['out'] } });
  const sum = () => events.reduce((total, { context }) => total + (context.dropped ?? 1), 0);
  return { ...createActivityLog(log, new AbortController().signal), events, sum };
}

test('an hour of polling leaves few events, counts the rest, and does not hide other requests', () => {
  const { write, events, sum } = activityLog('INFO');
  for (let poll = 0; poll < 36_000; poll++) {
    write('INFO', {}, 'GET {}', `/poll?at=${poll}`);
    vi.advanceTimersByTime(100);
  }
  write('ERROR', {}, 'GET {}', '/poll?at=0');
  write('INFO', {}, 'GET {}', '/cart');
  expect(events.slice(-2).map(({ message }) => message)).toEqual(['GET /poll?at=0', 'GET /cart']);
  vi.runAllTimers();
  expect(events.length).toBeLessThan(850);
  expect(sum()).toBe(36_002);
});

test.each(['INFO', 'DEBUG'])('at %s, a flood of addresses that all differ is bounded, and spares failures', (level) => {
  const { write, events, sum } = activityLog(level);
  for (let index = 0; index < 5000; index++)
    write(
      'INFO',
      {},
      'GET {}',
      `${index}`.replace(/\d/g, (digit) => 'abcdefghij'[digit]),
    );
  write('WARN', {}, 'GET {}', '/cart');
  vi.runAllTimers();
  expect([events.length, sum()]).toEqual([1002, 5001]);
});
