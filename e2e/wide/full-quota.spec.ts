import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { receive, sendTo } from '../support/receiver.ts';
import { exported, storeSetup, troublesOf } from '../support/store.ts';
import { test as base, expect, launchOptions } from '../support/test.ts';

const QUOTA = 10_000_000;

/** A profile on disk. Playwright's usual ones are in memory, where a delete frees its room at once. */
const test = base.extend({
  context: async ({ playwright, site }, use) => {
    const profile = mkdtempSync(join(tmpdir(), 'logpane-'));
    const context = await playwright.chromium.launchPersistentContext(profile, launchOptions());
    const [first] = context.pages();
    await first.goto(site.url);
    const session = await context.newCDPSession(first);
    await session.send('Storage.overrideQuotaForOrigin', { origin: site.url, quotaSize: QUOTA });
    await use(context);
    await context.close();
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  },
});

/** `fill(tag)` logs half a megabyte that does not compress. */
const FILL = `
  window.noise = (bytes) => btoa(String.fromCharCode(...crypto.getRandomValues(new Uint8Array(bytes * 0.75))));
  window.logged = 0;
  window.fill = (tag = 'line') => {
    for (let left = 500; left > 0; left--) log.info('{} {} {}', tag, logged++, noise(1000));
    return logpane.flush();
  };`;

async function fillQuota(page) {
  while (!(await troublesOf(page)).join().includes('Quota')) await page.evaluate('fill()');
}

/** Chromium measures the usage after a write, when it may hold some data twice, and keeps that figure until the next. */
const usageOf = (page) =>
  page.evaluate(async () => {
    const request = indexedDB.open('app');
    request.onupgradeneeded = () => request.result.createObjectStore('own');
    await new Promise((end) => Object.assign(request, { onsuccess: end, onerror: end }));
    const transaction = request.result?.transaction('own', 'readwrite');
    transaction?.objectStore('own').put(Date.now(), 'time');
    if (transaction) await new Promise((end) => Object.assign(transaction, { oncomplete: end, onabort: end }));
    request.result?.close();
    return (await navigator.storage.estimate()).usage;
  });

async function expectRoomFor(page, bytes) {
  await expect.poll(() => usageOf(page)).toBeLessThan(QUOTA - bytes);
  await page.evaluate(async (bytes) => {
    const cache = await caches.open('app');
    await cache.put('/own', new Response('x'.repeat(bytes * 0.9)));
    await cache.delete('/own');
  }, bytes);
}

/** Checks that each event is there once or is counted, and returns how many are there. */
async function expectAllCounted(page, total) {
  const events = await exported(page);
  const kept = events.filter(({ logger }) => logger === 'app').map(({ args }) => `${args[0]} ${args[1]}`);
  expect(new Set(kept).size).toBe(kept.length);
  expect(events.reduce((sum, { data }) => sum + (data?.dropped ?? 1), 0)).toBe(total);
  return kept.length;
}

test('the store gives the app its room back, keeps its newer half, and stays out of that room', async ({
  page,
  site,
}) => {
  await page.goto(site.page('/app', storeSetup() + FILL));
  await fillQuota(page);
  await page.evaluate('logpane.flush()');
  await expect.poll(() => usageOf(page)).toBeLessThan(QUOTA * 0.6);
  const fitted = await page.evaluate('logged');
  expect(await expectAllCounted(page, fitted)).toBeGreaterThan(fitted * 0.4);

  for (let round = 0; round < 12; round++) {
    await page.evaluate('fill()');
    await expect.poll(() => usageOf(page)).toBeLessThan(QUOTA * 0.85);
  }
  await page.reload();
  expect(await expectAllCounted(page, fitted + 6000)).toBeGreaterThan(fitted * 0.25);
  await expectRoomFor(page, 1_500_000);
});

test('what other tabs write meanwhile is kept or counted', async ({ context, site }) => {
  const tabs = await Promise.all([1, 2, 3].map(() => context.newPage()));
  const url = site.page('/app', storeSetup() + FILL);
  await Promise.all(
    tabs.map(async (tab, index) => {
      await tab.goto(url);
      for (let round = 0; round < 20; round++) await tab.evaluate(`fill('tab${index}')`);
    }),
  );
  await expect(async () => {
    for (const tab of tabs) await tab.evaluate('logpane.flush()');
    expect(await expectAllCounted(tabs[0], 30_000)).toBeGreaterThan(1000);
  }).toPass({ timeout: 30_000 });
  await expectRoomFor(tabs[0], 1_000_000);
});

test('an outbox that has filled the quota frees it once all is delivered', async ({ page, site }) => {
  const receiver = receive(site);
  receiver.answer = () => ({ status: 503 });
  await page.goto(site.page('/app', sendTo(`httpAppender({ url: '/logs', maxQueueBytes: 30_000_000 })`) + FILL));
  await fillQuota(page);
  receiver.answer = () => ({ status: 200 });
  await page.evaluate('say()');
  await expect.poll(() => new Set(receiver.messages()).size).toBe(await page.evaluate('logged'));
  await expectRoomFor(page, 5_000_000);
});
