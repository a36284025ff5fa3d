import { readFileSync } from 'node:fs';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import type { Logger } from './index.ts';

let getLogger: (name: string) => Logger;

beforeEach(async () => {
  vi.resetModules();
  ({ getLogger } = await import('./index.ts'));
});

afterEach(() => {
  for (const key of ['logpane', 'logpane.waiting']) delete globalThis[Symbol.for(key)];
  vi.restoreAllMocks();
});

/** Configures a copy of Logpane, by default today's, and returns it with the events that it gets. */
async function startApp(copy) {
  const logpane = copy ?? (await import('../index.ts'));
  const events = [];
  const out = { append: (event) => events.push(event) };
  logpane.configure({ appenders: { out }, root: { level: 'INFO', appenders: ['out'] }, redact: ['password'] });
  return { logpane, events, lines: () => events.map(({ level, logger, message }) => `${level} ${logger} ${message}`) };
}

test('with no Logpane it prints nothing, and has the methods of a logger', async () => {
  const printers = ['log', 'info', 'warn', 'error'].map((method) => vi.spyOn(console, method));
  const log = getLogger('lib');
  log.fatal('nobody listens');
  expect(printers.flatMap(({ mock }) => mock.calls)).toEqual([]);
  expect([log.isEnabled('debug'), log.isEnabled('INFO'), log.child('part').name]).toEqual([false, true, 'lib.part']);
  expect(getLogger('lib')).toBe(log);

  const real = new (await import('../index.ts')).LoggerContext('other').getLogger('lib');
  expect(Object.keys(log).toSorted()).toEqual([...Object.keys(real), 'log', 'isEnabled', 'with', 'child'].toSorted());
});

test('held calls are logged at configure(), in order, redacted and with their own times', async () => {
  const clock = vi.spyOn(Date, 'now').mockReturnValue(1000);
  const log = getLogger('lib');
  getLogger('lib.quiet');
  log.debug('not held');
  log.log('trace', 'not held');
  log.info('signed in {}', { password: 'x' });
  clock.mockReturnValue(2000);
  log.with({ id: 7 }).child('part').log('WARN', 'slow');
  clock.mockRestore();
  new (await import('../index.ts')).LoggerContext('widget').configure({});

  const { logpane, events, lines } = await startApp();
  log.info('later');
  expect(lines()).toEqual(['INFO lib signed in {password: "[REDACTED]"}', 'WARN lib.part slow', 'INFO lib later']);
  expect(events.slice(0, 2)).toMatchObject([{ time: 1000 }, { time: 2000, context: { id: 7 } }]);
  expect(events[2].time).toBeGreaterThan(2000);
  expect([...logpane.getContext().loggers.keys()]).toContain('lib.quiet');
});

test('a method that was taken off a logger follows the levels', async () => {
  const log = getLogger('lib');
  const { debug } = log;
  const { logpane, lines } = await startApp();
  debug('off');
  logpane.setLevel('lib', 'DEBUG');
  debug('on');
  expect([lines(), log.isEnabled('DEBUG')]).toEqual([['DEBUG lib on'], true]);
  expect(getLogger('lib')).toBe(logpane.getLogger('lib'));
});

test('calls past the first 100 are counted', async () => {
  for (let index = 0; index < 130; index++) getLogger('lib').info('{}', index);
  expect((await startApp()).lines().slice(98)).toEqual([
    'INFO lib 98',
    'INFO lib 99',
    'WARN logpane 30 calls of logpane/api before configure() were dropped',
  ]);
});

test.each([
  [1, 'is left alone', []],
  [2, 'gets the held calls with the next call', ['INFO lib early', 'INFO lib.part late']],
])('release %i %s', async (version, _, expected) => {
  const log = getLogger('lib');
  log.info('early');
  const release = new Function(`${readFileSync(`e2e/fixtures/logpane-v${version}.min.js`, 'utf8')}; return Logpane`)();
  const { lines } = await startApp(release);
  log.child('part').info('late');
  expect(lines()).toEqual(expected);
});
