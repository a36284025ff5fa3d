import { execFileSync } from 'node:child_process';
import { beforeEach, expect, test, vi } from 'vitest';
import { shared } from './host/shared.ts';
import { configure, defaultSetup, exportLogs, getLogger, memoryAppender, setLevel, ThreadContext } from './index.ts';
import { isolate, troubles } from './testing/harness.ts';

isolate();

beforeEach(() => {
  shared().contexts.clear();
  for (const method of ['debug', 'info', 'warn']) vi.spyOn(console, method).mockImplementation(() => {});
});

function keepEvents(options) {
  const events = [];
  expect(configure(defaultSetup({ appenders: { out: { append: (event) => events.push(event) } }, ...options }))).toBe(
    true,
  );
  return events;
}

const messagesOf = (events) => events.map(({ message }) => message);

test('its options set levels, and add appenders and secrets to the usual ones', () => {
  const events = keepEvents({ level: 'DEBUG', loggers: { 'shop.cart': 'TRACE', quiet: 'off' }, redact: ['iban'] });
  getLogger('shop').debug('{}', { iban: 1, password: 2 });
  getLogger('shop').trace('hidden');
  getLogger('shop.cart').trace('cart');
  getLogger('quiet').fatal('hidden');
  expect(setLevel('ERROR')).toBe(true);
  getLogger('shop').warn('hidden');
  expect(messagesOf(events)).toEqual(['{iban: "[REDACTED]", password: "[REDACTED]"}', 'cart']);
  expect(console.debug).toHaveBeenCalledTimes(2);
  expect(troubles()).toEqual([]);
});

test('a configuration that attaches no appender is told its mend, once', () => {
  for (const _ of [1, 2]) expect(configure({ ...defaultSetup(), root: { level: 'DEBUG' } })).toBe(true);
  expect(console.error.mock.calls).toEqual([
    [expect.stringMatching(/No appender is attached.*defaultSetup\({ level }\)/)],
  ]);
});

test.each([
  ['root', 'the root'],
  ['*', 'the root'],
  ['shop.*', '"shop"'],
  [' shop ', '"shop"'],
])('the name %j is probably meant as %s', (name, meant) => {
  keepEvents({ loggers: { [name]: 'DEBUG' } });
  setLevel(name, 'TRACE');
  expect(troubles()).toEqual([expect.stringContaining(`Did you mean ${meant}`)]);
});

test('what is logged before configure() is copied at the call, then routed and redacted', () => {
  const cart = { rows: 1, password: 'p' };
  ThreadContext.put('token', 't');
  getLogger('shop').info('start {}', cart);
  ThreadContext.clearAll();
  getLogger('shop').debug('below INFO');
  getLogger('quiet').info('off by then');
  getLogger('shop').error('failed with secret={}', 's');
  cart.rows++;
  expect([console.info.mock.calls.length, console.error.mock.calls.length]).toEqual([0, 1]);

  const events = keepEvents({ level: 'DEBUG', loggers: { quiet: 'WARN' } });
  expect(events).toMatchObject([
    { message: 'start {rows: 1, password: "[REDACTED]"}', context: { token: '[REDACTED]' } },
    { message: 'failed with secret=[REDACTED]', args: ['[REDACTED]'] },
  ]);
  expect([console.info.mock.calls.length, console.error.mock.calls.length]).toEqual([1, 1]);
  expect(keepEvents()).toEqual([]);
});

test('past 1,000 early events a call is disabled again, and the rest is reported', () => {
  const log = getLogger('shop');
  let computed = 0;
  for (let index = 0; index < 3000; index++) log.info(() => `${computed++}`);
  expect([computed, log.isEnabled('INFO')]).toEqual([1001, false]);
  expect(messagesOf(keepEvents())).toEqual(Array.from({ length: 1000 }, (_, index) => `${index}`));
  expect(troubles()).toEqual([expect.stringContaining('first 1000')]);
});

test('a refused configuration leaves the early events held, and its secrets hidden', () => {
  getLogger('shop').info('early');
  expect(configure(defaultSetup({ level: 'LOUD', redact: ['iban'] }))).toBe(false);
  getLogger('shop').error('{}', { iban: 'DE44', password: 'hunter2' });
  expect(JSON.stringify(console.error.mock.calls.at(-1))).toMatch(/\[REDACTED].*\[REDACTED]/);
  expect(messagesOf(keepEvents())).toHaveLength(2);
});

test("Chrome's hidden Verbose level is mentioned once", () => {
  vi.stubGlobal('navigator', { userAgent: 'Mozilla/5.0 Chrome/140.0.0.0 Safari/537.36' });
  keepEvents({ level: 'TRACE' });
  getLogger('shop').debug('one');
  getLogger('shop').trace('two');
  vi.unstubAllGlobals();
  expect(console.info.mock.calls).toEqual([[expect.stringContaining('Verbose')]]);
});

test('with no browser it sets no timer, has no complaint and keeps little', async () => {
  vi.useFakeTimers();
  configure(defaultSetup({ appenders: { console: memoryAppender() } }));
  for (let index = 0; index < 20_000; index++) getLogger('server').error('request {}', index);
  expect(vi.getTimerCount()).toBe(0);
  await vi.runAllTimersAsync();
  vi.useRealTimers();
  expect((await exportLogs()).size).toBeLessThan(600_000);
  expect(troubles()).toEqual([]);
});

const inNode = (script) =>
  execFileSync(process.execPath, ['--input-type=module', '-e', script], { encoding: 'utf8', stdio: 'pipe' });

test("in jsdom's window it only prints", () => {
  const script = `import { readFileSync } from 'node:fs';
    import { JSDOM, VirtualConsole } from 'jsdom';
    const virtualConsole = new VirtualConsole();
    for (const type of ['info', 'error', 'jsdomError']) virtualConsole.on(type, (line) => console.log(type, String(line)));
    const { window } = new JSDOM('', { runScripts: 'outside-only', url: 'https://shop.test', virtualConsole });
    window.setTimeout = () => console.log('a timer');
    window.eval(readFileSync('dist/runtime/logpane.min.js', 'utf8'));
    await window.eval("Logpane.configure(Logpane.defaultSetup()); Logpane.getLogger('app').info('x'); Logpane.flush()");`;
  expect(inNode(script)).toBe('info INFO app - x\n');
});

test("Node's console shows no more than console.log does", () => {
  const script = `import { configure, defaultSetup, getLogger } from 'logpane';
    configure(defaultSetup());
    getLogger('app').info('{} and {}', [1, 2], Object.defineProperty({ id: 1 }, 'request', { value: 'sid=abc' }));`;
  expect(inNode(script)).toBe('INFO app - [ 1, 2 ] and { id: 1 }\n');
});

test('the console gets texts, numbers and booleans within the line, with or without a context', () => {
  configure(defaultSetup());
  const log = getLogger('app');
  for (const each of [log, log.with({ id: 1 })]) each.info('{} {} {}', 'ann', 2, true);
  expect(console.info.mock.calls).toEqual([['INFO app - ann 2 true'], ['INFO app {id: 1} - ann 2 true']]);
});
