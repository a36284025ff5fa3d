import { expect, onTestFinished, test } from 'vitest';
import { LoggerContext } from '../../core/logger-context.ts';
import { unpack } from '../../format/unpack.ts';
import { fixedEvent, isolate } from '../../testing/harness.ts';
import { Backlog } from './backlog.ts';
import { Link } from './link.ts';
import { Overrides } from './overrides.ts';

isolate();

const messagesIn = (batches) =>
  batches.flatMap(({ text }) => [...unpack(JSON.parse(text))].map((each) => each.message));

function backlogOf(limit, onErase = () => {}) {
  const backlog = new Backlog(onErase);
  backlog.limits.push(limit);
  return backlog;
}

function addBatch(backlog, ...messages) {
  for (const message of messages) backlog.add(fixedEvent({ message }));
  backlog.close();
}

test('the backlog drops whole batches from its start, and the numbers of the others show the gap', () => {
  const backlog = backlogOf(1000);
  for (let batch = 0; batch < 20; batch++) addBatch(backlog, `${2 * batch}`, `${2 * batch + 1}`);
  const kept = backlog.since(0);
  expect(kept.reduce((sum, { size }) => sum + size, 0)).toBeLessThanOrEqual(1000);
  expect(messagesIn(kept)).toEqual(Array.from({ length: 40 - kept[0].from }, (_, at) => `${kept[0].from + at}`));
  expect(messagesIn(backlog.since(38))).toEqual(['38', '39']);
});

test('erasing takes the open batch too, and says from which event on nothing is erased', () => {
  const erasings = [];
  const backlog = backlogOf(10_000, (isAsked) => erasings.push(isAsked));
  addBatch(backlog, 'a');
  backlog.add(fixedEvent({ message: 'b' }));
  backlog.erase();
  addBatch(backlog, 'c');
  expect([messagesIn(backlog.since(0)), backlog.erased, erasings]).toEqual([['c'], [1, 2], [true]]);
});

/** A link over a real port. `ask` sends a message as the panel, and resolves with the batches that it brings. */
function linked(backlog) {
  const { port1, port2 } = new MessageChannel();
  const link = new Link(port1, backlog, ({ type }) => type === 'request' && port1.postMessage('answer'));
  onTestFinished(() => port2.close());
  function ask(message) {
    const batches = [];
    port2.postMessage(message);
    port2.postMessage({ type: 'request' });
    return new Promise((resolve) => {
      port2.onmessage = ({ data }) => (data === 'answer' ? resolve(batches) : batches.push(data));
    });
  }
  return { link, ask };
}

test('a link sends nothing until a panel opens, and then from the event that the panel asks for', async () => {
  const backlog = backlogOf(10_000);
  const { link, ask } = linked(backlog);
  for (const message of 'abc') addBatch(backlog, message);
  link.sendEvents();
  expect(await ask(null)).toEqual([]);
  expect(messagesIn(await ask({ type: 'open', from: 1 }))).toEqual(['b', 'c']);
  await ask({ type: 'close' });
  addBatch(backlog, 'd');
  link.sendEvents();
  expect(messagesIn(await ask({ type: 'open', from: 3 }))).toEqual(['d']);
});

test('a link stops when too much is unconfirmed, and goes on when the panel confirms it', async () => {
  const backlog = backlogOf(1e9);
  const { ask } = linked(backlog);
  for (let batch = 0; batch < 5; batch++) addBatch(backlog, ...Array(1000).fill('x'.repeat(10_000)));
  expect((await ask({ type: 'open', from: 0 })).map(({ from }) => from)).toEqual([0, 1000, 2000, 3000]);
  expect((await ask({ type: 'ack', next: 1000 })).map(({ from }) => from)).toEqual([4000]);
});

test("an edit replaces the last of its setting, and one that equals the app's setting is none", () => {
  const context = new LoggerContext('edits');
  context.configure({ appenders: { own: { append() {} } }, root: { level: 'INFO', appenders: ['own'] } });
  const overrides = new Overrides(context);
  const set = (...edit) => overrides.set(context.configuration, edit);
  set('', 'level', 'DEBUG');
  set('shop', 'additivity', false);
  set('shop', 'level', 'TRACE');
  set('shop', 'level', 'WARN');
  set('', 'level', 'INFO');
  expect(() => set('shop', 'level', 'LOUD')).toThrow('Unknown level "LOUD"');
  expect(overrides.edits).toEqual([
    ['shop', 'additivity', false],
    ['shop', 'level', 'WARN'],
  ]);
});
