import { readFileSync } from 'node:fs';
import { expect, exportFrom, levelOf, messagesIn, openPanel, openViewer, test } from '../support/devtools.ts';
import { parseLines } from '../support/ndjson.ts';
import { numbered, putRecords, storeSetup } from '../support/store.ts';

// These fixtures are what users have on their devices. A change of format adds new ones, and leaves these as they are.
const EXPORT = 'e2e/fixtures/export-v1.ndjson';

/** Puts the stored data of these formats in the site's storage, opens an app on it, and returns the app's export. */
async function exportOfStored({ page, site }, versions) {
  await page.goto(site.url);
  for (const version of versions) {
    const stored = JSON.parse(readFileSync(`e2e/fixtures/storage-v${version}.json`, 'utf8'));
    await putRecords(page, stored.records);
    await page.evaluate((entries) => void Object.assign(localStorage, entries), stored.localStorage);
  }
  const script = `const setup = logpane.defaultSetup();
    logpane.configure({ ...setup, appenders: { ...setup.appenders, store: logpane.indexedDbAppender({ maxAge: Infinity }) } });
    logpane.getLogger('shop.cart');`;
  await page.goto(site.page('/app', script));
  return page.evaluate(async () => (await logpane.exportLogs()).text());
}

test('the store, rescued events and saved edits of format 1 open whole', async ({ page, site }) => {
  expect(await exportOfStored({ page, site }, [1])).toBe(readFileSync(EXPORT, 'utf8'));

  const panel = await openPanel(page);
  await expect(levelOf(panel, 'shop.cart')).toHaveValue('TRACE');
  await expect(panel.getByLabel('Additivity of security')).not.toBeChecked();
  await expect(panel.getByTitle('Attached here: panel. Output: panel.')).toBeVisible();
});

// A pack's messages are written as it is read, so this also fails where a change would give a stored event another text.
test('a store with formats 1 and 2 opens whole, in the app and in the panel', async ({ page, site }) => {
  const expected = readFileSync(EXPORT, 'utf8') + readFileSync('e2e/fixtures/export-v2.ndjson', 'utf8');
  const exported = await exportOfStored({ page, site }, [1, 2]);
  // The second release stored each template, and left it out of its exports.
  expect(exported.replace(/"template":"(\\.|[^"\\])*",/g, '')).toBe(expected);
  expect(parseLines(exported).filter(({ template }) => template).length).toBeGreaterThan(0);
  // The panel writes the keys of version 1 in today's order.
  expect(parseLines(String((await exportFrom(await openPanel(page))).bytes))).toEqual(parseLines(exported));
});

test('the extension serves a tab of the first release, whose store a later one has written to', async ({
  page,
  site,
}) => {
  site.route('/v1.js', readFileSync('e2e/fixtures/logpane-v1.min.js'));
  await page.goto(site.page('/new', storeSetup()));
  await page.evaluate('burst(3); logpane.flush()');
  site.route('/old', `<script src="/v1.js"></script><script>Logpane.configure(Logpane.defaultSetup())</script>`);
  await page.goto(`${site.url}/old`);
  const panel = await openPanel(page);
  await levelOf(panel, 'root').selectOption('DEBUG');
  await page.waitForFunction(`Logpane.getLogger('app').isEnabled('DEBUG')`);
  await page.evaluate(`Logpane.getLogger('app').debug('line {}', 3)`);
  await expect(messagesIn(panel).last()).toHaveText('line 3');
  const events = parseLines(String((await exportFrom(panel)).bytes));
  expect(events.map(({ message }) => message)).toEqual(numbered(4));
});

test('an export of format 1 opens whole in the viewer', async ({ page }) => {
  await openViewer(page);
  await page.locator('input[type=file]').setInputFiles(EXPORT);
  await expect(messagesIn(page)).toHaveCount(8);
  expect(parseLines(String((await exportFrom(page)).bytes))).toEqual(parseLines(readFileSync(EXPORT, 'utf8')));
});
