import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { button, exportFrom, levelOf, messagesIn, openPanel, test as withExtension } from '../support/devtools.ts';
import { parseLines } from '../support/ndjson.ts';
import { MARKUP, servePanel, strictApp } from '../support/page-panel.ts';
import { exported } from '../support/store.ts';
import { expect, test } from '../support/test.ts';

const VIEWER = pathToFileURL(resolve('dist/runtime/viewer.html')).href;

async function openFromDisk(page, bytes) {
  const path = test.info().outputPath('report.html');
  writeFileSync(path, bytes);
  await page.goto(pathToFileURL(path).href);
}

const reportOf = (page) => page.evaluate('createReport().then((file) => file.text())');
const choose = (page, name, text) =>
  page.locator('input[type=file]').setInputFiles({ name, mimeType: 'text/html', buffer: Buffer.from(text) });

test('a report opens from disk with its events, its tree and its facts, and asks for nothing', async ({
  page,
  site,
}) => {
  await page.goto(`${strictApp(site)}?session=secret#part`);
  await page.evaluate('openPanel().then(() => {})');
  await levelOf(page, 'shop').selectOption('DEBUG');
  await expect(page.getByText('1 edit')).toBeVisible();
  await page.evaluate((texts) => {
    for (const text of texts) logpane.getLogger(`shop.${text}`).debug('{}', text);
  }, MARKUP);
  await expect(messagesIn(page)).toHaveCount(MARKUP.length);
  const events = await exported(page);
  await page.getByLabel('Format').selectOption('Report');
  const { name, bytes } = await exportFrom(page);
  expect(name).toMatch(/^logpane-.*\.html$/);
  expect(await page.evaluate('troubles')).toEqual([]);

  const troubles = [];
  page.on('request', (request) => /^(file|blob|data):/.test(request.url()) || troubles.push(request.url()));
  page.on('console', (message) => troubles.push(message.text()));
  page.on('pageerror', (error) => troubles.push(error));
  await openFromDisk(page, bytes);
  await expect(messagesIn(page)).toHaveText(MARKUP);
  await expect(page).toHaveTitle('Logpane report');
  await expect(levelOf(page, 'shop')).toHaveValue('DEBUG');
  await expect(levelOf(page, 'shop')).toBeDisabled();
  await expect(page.getByText('1 edit')).toBeVisible();
  const facts = page.getByRole('region', { name: 'Report' });
  await expect(facts.getByText(`${site.url}/app`, { exact: true })).toBeVisible();
  await expect(facts).toContainText('Chrome/');
  expect(Date.now() - Date.parse(await facts.locator('time').getAttribute('datetime'))).toBeLessThan(90_000);
  expect(parseLines((await exportFrom(page)).bytes)).toEqual(events);
  expect(troubles).toEqual([]);

  await test.step("the file's own policy stops a request", async () => {
    const asked = [];
    site.route('/leak', (request, response) => response.end(String(asked.push(request.url))));
    await expect(page.evaluate((url) => fetch(url, { mode: 'no-cors' }), `${site.url}/leak`)).rejects.toThrow();
    expect(asked).toEqual([]);
  });

  await test.step('a part of it is saved as a report again', async () => {
    await page.getByLabel('Search', { exact: true }).fill('naïve');
    await page.getByLabel('Scope').selectOption('Current view');
    await page.getByLabel('Format').selectOption('Report');
    await openFromDisk(page, (await exportFrom(page)).bytes);
    await expect(messagesIn(page)).toHaveText([MARKUP.at(-1)]);
    await expect(facts).toContainText(`${site.url}/app`);
  });
});

test('one call saves a report of every run, up to the line just logged, and shows no panel', async ({ page, site }) => {
  await page.goto(strictApp(site, 'burst(2)'));
  await page.reload();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.evaluate(`log.warn('last'); saveReport()`),
  ]);
  await expect(page.locator('logpane-panel')).toHaveCount(0);
  await openFromDisk(page, readFileSync(await download.path()));
  await expect(messagesIn(page)).toHaveText(['line 0', 'line 1', 'line 0', 'line 1', 'last']);
});

test('an app with no bridge reports from its store, and one with neither is told', async ({ page, site }) => {
  servePanel(site);
  const script = `Object.assign(window, await import('/panel/index.js'));
    window.only = (appender) =>
      logpane.configure({ appenders: { appender }, root: { level: 'WARN', appenders: ['appender'] } });`;
  await page.goto(site.page('/app', script));
  await page.waitForFunction('window.only');
  await page.evaluate('only(logpane.consoleAppender())');
  await expect(reportOf(page)).rejects.toThrow('nothing to report from');
  await page.evaluate(`only(logpane.indexedDbAppender()); logpane.getLogger('app').warn('kept')`);
  await openFromDisk(page, await reportOf(page));
  await expect(messagesIn(page)).toHaveText(['kept']);
  await expect(levelOf(page, 'root')).toHaveValue('WARN');
});

test('the standalone viewer opens an export, or a report as data, and names what is wrong with one', async ({
  page,
  site,
}) => {
  await page.goto(strictApp(site, 'burst(5000)'));
  const report = await reportOf(page);
  await page.goto(VIEWER);
  await page.locator('input[type=file]').setInputFiles('e2e/fixtures/export-v1.ndjson');
  await expect(page.getByTestId('count')).toHaveText('8 events');

  await choose(page, 'report.html', report.replace('<body>', '<script>document.title = "run"</script>'));
  await button(page, 'Replace').click();
  await expect(page.getByTestId('count')).toHaveText('5,000 events');
  await expect(page).toHaveTitle('Logpane viewer');

  await choose(page, 'empty.html', readFileSync('dist/runtime/viewer.html'));
  await expect(page.getByRole('alert')).toContainText('the viewer with no events');
  await choose(page, 'newer.html', report.replace(/(id="logpane-report">)1,/, '$12,'));
  await expect(page.getByRole('alert')).toContainText('A newer Logpane');

  await openFromDisk(page, report.slice(0, -3000));
  await expect(page.getByTestId('count')).toHaveText(/^[34],\d+ events/);
  await expect(page.locator('.notices')).toContainText('cut off or damaged');
  await openFromDisk(page, report.slice(0, 100_000));
  await expect(page.getByText('the file is cut off')).toBeVisible();
});

test('a report still opens after a mail program has changed its line ends', async ({ page, site }) => {
  await page.goto(strictApp(site, 'burst(1)'));
  await openFromDisk(page, `\uFEFF${(await reportOf(page)).replaceAll('\n', '\r\n')}`);
  await expect(messagesIn(page)).toHaveText(['line 0']);
});

withExtension('the panel in DevTools makes a report too', async ({ page, site }) => {
  await page.goto(strictApp(site, 'burst(1)'));
  const panel = await openPanel(page);
  await expect(button(panel, 'Stored')).toBeEnabled();
  await panel.getByLabel('Format').selectOption('Report');
  await openFromDisk(page, (await exportFrom(panel)).bytes);
  await expect(messagesIn(page)).toHaveText(['line 0']);
  await expect(levelOf(page, 'root')).toHaveValue('INFO');
});
