import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { build } from 'vite';
import { button, expect, exportFrom, levelOf, messagesIn, openApp, openViewer, test } from '../support/devtools.ts';
import { handOn } from '../support/hand.ts';
import { parseLines } from '../support/ndjson.ts';
import { SERVER_LOGS } from '../support/server-logs.ts';

const file = (name, content) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(content) });

async function choose(panel, name, ...files) {
  const page = 'page' in panel ? panel.page() : panel;
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(panel, name).click()]);
  await chooser.setFiles(files);
}

test('the viewer opens each format that the panel exports, whatever the file is called', async ({ page, site }) => {
  const panel = await openApp(page, site, `log.info('one'); log.warn('two')`);
  const viewer = await openViewer(await page.context().newPage());
  await expect(messagesIn(panel)).toHaveCount(2);
  for (const format of ['NDJSON', 'Text', 'JSON', 'CSV', 'XML', 'Syslog']) {
    await panel.getByLabel('Format').selectOption(format);
    await choose(viewer, 'Open a file…', file(`${format}.dat`, (await exportFrom(panel)).bytes));
    if (format !== 'NDJSON') await button(viewer, 'Replace').click();
    await expect(viewer.getByRole('region', { name: 'Files' })).toContainText(`${format}.dat`);
    await expect(viewer.getByRole('grid').getByRole('row')).toHaveText([/INFOshop\.cartone$/, /WARNshop\.carttwo$/]);
  }
  await viewer.close();
});

test("another tool's fields and errors are shown, and searched", async ({ page }) => {
  await choose(await openViewer(page), 'Open a file…', file('server.log', await SERVER_LOGS.pino()));
  await page.getByRole('searchbox').fill('reqId=12');
  await expect(messagesIn(page)).toHaveText([/^slow reqId=12 res=\{status: 503\}/, /^failed TypeError: no stock/]);
  await messagesIn(page).last().click();
  const details = page.getByRole('region', { name: 'Details' });
  for (const text of ['reqId: 12', 'code: "E42"', 'server-logs.ts:', 'Caused by: Error: pool is empty'])
    await expect(details).toContainText(text);
});

test("the panel opens a server's log beside the page's events, and goes back to the live list", async ({
  page,
  site,
}) => {
  const panel = await openApp(
    page,
    site,
    `for (const at of [1, 3]) { Date.now = () => 2e12 + at; log.info('page ' + at); }`,
  );
  const server = (at) => `${new Date(2e12 + at).toISOString()} INFO  api.Orders - server ${at}\n`;
  await expect(messagesIn(panel)).toHaveCount(2);
  await choose(panel, 'File…', file('a.log', server(2)));
  await expect(messagesIn(panel)).toHaveText(['server 2']);
  await expect(levelOf(panel, 'root')).toHaveCount(0);

  await button(panel, "Add this page's events").click();
  await expect(messagesIn(panel)).toHaveCount(3);
  await choose(panel, 'Add a file…', file('b.log', server(0)), file('notes.html', '<html>'));
  await expect(messagesIn(panel)).toHaveText(['b.logserver 0', 'this pagepage 1', 'a.logserver 2', 'this pagepage 3']);
  await expect(panel.getByRole('alert')).toContainText('notes.html was left out.');
  await button(panel, 'Remove "a.log"').click();
  await expect(messagesIn(panel)).toHaveCount(3);

  expect(parseLines((await exportFrom(panel)).bytes).map(({ message }) => message)).toEqual([
    'server 0',
    'page 1',
    'page 3',
  ]);

  await button(panel, 'Live').click();
  await expect(messagesIn(panel)).toHaveText(['page 1', 'page 3']);
  await expect(levelOf(panel, 'root')).toBeEnabled();
});

