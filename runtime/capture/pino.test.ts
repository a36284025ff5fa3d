import pino from 'pino/browser.js';
import { expect, onTestFinished, test, vi } from 'vitest';
import { capturePino } from '../index.ts';
import { isolate, record, troubles } from '../testing/harness.ts';

isolate();

function captured(options) {
  const recording = record();
  const logger = pino(options);
  const undo = capturePino(logger, { context: recording.context });
  onTestFinished(undo);
  return { ...recording, logger, undo };
}

function useApp(logger) {
  logger.debug('below');
  logger.info({ id: 1 }, 'added %d', 2);
  const child = logger.child({ name: 'cart' });
  child.debug('below in a child');
  child.setBindings({ row: 3 });
  child.debug('below with bindings');
  child.child({}, { level: 'debug' }).debug('own level');
  const { level } = logger;
  logger.level = 'silent';
  logger.error('silent');
  logger.level = level;
  logger.trace('below again');
  child.warn('last');
}

const OUTPUTS = {
  'a write function': (out) => ({ write: (line) => out(line) }),
  'a write for each level': (out) => ({ write: { debug: out, info: out, warn: out, error: out } }),
  transmit: (out) => ({ transmit: { send: (_level, { messages }) => out(messages) } }),
  'transmit with a level': (out) => ({ transmit: { level: 'debug', send: (_level, { messages }) => out(messages) } }),
};

test.each(Object.keys(OUTPUTS))('%s gets what it got without the capture, and Logpane gets every line', (name) => {
  for (const method of ['debug', 'info', 'warn']) vi.spyOn(console, method).mockImplementation(() => {});
  const [alone, beside] = [[], []];
  const optionsOf = (lines) => ({ timestamp: false, browser: OUTPUTS[name]((line) => lines.push(line)) });
  useApp(pino(optionsOf(alone)));
  vi.clearAllMocks();
  const { logger, events } = captured(optionsOf(beside));
  useApp(logger);
  expect(alone.length).toBeGreaterThan(2);
  expect(beside).toEqual(alone);
  expect(events).toHaveLength(8);
  expect(console.info).not.toHaveBeenCalled();
});

const MODES = [{}, { asObject: true }, { asObject: true, asObjectBindingsOnly: true }, { serialize: true }];

test.each(MODES)('with %j, messageKey and an error after a change of level arrive', (browser) => {
  const { logger, events } = captured({ messageKey: 'text', customLevels: { audit: 35 }, browser: { ...browser } });
  logger.info({ id: 1 }, 'paid');
  const child = logger.child({ name: 'cart' });
  for (const each of [logger, child]) {
    each.level = 'warn';
    each.error(new TypeError('alone'));
  }
  logger.audit(new RangeError('far'), 'failed');
  expect(events.map(({ message, context, error }) => [message, context, error?.name])).toEqual([
    ['paid', { id: 1 }, undefined],
    ['alone', undefined, 'TypeError'],
    ['alone', undefined, 'TypeError'],
    ['failed', undefined, 'RangeError'],
  ]);
});

test.each(MODES)("with %j, pino's redact applies, and the app's values stay as they are", (browser) => {
  const { call } = Function.prototype;
  const { logger, events } = captured({ redact: ['card', '*.pin'], browser: { ...browser } });
  const fields = { card: 'hunter2', user: { pin: 'hunter2', id: 1 } };
  logger.info(fields, 'paid');
  logger.child({ card: 'hunter2' }).info('bound');
  logger.info('after %o', fields);
  logger.error({ err: Object.assign(new RangeError('far'), { pin: 'hunter2' }) });
  logger.error(Object.assign(new TypeError('alone'), { card: 'hunter2' }));
  logger.error('last', Object.assign(new Error('x'), { card: 'hunter2' }));
  expect(JSON.stringify(events)).not.toContain('hunter2');
  expect(events[0].context).toEqual({ card: '[Redacted]', user: { pin: '[Redacted]', id: 1 } });
  expect(events.slice(3)).toMatchObject([
    { error: { name: 'RangeError', message: 'far' } },
    { error: { name: 'TypeError', message: 'alone' } },
    { message: 'last', error: { message: 'x' } },
  ]);
  expect([fields.user.pin, Function.prototype.call, troubles()]).toEqual(['hunter2', call, []]);
});

test("pino's serializers and its formatter apply", () => {
  const { logger, events } = captured({
    serializers: { user: ({ id }) => id },
    browser: { serialize: true, formatters: { log: ({ mail: _mail, ...rest }) => rest } },
  });
  logger.info({ user: { id: 7, name: 'ann' }, mail: 'ann@shop.test' }, 'signed in');
  expect([events[0].message, events[0].context]).toEqual(['signed in', { user: 7 }]);
});

test('a child follows a second capture, and gets its own output and level back at the undo', () => {
  const info = vi.spyOn(console, 'info').mockImplementation(() => {});
  const { logger, context, messages } = captured();
  const child = logger.child({});
  const undo = capturePino(logger, { context });
  child.info('captured');
  expect(child.isLevelEnabled('debug')).toBe(true);
  logger.level = 'warn';
  undo();
  child.info('own');
  logger.info('below');
  expect([messages(), info.mock.calls]).toEqual([['captured'], [[{}, 'own']]]);
  expect([logger.level, child.level, child.isLevelEnabled('debug')]).toEqual(['warn', 'info', false]);
});
