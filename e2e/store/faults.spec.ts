import { asLines } from '../../runtime/format/unpack.ts';
import {
  committedMessages,
  expectAccountedFor,
  exported,
  exportedMessages,
  numbered,
  putRecords,
  rawRecords,
  storeSetup,
  troublesOf,
} from '../support/store.ts';
import { expect, test } from '../support/test.ts';

const write = (page, count) => page.evaluate(`burst(${count}); logpane.flush()`);

test.beforeEach(async ({ page, site }) => {
  const spy = `const { transaction } = IDBDatabase.prototype;
    IDBDatabase.prototype.transaction = function (...args) { window.connection = this; return transaction.apply(this, args); };`;
  await page.goto(site.page('/app', spy + storeSetup()));
});

test('a connection that closes with no notice is opened again', async ({ page }) => {
  await write(page, 10);
  await page.evaluate('connection.close()');
  await write(page, 10);
  expect(await committedMessages(page)).toEqual(numbered(20));
});

test('writing resumes after the site data is cleared', async ({ page, context, site }) => {
  await write(page, 10);
  const cdp = await context.newCDPSession(page);
  await cdp.send('Storage.clearDataForOrigin', { origin: site.url, storageTypes: 'all' });
  await write(page, 10);
  expect(await committedMessages(page)).toEqual(numbered(20).slice(10));
});

test('flush sits through an open that fails, as one may while site data is cleared', async ({ page }) => {
  await write(page, 10);
  await page.evaluate(async () => {
    indexedDB.open = () => {
      delete indexedDB.open;
      throw new DOMException('The connection was closed.', 'AbortError');
    };
    connection.close();
    // No retry of the store's own may stand in for the flush.
    window.setTimeout = () => 0;
    burst(10);
    await logpane.flush();
  });
  expect(await committedMessages(page)).toEqual(numbered(20));
});

test('a batch is kept until its transaction commits', async ({ page }) => {
  await page.evaluate(() => {
    const { commit } = IDBTransaction.prototype;
    let failures = 3;
    IDBTransaction.prototype.commit = function () {
      return this.mode === 'readwrite' && failures-- > 0 ? this.abort() : commit.call(this);
    };
  });
  // No flush: the retries are the store's own.
  await page.evaluate('burst(3000)');
  await expect.poll(() => committedMessages(page)).toEqual(numbered(3000));
  expect(await troublesOf(page)).toEqual([expect.stringContaining('AbortError, and will be tried again')]);
});

test('under a small quota the oldest go, the app keeps room, and writing goes on', async ({ page, context, site }) => {
  await page.goto(site.otherUrl);
  const cdp = await context.newCDPSession(page);
  await cdp.send('Storage.overrideQuotaForOrigin', { origin: site.otherUrl, quotaSize: 1_000_000 });
  await page.goto(`${site.otherUrl}/app`);
  for (let round = 0; round < 40; round++) await write(page, 8000);
  expect(expectAccountedFor(await exported(page), 320_000)).toBeGreaterThan(0);
  expect((await committedMessages(page)).at(-1)).toBe('line 319999');
  await page.evaluate(async () => (await caches.open('app')).put('/own', new Response('x'.repeat(100_000))));
});

test('a full quota is survived, and writing resumes when there is room', async ({ page, context, site }) => {
  await page.goto(site.otherUrl);
  const cdp = await context.newCDPSession(page);
  await cdp.send('Storage.overrideQuotaForOrigin', { origin: site.otherUrl, quotaSize: 1 });
  await page.goto(`${site.otherUrl}/app`);
  await write(page, 1000);
  expect(await troublesOf(page)).toContainEqual(expect.stringContaining('Quota'));
  expect(await exportedMessages(page)).toEqual(numbered(1000));

  await cdp.send('Storage.overrideQuotaForOrigin', { origin: site.otherUrl });
  await write(page, 1000);
  expect(await committedMessages(page)).toEqual(numbered(2000));
});

test('an old tab does not block an upgrade, and says that it can no longer store', async ({ page, context, site }) => {
  await write(page, 10);
  const newer = await context.newPage();
  await newer.goto(site.url);
  const outcome = await newer.evaluate(
    () =>
      new Promise((resolve) => {
        const request = indexedDB.open('logpane', 2);
        request.onblocked = request.onsuccess = ({ type }) => resolve(type);
      }),
  );
  expect(outcome).toBe('success');
  await write(page, 10);
  expect(await troublesOf(page)).toEqual([expect.stringContaining('VersionError')]);
  expect(await exportedMessages(page)).toEqual(numbered(20).slice(10));
});

test('a damaged record costs only itself', async ({ page }) => {
  // A write that falls due within a burst would split its record.
  await page.clock.setFixedTime(Date.now());
  for (let round = 0; round < 5; round++) await write(page, 10);
  const [, second, , fourth, fifth] = await rawRecords(page);
  const lines = asLines(fifth.text);
  await putRecords(page, [
    { key: second.key, text: { not: 'text' } },
    { key: fourth.key, text: fourth.text.slice(0, -20) },
    // Of the JSON lines of format 1, those before the cut are kept.
    { key: fifth.key, text: lines.slice(0, lines.indexOf('line 45')) },
  ]);
  const events = await exported(page);
  expect(expectAccountedFor(events, 50)).toBe(25);
  expect(events[10].message).toBe('10 events were dropped: a record of the store is damaged');

  await putRecords(page, [{ key: 'a key of another shape', text: 'junk' }]);
  await write(page, 10);
  expect((await exportedMessages(page)).filter((message) => message.startsWith('line'))).toHaveLength(35);
});

test('where IndexedDB is refused, logging and export go on from memory, and the user is told', async ({
  page,
  site,
}) => {
  const printed = [];
  page.on('console', (message) => printed.push(message.text()));
  site.route(
    '/sandboxed',
    `<script src="/logpane.min.js"></script><script>logpane = Logpane; ${storeSetup()}</script>`,
  );
  await page.goto(site.page('/host', '', '<iframe sandbox="allow-scripts" src="/sandboxed"></iframe>'));
  const frame = page.frames()[1];
  await write(frame, 100);
  expect(await exportedMessages(frame)).toEqual(numbered(100));
  expect(printed).toEqual([expect.stringMatching(/^Logpane: IndexedDB cannot be used.*SecurityError/)]);

  await write(frame, 100_000);
  expect(expectAccountedFor(await exported(frame), 100_100)).toBeGreaterThan(0);
});