test('the viewer shows a stack through the map files that it is given', async ({ page, site }, testInfo) => {
  const root = testInfo.outputPath();
  mkdirSync(`${root}/src`, { recursive: true });
  writeFileSync(
    `${root}/src/app.js`,
    `${'// The line matters.\n'.repeat(6)}window.fail = () => new Error('no stock');\n`,
  );
  const lib = { entry: 'src/app.js', formats: ['iife'], name: 'app', fileName: () => 'bundle.js' };
  const [{ output }] = await build({
    root,
    configFile: false,
    logLevel: 'error',
    build: { lib, sourcemap: 'hidden', write: false },
  });
  site.route('/bundle.js', output[0].code);
  await page.goto(site.page('/app', 'logpane.configure(logpane.defaultSetup())', '<script src="/bundle.js"></script>'));
  const exported = await page.evaluate(async () => {
    logpane.getLogger('app').error('failed', fail());
    return (await logpane.exportLogs()).text();
  });

  await choose(await openViewer(page), 'Open a file…', file('logs.ndjson', exported));
  await messagesIn(page).click();
  const frame = page.locator('.frame').first();
  await expect(frame).toContainText('bundle.js:1');
  await choose(page, 'Add a file…', file('bundle.js.map', '{"version":3,"mappings":'));
  await expect(page.getByRole('alert')).toContainText('bundle.js.map is not a usable source map');
  await choose(page, 'Add a file…', file('bundle.js.map', `${output[0].map}`));
  await expect(frame).toContainText(' src/app.js:7');
  await button(page, 'Remove "bundle.js.map"').click();
  await expect(frame).toContainText('bundle.js:1');
});

test('a dropped folder opens, what has been read outlives a change on disk, and a later drop asks', async ({
  page,
}, testInfo) => {
  const path = (name) => testInfo.outputPath(name);
  const line = (second, text) => `2030-01-31T10:00:0${second}Z INFO ${text}\n`;
  mkdirSync(path('logs/old'), { recursive: true });
  writeFileSync(path('logs/old/db.log'), line(1, 'db'));
  writeFileSync(path('api.log'), line(2, 'api'));
  writeFileSync(path('web.log'), line(3, 'web'));
  const cdp = await page.context().newCDPSession(await openViewer(page));
  async function drop(...names) {
    const data = { items: [], files: names.map(path), dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'])
      await cdp.send('Input.dispatchDragEvent', { type, x: 300, y: 300, data });
  }
  await expect(page.getByText('Drop log files here')).toBeVisible();
  await drop('logs', 'api.log');
  await expect(messagesIn(page)).toHaveText(['old/db.logdb', 'api.logapi']);

  appendFileSync(path('api.log'), line(4, 'later'));
  await drop('web.log');
  await expect(page.getByRole('alertdialog')).toContainText('Add web.log to what is open');
  await page.keyboard.press('Enter');
  await expect(messagesIn(page)).toHaveText(['old/db.logdb', 'api.logapi', 'web.logweb']);

  const hand = handOn(page);
  await hand.click(page.locator('.chip', { hasText: 'api.log' }).getByLabel('Reading options'));
  await hand.click(page.getByLabel('Shift the clock by'));
  await hand.type('-1.5s');
  await hand.press('Enter');
  await expect(messagesIn(page)).toHaveText(['api.logapi', 'old/db.logdb', 'web.logweb']);
});

test("a file's pattern and zone are tried on its first lines, and then applied", async ({ page }) => {
  await choose(await openViewer(page), 'Open a file…', file('odd.log', 'shop~W~31012030 1000~slow\n'));
  await expect(messagesIn(page)).toHaveText(['shop~W~31012030 1000~slow']);
  await expect(page.locator('.notices')).toContainText('It has no times');
  await button(page, 'Reading options').click();
  await page.getByLabel('Log4j pattern').fill('%c~%q');
  await expect(page.getByText('"%q" is not a converter')).toBeVisible();
  await expect(button(page, 'Apply')).toBeDisabled();
  await page.getByLabel('Log4j pattern').fill('%c~%p~%d{ddMMyyyy HHmm}~%m');
  await page.getByLabel('Time zone').fill('Asia/Tokyo');
  await expect(page.getByRole('table', { name: 'First lines' }).getByRole('cell')).toHaveText([
    /^2030-01-3/,
    'WARN',
    'shop',
    'main',
    'slow',
  ]);
  await button(page, 'Apply').click();
  await expect(messagesIn(page)).toHaveText(['slow']);
  expect(parseLines((await exportFrom(page)).bytes)).toMatchObject([
    { time: '2030-01-31T01:00:00.000Z', logger: 'shop' },
  ]);
});
