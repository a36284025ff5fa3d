import { chromium } from '@playwright/test';
import { expect, launchOptions, test } from '../support/test.ts';
import {
  longestOf,
  MIX,
  median,
  openBench,
  printTimes,
  reportLoad,
  rounded,
  shareOf,
  traceTasks,
  verdict,
} from './support.ts';

/** Runs `work` in a fresh profile on disk. Playwright's usual contexts keep IndexedDB in memory. */
async function onDisk(site, work) {
  const context = await chromium.launchPersistentContext('', launchOptions());
  try {
    return await work(await openBench(await context.newPage(), site, 'store'), context);
  } finally {
    await context.close();
  }
}

test('the mix, from the call until committed', async ({ site }) => {
  const [rounds, count] = [5, 20_000];
  const entries = [];
  for (const name of ['Logpane', 'loglevel']) {
    const context = await chromium.launchPersistentContext('', launchOptions());
    const page = await openBench(await context.newPage(), site, 'committed');
    await page.evaluate(`prepare('${name}')`);
    entries.push({ name, page, times: MIX.map(() => []) });
  }
  // The first round warms up.
  for (let round = 0; round <= rounds; round++)
    for (const [index, kind] of MIX.entries())
      for (const { page, times } of entries) times[index].push(await page.evaluate(`run('${kind}', ${count})`));
  const results = {};
  for (const { name, page, times } of entries) {
    expect(await page.evaluate('count()')).toBe((rounds + 1) * MIX.length * count);
    await page.context().close();
    results[name] = times.map((each) => median(each.slice(1)));
  }
  printTimes(results, MIX);
  const ratio = results.Logpane.at(-1) / results.loglevel.at(-1);
  verdict("at most 1.4 × loglevel's time", ratio <= 1.4, `${rounded(ratio)} ×`);
});

test('store and bridge on, 10,000 events/s, with DevTools closed', async ({ site }) => {
  await onDisk(site, async (page, context) => {
    await page.evaluate(`setUp(['store', 'panel']).then(() => stream(10_000, 2))`);
    const [thread] = await traceTasks(context.browser(), () => page.evaluate('stream(10_000, 10)'));
    expect(await page.evaluate('countExported()')).toBe(120_000);
    reportLoad(thread, 10);
  });
});

test('the same 10,000 calls/s with the level OFF', async ({ site }) => {
  await onDisk(site, async (page, context) => {
    await page.evaluate(`setUp([]).then(() => logpane.setLevel('OFF')).then(() => stream(10_000, 2))`);
    const [thread] = await traceTasks(context.browser(), () => page.evaluate('stream(10_000, 10)'));
    expect(await page.evaluate(`logpane.getLogger('shop.cart').isEnabled('INFO')`)).toBe(false);
    console.log(`The benchmark's own share of the main thread: ${shareOf(thread, 10)}`);
  });
});

test('export of 100,000 and of 1,000,000 stored events', async ({ site }) => {
  const results = [];
  for (const count of [100_000, 1_000_000]) {
    await onDisk(site, async (page, context) => {
      await page.evaluate(`setUp(['store'], { maxBytes: 1e9 }).then(() => fill(${count}))`);
      const times = [];
      for (let round = 0; round < 3; round++) times.push(await page.evaluate('timeExport()'));
      const [thread] = await traceTasks(context.browser(), () => page.evaluate('timeExport()'));
      expect(await page.evaluate('countExported()')).toBe(count);
      results.push({ count, ms: rounded(median(times)), 'longest task': longestOf(thread) });
    });
  }
  console.table(results);
  const growth = results[1].ms / results[0].ms;
  verdict('time linear in size', growth < 12, `${rounded(growth)} × the time for 10 × the events`);
});

test('memory from 1 to 10 million events, with the store and the bridge on', async ({ site }) => {
  await onDisk(site, async (page, context) => {
    const cdp = await context.newCDPSession(page);
    await page.evaluate(`setUp(['store', 'panel'])`);
    const heaps = [];
    for (let million = 1; million <= 10; million++) {
      await page.evaluate('fill(1_000_000)');
      await cdp.send('HeapProfiler.collectGarbage');
      heaps.push(rounded((await cdp.send('Runtime.getHeapUsage')).usedSize / 1e6));
    }
    const last = await page.evaluate(async () => (await logpane.exportLogs()).slice(-200).text());
    expect(last).toContain('added 9999999 tea');
    verdict('memory stays flat', heaps.at(-1) < heaps[0] + 2, `${heaps.join(', ')} MB`);
  });
});
