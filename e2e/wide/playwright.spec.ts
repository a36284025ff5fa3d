import { readFileSync } from 'node:fs';
import { bundle } from '../support/bundle.ts';
import { runInnerSuite } from '../support/inner-suite.ts';
import { releaseScript } from '../support/releases.ts';
import { startSite } from '../support/site.ts';
import { expect, test } from '../support/test.ts';
import { SHOP_BODY, serveTestedShop } from '../support/tested-shop.ts';

const APP = `logpane.configure(logpane.defaultSetup());
  window.log = logpane.getLogger('shop.cart');
  const name = new URLSearchParams(location.search).get('n');
  log.debug('first debug line');
  log.info('hello {}', name);
  addEventListener('pagehide', () => log.info('goodbye {}', name));`;

const withoutBridge = (copy) => `
  ${copy}.getLogger('shop.cart').info('before configure');
  ${copy}.configure({ appenders: { out: { append() {} } }, root: { level: 'INFO', appenders: ['out'] },
    loggers: { audit: { additivity: false, appenders: ['out'] } } });
  ${copy}.setLevel('shop.cart', 'WARN');
  for (const name of ['shop.cart', 'audit', 'other']) ${copy}.getLogger(name).debug('debug of ' + name);`;

const worker = (name, more = '') => `import * as logpane from '/logpane.js';
  logpane.configure(logpane.defaultSetup());
  const log = logpane.getLogger('work');
  log.info('in the ${name}');
  ${more}`;

let tests: Record<string, ReturnType<JSON['parse']>[]>;
const messagesOf = (title, attempt = 0) => tests[title][attempt].events.map(({ message }) => message);
const pageMessagesOf = (title) =>
  tests[title][0].events.filter(({ thread }) => thread !== 'test').map(({ message }) => message);

