import { expect, onTestFinished, test, vi } from 'vitest';
import { configure, getContext, LoggerContext } from '../index.ts';
import { isolate } from '../testing/harness.ts';
import { loadConfiguration, parseConfiguration } from './index.ts';

isolate();

const json = (more = {}) =>
  JSON.stringify({ appenders: { a: { type: 'Memory' } }, root: { level: 'INFO', appenders: 'a' }, ...more });
const xml = (more = '') => `<Configuration>${more}<Appenders><Memory name="a"/></Appenders>
  <Loggers><Root level="info"><AppenderRef ref="a"/></Root></Loggers></Configuration>`;

function shownBy(context = getContext()) {
  context.getLogger('app').info('{}', { iban: 'IBAN', pin: 'PIN' });
  return context
    .getAppender('a')
    .lines()
    .at(-1)
    .match(/IBAN|PIN/g);
}

const FILES = [
  [json(), ['PIN']],
  [xml(), ['PIN']],
  [json({ redact: ['pin'] }), ['IBAN']],
  [xml('<Redact key="pin"/>'), ['IBAN']],
  [json({ redact: [] }), ['IBAN', 'PIN']],
  [xml('<Redact/>'), ['IBAN', 'PIN']],
];

test.each(FILES)('after rules that hide the IBAN, %s shows %o', async (text, shown) => {
  configure({});
  const early = parseConfiguration(text);
  for (const parse of [() => early, () => parseConfiguration(text), () => ({ ...parseConfiguration(text) })]) {
    configure({ redact: ['iban'] });
    configure(parse());
    expect(shownBy()).toEqual(shown);
  }

  configure({});
  const context = new LoggerContext('own');
  context.configure({ redact: ['iban'] });
  onTestFinished(() => void vi.unstubAllGlobals());
  vi.stubGlobal('fetch', async () => new Response(text));
  expect(await loadConfiguration('http://127.0.0.1/file', { context })).toBe(true);
  expect(shownBy(context)).toEqual(shown);
});

test('rules that code gives beside a file stand', () => {
  configure({});
  for (const options of [
    { redact: ['pin'], ...parseConfiguration(json()) },
    Object.assign(parseConfiguration(json()), { redact: ['pin'] }),
  ]) {
    configure(options);
    expect(shownBy()).toEqual(['IBAN']);
  }
});
