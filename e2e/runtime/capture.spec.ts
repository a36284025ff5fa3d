import { expect, test } from '../support/test.ts';

const setUp = (extra = '') => `
  globalThis.events = [];
  const appenders = { console: logpane.consoleAppender(), events: { append: (e) => events.push(e.toJSON()) }, ${extra} };
  logpane.configure({
    appenders,
    root: { level: 'ALL', appenders: Object.keys(appenders) },
    loggers: { console: { includeLocation: true } },
    redact: ['token'],
  });`;

const summary = (page) => page.evaluate('events.map(({ level, logger, message }) => `${level} ${logger} ${message}`)');

function watchConsole(page) {
  const lines = [];
  page.on('console', (line) => lines.push(`${line.type()} ${line.text()}`));
  return lines;
}

test('console calls become events, and each line is printed once', async ({ page, site }) => {
  const lines = watchConsole(page);
  site.route(
    '/app.js',
    `console.log('%s has %d items', 'cart', 2);
    console.debug('detail');
    console.assert(true, 'holds');
    console.assert(false, 'stock of %s', 'tea');
    console.table([1]);
    logpane.getLogger('app').warn('own');
    undo();
    console.error('afterwards');`,
  );
  await page.goto(site.page('/app', `${setUp()}; window.undo = logpane.captureConsole();`));
  await page.evaluate(`import('/app.js')`);
  expect(await summary(page)).toEqual([
    'INFO console cart has 2 items',
    'DEBUG console detail',
    'ERROR console Assertion failed: stock of tea',
    'INFO console [1]',
    'WARN app own',
  ]);
  expect(await page.evaluate('events[1].location')).toMatchObject({ file: `${site.url}/app.js`, line: 2 });
  await expect
    .poll(() => lines)
    .toEqual([
      'log %s has %d items cart 2',
      'debug detail',
      'assert stock of %s tea',
      'table [1]',
      'warning WARN app - own',
      'error afterwards',
    ]);
  expect(await page.evaluate('`${console.log}`')).toContain('[native code]');
});

test('uncaught errors and rejections are logged once, whatever was thrown', async ({ page, site }) => {
  const lines = watchConsole(page);
  const browserErrors = [];
  page.on('pageerror', (error) => browserErrors.push(error));
  site.route('/foreign.js', `throw new Error('hidden')`);
  const app = `${setUp()}; logpane.captureErrors(); window.undo = logpane.captureErrors();
    setTimeout(() => { throw new RangeError('far {}'); });
    setTimeout(() => { throw { token: 'abc' }; });
    Promise.reject(new TypeError('no card'));
    Promise.reject();
    document.head.append(Object.assign(document.createElement('script'), { src: '${site.otherUrl}/foreign.js' }));`;
  await page.goto(`${site.page('/app', app)}?token=abc`);
  await expect
    .poll(async () => (await summary(page)).sort())
    .toEqual([
      'ERROR uncaught.error Script error.',
      'ERROR uncaught.error Uncaught RangeError: far {}',
      'ERROR uncaught.error Uncaught {token: "[REDACTED]"}',
      'ERROR uncaught.rejection Unhandled rejection: TypeError: no card',
      'ERROR uncaught.rejection Unhandled rejection: undefined',
    ]);
  const events = await page.evaluate('events');
  expect(events.find(({ error }) => error?.name === 'RangeError').location.file).toBe(`${site.url}/app`);
  expect(JSON.stringify(events)).not.toContain('abc');
  await page.evaluate(`undo(); reportError(new Error('afterwards'))`);
  await expect.poll(() => browserErrors.length).toBe(6);
  expect([await page.evaluate('events.length'), lines]).toEqual([5, []]);
});

test('failed loads and CSP violations are logged, and an error event of the app is not', async ({ page, site }) => {
  const app = `${setUp()}; logpane.captureErrors();
    document.body.dispatchEvent(new CustomEvent('error', { bubbles: true }));
    document.body.innerHTML = '<img src="/missing.png"><link rel="stylesheet" href="/missing.css">';
    fetch('/forbidden').catch(() => {});`;
  await page.goto(
    site.page('/app', app, `<meta http-equiv="Content-Security-Policy" content="connect-src 'none'"><p>`),
  );
  await expect
    .poll(async () => (await summary(page)).sort())
    .toEqual([
      `WARN uncaught.csp The Content Security Policy's connect-src blocked ${site.url}/forbidden`,
      `WARN uncaught.resource <img> did not load ${site.url}/missing.png`,
      `WARN uncaught.resource <link> did not load ${site.url}/missing.css`,
    ]);
});

test('an appender that leaves a rejection behind each event starts no endless loop', async ({ page, site }) => {
  const careless = `careless: { append() { Promise.reject(new Error('not sent')); } }`;
  await page.goto(
    site.page('/app', `${setUp(careless)}; logpane.captureErrors(); logpane.getLogger('app').info('x');`),
  );
  await expect
    .poll(() => page.evaluate('logpane.StatusLogger.getStatusData()'))
    .toMatchObject([{ message: 'Events of "uncaught.rejection" came too often, and were dropped', count: 1 }]);
  expect(await page.evaluate('events.length')).toBe(11);
});

test('both captures work in a worker', async ({ page, site }) => {
  site.route(
    '/worker.js',
    `import * as logpane from '/logpane.js'; ${setUp('page: { append: ({ message }) => postMessage(message) }')}
    logpane.captureConsole();
    logpane.captureErrors();
    console.info('started');
    setTimeout(() => { throw new Error('stopped'); });`,
  );
  const app = `window.got = []; new Worker('/worker.js', { type: 'module' }).onmessage = ({ data }) => got.push(data);`;
  await page.goto(site.page('/app', app));
  await expect.poll(() => page.evaluate('got')).toEqual(['started', 'Uncaught Error: stopped']);
});
