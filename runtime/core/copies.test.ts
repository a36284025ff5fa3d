import { readFileSync } from 'node:fs';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { shared } from '../host/shared.ts';
import * as host from '../index.ts';
import { isolate, troubles } from '../testing/harness.ts';

vi.resetModules();
const widget = await import('../index.ts');
const firstRelease = new Function(`${readFileSync('e2e/fixtures/logpane-v1.min.js', 'utf8')}; return Logpane`)();

isolate();

beforeEach(() => {
  shared().contexts.clear();
  vi.spyOn(console, 'log').mockImplementation(() => {});
});

function setUp(target, redact) {
  const messages = [];
  const out = { append: ({ message }) => messages.push(message) };
  expect(target.configure({ appenders: { out }, root: { level: 'INFO', appenders: ['out'] }, redact })).toBe(true);
  return messages;
}

const logAccount = () => host.getLogger('shop').info('{}', { iban: 1, pin: 2 });

test.each([
  ['the host', host, host],
  ['the widget', widget, host],
  ['a host that configures the context itself', host, { configure: (options) => host.getContext().configure(options) }],
])("another copy's configure() keeps the rules of redaction, where %s came first", (_name, first, owner) => {
  first.getLogger('early');
  setUp(owner, ['iban']);
  expect(troubles()).toEqual([]);
  const sent = setUp(widget, ['pin']);
  logAccount();
  const sentLater = setUp(widget);
  logAccount();
  expect([...sent, ...sentLater]).toEqual(['{iban: "[REDACTED]", pin: "[REDACTED]"}', '{iban: "[REDACTED]", pin: 2}']);
  expect(troubles()).toEqual([expect.stringMatching(/another copy of Logpane.*new LoggerContext/)]);
});

test('the first release keeps no list of its rules, so there is only the warning', () => {
  setUp(firstRelease, ['iban']);
  setUp(widget);
  expect(troubles()).toEqual([expect.stringContaining('another copy')]);
});

test('a copy can drop its own rules, with no warning', () => {
  widget.getLogger('early');
  setUp(host, ['iban']);
  const messages = setUp(host);
  logAccount();
  expect([messages, troubles()]).toEqual([['{iban: 1, pin: 2}'], []]);
});

test("another copy's mistake is still refused", () => {
  setUp(host, ['iban']);
  for (const options of [undefined, 'INFO', { redact: [5] }]) expect(widget.configure(options)).toBe(false);
  expect(troubles().join()).not.toContain('another copy');
});

test.each([
  ['first', 0],
  ['second', 1],
])("the undo of the %s copy's captureConsole() leaves the other's", (_name, index) => {
  const { log } = console;
  const messages = setUp(host);
  const undos = [host.captureConsole(), widget.captureConsole()];
  for (const undo of undos) onTestFinished(undo);
  console.log('both');
  undos[index]();
  undos[index]();
  console.log('one');
  undos[1 - index]();
  console.log('none');
  expect([messages, console.log]).toEqual([['both', 'one'], log]);
});

test("a copy that captures the console for a context of its own takes nothing from the host's", () => {
  const context = new widget.LoggerContext('widget');
  const messages = [setUp(host), setUp(context)];
  onTestFinished(host.captureConsole());
  const undo = widget.captureConsole({ context });
  console.log('both');
  undo();
  console.log('host');
  expect(messages).toEqual([['both', 'host'], ['both']]);
});

test('the second release reads the rows that are stored today, at a custom level and with a masked template', async () => {
  const secondRelease = new Function(`${readFileSync('e2e/fixtures/logpane-v2.min.js', 'utf8')}; return Logpane`)();
  const context = new host.LoggerContext('rows');
  const store = host.indexedDbAppender({ name: 'logpane-rows' });
  const root = { level: 'ALL', appenders: ['store'] };
  context.configure({ appenders: { store }, root, levels: { NOTICE: 350 }, redact: ['token'] });
  context.getLogger('shop').log('NOTICE', 'paid {}', 1);
  context.getLogger('shop').info('token=abc for {}', 'ann');
  const text = await (await secondRelease.exportLogs({ context })).text();
  expect(text.trim().split('\n').map(JSON.parse)).toMatchObject([
    { level: 'NOTICE', intLevel: 350, message: 'paid 1', args: [1] },
    { message: 'token=[REDACTED] for ann', args: ['ann'] },
  ]);
});
