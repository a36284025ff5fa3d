import { expect, test, vi } from 'vitest';
import { defaultSetup, exportLogs, indexedDbAppender, LoggerContext } from '../index.ts';
import { fixedEvent, isolate, record, troubles } from '../testing/harness.ts';
import { toLine } from './line.ts';
import { Pack, toPackEntry } from './pack.ts';
import { asLines } from './unpack.ts';

isolate();

function packOf(events) {
  const pack = new Pack(events[0]);
  for (const event of events) pack.add(toPackEntry(event));
  return pack;
}

const linesOf = (events) => events.map((event) => `${toLine(event)}\n`).join('');

test('a pack spells a site once, and then gives its number', () => {
  vi.useFakeTimers({ now: 5000 });
  const { log, events } = record();
  log.info('added {}', 1);
  log.info('added {}', { id: 2 });
  vi.setSystemTime(4990);
  log.with({ user: 'ann' }).warn('left');
  log.info('added {}', 3);
  const [{ run, seq }] = events;
  expect(JSON.parse(packOf(events).toText())).toEqual([
    ...[2, run, 'main'],
    ...[5000, seq, ['INFO', 'shop.cart', 'added {}'], [1]],
    ...[0, 1, 0, [{ id: 2 }]],
    ...[-10, 1, ['WARN', 'shop.cart', 'left', { context: { user: 'ann' } }], []],
    ...[0, 1, 0, [3]],
  ]);
});

test('events that were changed, made by hand or are of another run keep every field', () => {
  const { log, events } = record();
  for (const index of [1, 2, 3, 4, 5]) log.info('line {}', index);
  events[1].message = 'replaced';
  events[2].run = 'other';
  events[3] = { ...events[3], logger: 'renamed' };
  events.splice(1, 0, fixedEvent());
  expect(asLines(packOf(events).toText())).toBe(linesOf(events));
});

test.each([
  ['text', (log) => log.info('the cart was opened')],
  ['primitives', (log, index) => log.info('item {} for {}', index, 'ann')],
  ['objects', (log, id) => log.info('saved {}', { id, tags: ['new', 'mobile'], user: { name: 'Ann', plan: 'plus' } })],
  ['errors', (log) => log.error('failed', new Error('no'))],
])('the size of packed %s is within a tenth of that of their lines', (_kind, write) => {
  const { log, events } = record();
  for (let index = 0; index < 500; index++) write(log, index);
  expect(Math.abs(packOf(events).size / linesOf(events).length - 1)).toBeLessThan(0.1);
});

async function storedWith(appenders, write) {
  const context = new LoggerContext('packs');
  context.configure({
    appenders,
    root: { level: 'ALL', appenders: Object.keys(appenders) },
    redact: defaultSetup().redact,
  });
  write(context.getLogger('app'));
  const text = await (await exportLogs({ context })).text();
  return text.trim().split('\n').map(JSON.parse);
}

test('a wrapper that spreads the store and its events gets plain events', async () => {
  const store = indexedDbAppender({ name: 'logpane-wrapped' });
  const wrapper = { ...store, append: (event) => store.append({ ...event, logger: 'wrapped' }) };
  Object.defineProperty(wrapper, 'store', { get: () => store.store });
  expect(await storedWith({ wrapper }, (log) => log.info('saved {}', { id: 1 }))).toMatchObject([
    { logger: 'wrapped', message: 'saved {id: 1}', args: [{ id: 1 }] },
  ]);
  expect(troubles()).toEqual([]);
});

test('the store has what was logged, whatever a later appender or the app does to the values', async () => {
  const cart = { total: 1 };
  const later = { append: (event) => Object.assign(event.args[0], { total: 2 }) };
  const stored = await storedWith({ store: indexedDbAppender({ name: 'logpane-later' }), later }, (log) => {
    log.info('cart {}', cart);
    cart.total = 3;
  });
  expect(stored).toMatchObject([{ message: 'cart {total: 1}', args: [{ total: 1 }] }]);
});

test('a secret is in no part of a pack', () => {
  const { log, events } = record({ redact: defaultSetup().redact });
  log.info('password: {}', 'hunter2');
  log.info('token=hunter2 {}', { id: 1 });
  log.info('token', 'hunter2');
  log.info('{} {}', { password: 'hunter2' }, 'token=hunter2');
  log.info('cut {} short', 1, 'cookie: hunter2');
  log.info('%cpassword=hunter2', 'color: red');
  expect(packOf(events).toText()).not.toContain('hunter2');
});