// One run serves them all, and a failure here does not start it again.
test('logpane/playwright, in a suite of its own', async () => {
  const site = await startSite();
  await serveTestedShop(site);
  site.page('/app', APP);
  site.page('/no-bridge', withoutBridge('logpane'));
  for (const version of [1, 2])
    site.route(`/release-${version}`, `${releaseScript(version)}<script>${withoutBridge('Logpane')}</script>`);
  site.route('/auto.js', await bundle(`import '${process.cwd()}/dist/runtime/auto.js'`));
  site.route(
    '/auto',
    `${SHOP_BODY}<script type="module" src="/auto.js"></script><script type="module" src="/checkout.js"></script>`,
  );
  site.route('/worker.js', worker('worker', `onmessage = () => log.info('worker again')`));
  site.route('/brief-worker.js', worker('brief worker', 'postMessage(0)'));
  site.route('/shared-worker.js', worker('shared worker', 'onconnect = ({ ports }) => logpane.connectPage(ports[0])'));
  site.route('/service-worker.js', worker('service worker'));
  site.route('/plain-worker.js', `console.warn('in the plain worker, password=abc')`);
  const spec = readFileSync('e2e/wide/fixtures/playwright.inner.mjs', 'utf8');
  ({ tests } = await runInnerSuite(test.info().outputPath(), spec, { use: { baseURL: site.url } }).finally(site.close));
  const check = expect.configure({ soft: true });

  await test.step('a test that passes gets no attachment', () => {
    for (const title of [
      'needs no browser',
      'passes',
      'page.setContent',
      'leaves the app as it is',
      'failOn, with none',
      'a shared page, first',
    ])
      check(tests[title], title).toMatchObject([{ status: 'passed', error: '', attachments: [] }]);
  });

  await test.step('the log is complete, and has each line once', () => {
    const names = ['1', '1', 'other', '2', 'frame', 'other-frame', 'popup', 'second', 'crash'];
    const messages = pageMessagesOf('everywhere');
    check(messages.filter((line) => line.startsWith('hello')).toSorted()).toEqual(
      names.map((name) => `hello ${name}`).toSorted(),
    );
    check(messages.filter((line) => line.startsWith('goodbye')).toSorted()).toEqual(
      ['1', '1', 'frame', 'other', 'popup', 'second'].map((name) => `goodbye ${name}`),
    );
    check(messages.filter((line) => /worker/.test(line))).toHaveLength(6);
    check(messages).toEqual(expect.arrayContaining(['last words', 'in the plain worker, password=[REDACTED]']));
    check(tests.everywhere[0].digest).toMatch(/^1 error:\n.*FATAL.*The page crashed/);
  });

  await test.step('an app with no Logpane gets the captures, between the steps, with mapped stacks', () => {
    check(messagesOf('no Logpane').filter((line) => !line.startsWith('Expect'))).toEqual([
      expect.stringMatching(/^Navigate.*\/plain/),
      'load (navigate) /plain',
      'shop ready',
      expect.stringMatching(/^Fill .*Password/),
      'pay for the cart',
      expect.stringMatching(/^Click .*Pay/),
      'change textbox "Password"',
      'click button "Pay"',
      expect.stringMatching(/POST \/pay answered 402/),
      expect.stringMatching(/^Unhandled rejection: TypeError/),
      expect.stringContaining('toHaveTitle'),
    ]);
    const [{ digest, events, attachments }] = tests['no Logpane'];
    check(digest.slice(0, 300)).toMatch(/^1 error:\n.*TypeError.*at show \(src\/checkout\.ts:4:/s);
    check(JSON.stringify(events)).toContain('src/checkout.ts:4:');
    check(JSON.stringify(events)).not.toContain('hunter2');
    check(attachments).toContainEqual(expect.objectContaining({ name: 'logpane-report', contentType: 'text/html' }));
    check(pageMessagesOf('a popup with no Logpane')).toEqual(
      expect.arrayContaining(['shop ready', 'click button "Pay"']),
    );
    check(messagesOf('a popup with no Logpane')).toContain(`A popup opened at ${site.url}/plain`);
    check(events.find(({ message }) => message === 'pay for the cart').location.file).toBe('inner.spec.mjs');
    check(pageMessagesOf('logpane/auto').map((line) => line.split(' ')[0])).toEqual([
      'load',
      'shop',
      'click',
      '#1',
      'Unhandled',
    ]);
  });

  await test.step("levels hold from the first line, with any release's runtime and no bridge", () => {
    for (const title of ['no-bridge', 'release-1', 'release-2'])
      check(pageMessagesOf(title).slice(-2), title).toEqual(['debug of shop.cart', 'debug of audit']);
    check(pageMessagesOf('no-bridge').slice(0, -2)).toEqual(['before configure']);
    check([0, 1].map((attempt) => JSON.stringify(tests['a retry'][attempt].events).includes('cart'))).toEqual([
      false,
      true,
    ]);
  });

  await test.step('a failure says why', () => {
    check(tests['failOn, with a match'][0].error).toMatch(
      /1 event that failOn forbids.*\n.*Uncaught TypeError: no total/,
    );
    check(messagesOf('failOn, with a match').at(-1)).toContain('failOn forbids');
    check(tests['the nearest events'][0].error).toMatch(/The nearest of 22 events:\n.*refused \{status: 500\}/);
    check(tests['a misspelt option'][0].error).toMatch(/failon.*failOn/);
    check(tests['a misspelt level'][0].error).toMatch(/DEBGU.*DEBUG/);
    check(tests['a broken failOn'][0].error).toContain('This bracket is not closed');
  });

  await test.step('a flood, a fake clock, a hang and a shared page lose nothing', () => {
    const flood = messagesOf('a flood under a fake clock');
    check(flood.filter((line) => /^(line|later) /.test(line))).toHaveLength(42_000);
    check(flood.indexOf('before configure')).toBeGreaterThan(flood.findIndex((line) => line.startsWith('Navigate')));
    check(pageMessagesOf('a page that hangs')).toEqual(['hello hang']);
    check(pageMessagesOf('a shared page, second')).toEqual(['in the second test', 'goodbye null', 'hello null']);
  });
});
