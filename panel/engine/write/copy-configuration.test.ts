import { expect, test, vi } from 'vitest';
import { describeContext } from '../../../runtime/appenders/bridge/describe-context.ts';
import { parseConfiguration } from '../../../runtime/config/index.ts';
import { Configuration } from '../../../runtime/core/configuration.ts';
import { defaultSetup } from '../../../runtime/index.ts';
import { pageFactsFromJson, pageFactsToJson, takePageFacts } from '../session/page-facts.ts';
import { Source } from '../session/source.ts';
import { copyConfiguration } from './copy-configuration.ts';

const stateOf = (options) => describeContext(new Configuration(options), { edits: [], keep: null });

function sourceWith(state) {
  const hello = { protocol: 2, id: '1', run: 'r', thread: 'main', context: 'default', url: 'https://shop.example/' };
  return Object.assign(new Source('1', { document: 'd', origin: 'https://shop.example', isTop: true }, hello), {
    state,
  });
}

test('an app that uses the copy hides what the original hid', () => {
  const original = defaultSetup({ redact: ['card.number', /de\d{4}/i], loggers: { shop: { includeLocation: true } } });
  const copy = parseConfiguration(copyConfiguration(stateOf(original)).text);
  expect(copy.redact).toEqual(original.redact);
  expect(copy.loggers.shop.includeLocation).toBe(true);
  expect(new Configuration(copy).redactor.mask('password=a DE1234')).toBe('password=[REDACTED] [REDACTED]');
});

test('the copy names all that it could not carry', () => {
  const { text, lacks } = copyConfiguration(
    stateOf({
      appenders: { mine: { append() {} } },
      redact: [/[\q{a}]/v],
    }),
  );
  expect(lacks).toEqual([
    'the flag v of the redaction rule /[\\q{a}]/',
    'the type of your own appender mine',
    'any options of the appenders (mine), and any properties, lookups or untrack',
  ]);
  for (const item of lacks) expect(text).toContain(`//   ${item}\n`);
});

test('a report holds no redaction rule, and a copy that is made from it says so', () => {
  const pageFacts = {
    url: '',
    browser: '',
    time: new Date().toISOString(),
    sources: [sourceWith(stateOf({ redact: [/hunter2/] }))],
  };
  const json = pageFactsToJson(pageFacts);
  expect(json).not.toContain('hunter2');
  expect(copyConfiguration(pageFactsFromJson(json).sources[0].state).lacks[0]).toContain('the redaction rules');
});

test.each([
  ['https://a.example/cart?token=x#part', 'https://a.example/cart'],
  ['https://ann:pw@a.example/?a=#/cart/7?code=x', 'https://a.example/#/cart/7'],
  ['https://a.example/#!/cart', 'https://a.example/#!/cart'],
  ['https://a.example/#/access_token=x', 'https://a.example/'],
  ['https://a.example/users/@ann', 'https://a.example/users/@ann'],
])('a report that is made at %s names %s', (address, url) => {
  vi.stubGlobal('navigator', { userAgent: '' });
  expect(takePageFacts([sourceWith(undefined)], address).url).toBe(url);
});
