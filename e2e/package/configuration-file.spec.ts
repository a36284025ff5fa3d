import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { configurationSchema } from 'logpane/config';
import { troublesOf } from '../support/store.ts';
import { expect, test } from '../support/test.ts';

const SCRIPT = `
  import * as logpane from '/logpane.js';
  import { loadConfiguration } from '/config.js';
  window.logpane = logpane;
  window.violations = [];
  addEventListener('securitypolicyviolation', (event) => violations.push(event.blockedURI));
  window.loaded = loadConfiguration('/logpane.json', { interval: 20 });
`;

const file = (level, pattern = '%p %m', type = 'Memory') =>
  JSON.stringify({
    appenders: { out: { type, layout: { type: 'Pattern', pattern } } },
    root: { level, appenders: ['out'] },
  });

/** Opens a page that loads `/logpane.json` under a policy with no eval, and resolves to whether it was applied. */
async function open(page, site, query = '') {
  site.route('/app.js', SCRIPT);
  site.route('/app', (_request, response) => {
    response.writeHead(200, { 'content-type': 'text/html', 'content-security-policy': "script-src 'self'" });
    response.end('<!doctype html><link rel="icon" href="data:,"><script type="module" src="/app.js"></script>');
  });
  await page.goto(`${site.url}/app${query}`);
  return page.evaluate(() => loaded);
}

const isDebug = (page) => page.evaluate(() => logpane.getLogger('shop').isEnabled('DEBUG'));
const linesAfter = (page, level, message) =>
  page.evaluate(
    ([level, message]) => {
      logpane.getLogger('shop').log(level, message);
      return logpane.getContext().getAppender('out').lines();
    },
    [level, message],
  );

test("a changed file is applied under script-src 'self', past the browser's cache", async ({ page, site }) => {
  let text = file('INFO');
  site.route('/logpane.json', (_request, response) =>
    response.writeHead(200, { 'cache-control': 'max-age=86400' }).end(text),
  );
  expect(await open(page, site)).toBe(true);
  expect(await linesAfter(page, 'INFO', 'before')).toEqual(['INFO before']);
  expect(await isDebug(page)).toBe(false);

  text = file('DEBUG');
  await expect.poll(() => isDebug(page)).toBe(true);
  expect(await linesAfter(page, 'DEBUG', 'after')).toEqual(['INFO before', 'DEBUG after']);
  expect([await troublesOf(page), await page.evaluate(() => violations)]).toEqual([[], []]);

  // The policy is in force, and a violation would have been seen.
  await page.evaluate(() => void setTimeout('0'));
  await expect.poll(() => page.evaluate(() => violations)).toEqual(['eval']);
});

test("an HTML page in the file's place is reported once, and the configuration stays", async ({ page, site }) => {
  const errors = [];
  page.on('console', (message) => errors.push(message.text()));
  site.route('/logpane.json', file('DEBUG'));
  await open(page, site);

  site.route('/logpane.json', '<!doctype html><title>Sign in</title>');
  await expect.poll(() => troublesOf(page)).toHaveLength(1);
  expect(await isDebug(page)).toBe(true);

  site.route('/logpane.json', file('WARN'));
  await expect.poll(() => isDebug(page)).toBe(false);
  expect(errors).toEqual([expect.stringMatching(/\/logpane\.json was not applied.*This is an HTML page/)]);
});

test("the page's address reaches a pattern as text", async ({ page, site }) => {
  site.route('/logpane.json', file('INFO', '${location:pathname}${location:search} %m'));
  await open(page, site, '?q=%m${upper:x}');
  expect(await linesAfter(page, 'INFO', 'hello')).toEqual(['/app?q=%m${upper:x} hello']);
});

test('%highlight gives the console CSS that Chromium accepts, and a % stays text', async ({ page, site }) => {
  site.route('/logpane.json', file('INFO', '%highlight{%p} %m%n', 'Console'));
  await open(page, site);
  const printed = page.waitForEvent('console');
  await page.evaluate(() => logpane.getLogger('shop').error('100%c done'));
  const message = await printed;
  const [format, css, reset] = await Promise.all(message.args().map((arg) => arg.jsonValue()));
  expect([message.type(), format, reset]).toEqual(['error', '%cERROR%c 100%%c done', '']);
  const style = await page.evaluate((css) => {
    document.body.style.cssText = css;
    const { color, fontWeight } = getComputedStyle(document.body);
    return { color, fontWeight };
  }, css);
  expect(style).toEqual({ color: 'rgb(229, 72, 77)', fontWeight: '700' });
});

test("a server's log4j2.xml works in a worker, and its RollingFile is written", async ({ page, site }) => {
  site.route('/log4j2.xml', readFileSync('runtime/config/fixtures/server.xml'));
  site.route(
    '/worker.js',
    `import { flush, getLogger, StatusLogger } from '/logpane.js';
    import { loadConfiguration } from '/config.js';
    const isApplied = await loadConfiguration('/log4j2.xml');
    getLogger('com.example.shop').debug('below the threshold');
    getLogger('com.example.shop').warn('slow');
    await flush();
    const folder = await (await navigator.storage.getDirectory()).getDirectoryHandle('logs');
    const file = await (await folder.getFileHandle('shop.1.log')).getFile();
    postMessage([isApplied, JSON.parse(await file.text()).message, StatusLogger.getStatusData().map((each) => each.message)]);`,
  );
  await page.goto(site.url);
  const answer = await page.evaluate(
    () =>
      new Promise((resolve) => (new Worker('/worker.js', { type: 'module' }).onmessage = ({ data }) => resolve(data))),
  );
  expect(answer).toEqual([true, 'slow', [expect.stringContaining('do not work as in Log4j')]]);
});

test('the built package ships the schema of its own types', () => {
  expect(createRequire(import.meta.url)('logpane/schema.json')).toEqual(configurationSchema());
});
