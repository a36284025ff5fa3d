import { expect, test } from 'vitest';
import { Pack, toPackEntry } from '../format/pack.ts';
import { asLines } from '../format/unpack.ts';
import { shared } from '../host/shared.ts';
import { configure, defaultSetup, getLogger, jsonLayout } from '../index.ts';
import { isolate, record } from '../testing/harness.ts';

isolate();

const { redact } = defaultSetup();
const layout = jsonLayout();

/** The template of an event in each of the texts that it is written as. */
function writtenTemplates(event) {
  const pack = new Pack(event);
  pack.add(toPackEntry(event));
  return [layout.format(event), JSON.stringify(event), asLines(pack.toText())].map((text) => JSON.parse(text).template);
}

test.each([
  [['added {} for {}', 3, 'ann'], 'added {} for {}'],
  [['saved "{}"', { id: 1 }], 'saved "{}"'],
  [['%s left', 'ann'], '%s left'],
  [[{ id: 1 }, 'saved'], 'saved'],
  [['no arguments {}'], undefined],
  [['failed', new Error('no')], undefined],
  [['password: {}', 'hunter2'], 'password: {}'],
  [['token=hunter2 for {}', 'ann'], 'token=[REDACTED] for {}'],
  [['token=hunter2 password={} for {}', 'hunter2', 'ann'], undefined],
  [['pass%cword=hunter2', 'color: red'], undefined],
])('the template of %j is %j, also before configure()', (call, template) => {
  shared().contexts.clear();
  const events = [];
  const check = (event) => events.push([event.template, ...writtenTemplates(event), JSON.stringify({ ...event })]);
  getLogger('app').info(...call);
  configure({ appenders: { out: { layout, append: check } }, root: { level: 'INFO', appenders: ['out'] }, redact });
  for (const _ of [1, 2, 3]) getLogger('app').info(...call);
  expect(events).toEqual(Array(4).fill([...Array(4).fill(template), expect.not.stringContaining('hunter2')]));
});

test('a template is not written once an appender has replaced the message', () => {
  const { log, events } = record();
  log.info('mail ann@shop.test {}', 1);
  const [event] = events;
  expect(writtenTemplates({ ...event, logger: 'renamed' })).toEqual(Array(3).fill('mail ann@shop.test {}'));
  event.message = 'mail someone 1';
  expect(writtenTemplates(event)).toEqual(Array(3).fill(undefined));
});

test('the one walk lasts only as long as the JSON layout is attached', () => {
  const { context, log } = record({ appenders: { out: { layout, append() {} } } });
  const { copyCall } = log.route;
  context.removeAppender('', 'out');
  expect([copyCall === layout.copyCall, log.route.copyCall === layout.copyCall]).toEqual([true, false]);
});
