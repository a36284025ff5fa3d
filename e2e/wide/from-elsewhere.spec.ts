import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';
import { messagesIn } from '../support/devtools.ts';
import { emptyApp } from '../support/empty-app.ts';
import { innerConfig, runPlaywright } from '../support/inner-suite.ts';
import { startSite } from '../support/site.ts';
import { expect, test } from '../support/test.ts';
import { testIn } from './support/browsers.ts';

let app: ReturnType<typeof emptyApp>;
let shop: Awaited<ReturnType<typeof startSite>>;

test.beforeAll(async () => {
  app = emptyApp();
  cpSync('e2e/wide/fixtures/remote', app.root, { recursive: true });
  const { devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  await app.installPacked(`@playwright/test@${devDependencies['@playwright/test']}`);
  await build({ root: app.root, configFile: false, logLevel: 'error', build: { sourcemap: true } });
  shop = await startSite(app.path('dist'));
  shop.route('/pay', (_request, response) => response.writeHead(402).end('{"reason":"card expired"}'));
});

test.afterAll(async () => {
  await shop.close();
  app.remove();
});

test("from the packed package, a failed test's report opens from Playwright's HTML report", async ({ page }) => {
  const reporter = [['json', { outputFile: 'results.json' }], ['html'], ['list']];
  app.write('playwright.config.mjs', innerConfig({ testMatch: 'pay.cts', reporter, use: { baseURL: shop.url } }));
  const { output } = await runPlaywright(app.root, 'node_modules/@playwright/test/cli.js');
  expect(output).toMatch(/logpane-digest.*\n\s*1 error:\n.*TypeError/);

  const reports = await startSite(app.path('playwright-report'));
  await page.goto(`${reports.url}/index.html`);
  await page.getByRole('link', { name: 'pays' }).click();
  const [viewer] = await Promise.all([
    page.context().waitForEvent('page'),
    page.getByRole('link', { name: 'logpane-report' }).click(),
  ]);
  await expect(viewer.getByRole('region', { name: 'Description' })).toContainText(/pays.*toHaveTitle/s);
  await expect(messagesIn(viewer)).toContainText([
    'Click getByRole',
    'paying 690 cents',
    'answered 402',
    'TypeError',
    'toHaveTitle',
  ]);
  // The fixture's capture and the app's own both saw the load.
  await expect(messagesIn(viewer).filter({ hasText: 'load (navigate)' })).toHaveCount(1);
  await messagesIn(viewer).filter({ hasText: 'TypeError' }).click();
  await expect(viewer.getByRole('region', { name: 'Details' })).toContainText('main.js:13');
  await reports.close();
});

testIn('WebKit')(
  'from the packed package, a recording at phone size in WebKit opens in the viewer and the terminal',
  async ({ page }) => {
    await page.send('POST', '/window/rect', { width: 390, height: 800 });
    await page.goto(`${shop.url}/index.html?logpane=shop.checkout:DEBUG,browser.http:TRACE&logpane-for=30m`);
    await expect.poll(() => page.evaluate('innerWidth')).toBeLessThan(450);
    await page.click('button', 'Start recording');
    await expect.poll(() => page.evaluate(`localStorage['logpane.until:main:default']`)).toContain('TRACE');
    await page.reload();
    await page.click('#pay');
    await expect.poll(() => page.evaluate(`performance.getEntriesByName(origin + '/pay').length`)).toBe(1);
    await page.click('button', 'Stop');
    await page.click('textarea');
    await page.press(...'No receipt');
    await page.click('summary');
    await expect.poll(async () => (await page.texts('.lines')).join()).toContain('paying 690 cents');
    writeFileSync(app.path('report.html'), await page.textSavedBy(() => page.click('button', 'Save')));

    await page.goto(pathToFileURL(app.path('report.html')).href);
    await expect.poll(() => page.texts('.description')).toEqual(['No receipt']);
    await expect
      .poll(() => page.texts('.event .message'))
      .toEqual(expect.arrayContaining(['ready', 'paying 690 cents']));
    expect(await app.exec('logpane', 'search', 'status=402 OR receipt', 'report.html')).toMatch(
      /No receipt\n.*answered 402.*card expired/,
    );
  },
);
