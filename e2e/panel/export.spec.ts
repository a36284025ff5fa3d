import { gunzipSync } from 'node:zlib';
import { appScript, button, expect, exportFrom, messagesIn, openPanel, test } from '../support/devtools.ts';
import { parseLines } from '../support/ndjson.ts';

test('exports everything or the view, in each format', async ({ page, site }) => {
  const changes = `loggers: { quiet: { additivity: false, appenders: ['store'] }, live: { additivity: false, appenders: ['panel'] } }`;
  const script = `log.info('both'); logpane.getLogger('quiet').info('stored'); logpane.getLogger('live').warn('=<b>');`;
  await page.goto(site.page('/app', appScript(changes) + script));
  const panel = await openPanel(page);
  await expect(messagesIn(panel)).toHaveCount(2);
  expect(parseLines((await exportFrom(panel)).bytes).map(({ message }) => message)).toEqual(['both', 'stored', '=<b>']);

  await panel.getByRole('searchbox').fill('level=warn');
  await panel.getByLabel('Scope').selectOption('Current view');
  for (const [format, extension, content] of [
    ['JSON', 'json', /^\[\n\{.*"message":"=<b>".*\}\n\]\n$/],
    ['CSV', 'csv', /'=<b>/],
    ['HTML', 'html', /=&lt;b&gt;.*<\/html>/s],
    ['XML', 'xml', /^<\?xml.*=&lt;b&gt;/s],
    ['Syslog', 'syslog', /^<\d+>1 .*=<b>\n$/],
    ['Text', 'log', /^\S+ \[main\] WARN {2}live - =<b>\n$/],
  ]) {
    await panel.getByLabel('Format').selectOption(format);
    const { name, bytes } = await exportFrom(panel);
    expect(name.split('.').at(-1)).toBe(extension);
    expect(String(bytes)).toMatch(content);
    expect(String(bytes)).not.toContain('shop.cart');
  }

  await panel.getByLabel('Pattern').fill('%p %mesage');
  await button(panel, 'Export').click();
  await expect(panel.getByRole('alert')).toContainText('Did you mean "%message"?');
  await panel.getByLabel('Pattern').fill('%p|%m');
  await panel.getByLabel('gzip').check();
  const { name, bytes } = await exportFrom(panel);
  expect([name.slice(-7), String(gunzipSync(bytes))]).toEqual(['.log.gz', 'WARN|=<b>']);
});

test('an export shows its progress, and can be cancelled', async ({ page, site }) => {
  // The store's answers wait for the test, so the export stays under way.
  const script = `burst(10); await logpane.flush();
    const { store } = logpane.getContext().getAppender('store');
    const read = store.read.bind(store);
    const released = new Promise((resolve) => { window.release = resolve; });
    store.read = (after) => released.then(() => read(after));`;
  await page.goto(site.page('/app', appScript() + script));
  const panel = await openPanel(page);
  await expect(messagesIn(panel)).toHaveCount(10);
  const downloads = [];
  panel.page().on('download', (download) => downloads.push(download));
  await button(panel, 'Export').click();
  await expect(panel.getByRole('progressbar')).toBeVisible();
  await button(panel, 'Cancel').click();
  await expect(panel.getByRole('status')).toHaveText('Cancelled.');

  await page.evaluate('release()');
  await exportFrom(panel);
  await expect(panel.getByRole('status')).toHaveText('Saved 10 events.');
  expect(downloads).toHaveLength(1);
});
