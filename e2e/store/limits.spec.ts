import { gunzipSync } from 'node:zlib';
import {
  expectAccountedFor,
  exported,
  exportedMessages,
  NEVER_OPENS,
  numbered,
  rawRecords,
  storeSetup,
} from '../support/store.ts';
import { expect, test } from '../support/test.ts';

test('the store keeps to maxBytes while running, and counts what it drops', async ({ page, site }) => {
  await page.goto(site.page('/app', storeSetup({ maxBytes: 500_000 })));
  for (let round = 0; round < 20; round++) {
    await page.evaluate('burst(1000); logpane.flush()');
    const records = await rawRecords(page);
    expect(records.reduce((sum, { text }) => sum + Buffer.byteLength(text), 0)).toBeLessThanOrEqual(500_000);
  }
  const events = await exported(page);
  expect(events[0]).toMatchObject({ level: 'WARN', logger: 'logpane' });
  expectAccountedFor(events, 20_000);
  // Whole records go, and a tenth is kept free.
  expect(JSON.stringify(events).length).toBeGreaterThan(300_000);
});

test('the store keeps to maxAge while running', async ({ page, site }) => {
  await page.clock.install();
  await page.goto(site.page('/app', storeSetup({ maxAge: 3_600_000 })));
  await page.evaluate('burst(10); logpane.flush()');
  await page.clock.fastForward('50:00');
  await page.evaluate('burst(5); logpane.flush()');
  await page.clock.fastForward('20:00');
  await expect.poll(async () => (await rawRecords(page))[0].text).toContain('10 events were dropped');
  expect(expectAccountedFor(await exported(page), 15)).toBe(10);
});

test('the limits of a configuration that is refused drop nothing, and those of one that is taken do', async ({
  page,
  site,
}) => {
  await page.goto(site.page('/app', `${storeSetup()}; burst(5000)`));
  await page.evaluate(() => {
    logpane.configure({
      appenders: { store: logpane.indexedDbAppender({ maxBytes: 1000 }), bad: logpane.memoryAppender({ capacity: 0 }) },
    });
    return logpane.flush();
  });
  expect(await exportedMessages(page)).toEqual(numbered(5000));
  await page.evaluate('setUp({ maxBytes: 300_000 }); logpane.flush()');
  expect(expectAccountedFor(await exported(page), 5000)).toBeGreaterThan(2500);
});

test('what retention takes during an export is counted in its place', async ({ page, site }) => {
  await page.goto(site.page('/app', `${storeSetup({ maxBytes: 5_000_000 })}; burst(25_000)`));
  await page.evaluate(() => {
    const { store } = logpane.getContext().getAppender('store');
    const read = store.read.bind(store);
    store.read = async (after) => {
      if (after && counters.line === 25_000) await store.measure(burst(25_000));
      return read(after);
    };
  });
  expect(expectAccountedFor(await exported(page), 25_000)).toBeGreaterThan(0);
});

test('erasing before the database has opened keeps what is logged next', async ({ page, site }) => {
  const script = `${storeSetup()}; burst(5, 'before'); window.erasing = logpane.eraseLogs(); burst(1000);`;
  await page.goto(site.page('/app', script));
  await page.evaluate('erasing');
  expect(await exportedMessages(page)).toEqual(numbered(1000));
});

test('erasing while the events of an earlier page are taken over does not bring them back', async ({ page, site }) => {
  await page.goto(site.page('/first', `${NEVER_OPENS} ${storeSetup()}; burst(5, 'before')`));
  // The store counts to learn which of those events it lacks.
  const eraseOnCount = `const { count } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.count = function (key) {
      queueMicrotask(() => (window.erasing ??= logpane.eraseLogs()));
      return count.call(this, key);
    };`;
  await page.goto(site.page('/second', eraseOnCount + storeSetup()));
  await page.waitForFunction('!!window.erasing');
  await page.evaluate('erasing.then(() => burst(5))');
  expect(await exportedMessages(page)).toEqual(numbered(5));
});

test('a burst larger than the queue drops its oldest, and says so in their place', async ({ page, site }) => {
  await page.goto(site.page('/app', `${storeSetup({ maxBytes: 1_000_000 })}; burst(100_000)`));
  expect(expectAccountedFor(await exported(page), 100_000)).toBeGreaterThan(0);
});

test('memory stays flat as events go through the store and the bridge', async ({ page, context, site }) => {
  const script = `const { appenders: { store, panel }, redact } = logpane.defaultSetup();
    logpane.configure({ appenders: { store, panel }, redact, root: { level: 'INFO', appenders: ['store', 'panel'] } });`;
  await page.goto(site.page('/app', storeSetup() + script));
  const cdp = await context.newCDPSession(page);
  async function heapAfter(events) {
    for (let done = 0; done < events; done += 50_000) await page.evaluate('burst(50_000); logpane.flush()');
    await cdp.send('HeapProfiler.collectGarbage');
    return (await cdp.send('Runtime.getHeapUsage')).usedSize;
  }
  const before = await heapAfter(100_000);
  // Keeping as little as 4 bytes an event would show. The benchmark goes on to 10 million.
  expect((await heapAfter(400_000)) - before).toBeLessThan(1_500_000);
});

test.describe('exportLogs', () => {
  test.beforeEach(async ({ page, site }) => {
    await page.clock.setFixedTime('2030-01-01T10:00Z');
    await page.goto(site.page('/app', storeSetup()));
    await page.evaluate(`logpane.getLogger('shop').debug('one'); logpane.getLogger('shopping').warn('two')`);
    await page.reload();
    await page.clock.setFixedTime('2030-01-01T11:00Z');
    await page.evaluate(`logpane.getLogger('shop.cart').with({ id: 7 }).error('three\\nlines', new RangeError('far'))`);
  });

  test('filters by time, level, logger and run', async ({ page }) => {
    const [{ run }] = await exported(page);
    expect(await exportedMessages(page, { from: '2030-01-01T10:30Z' })).toEqual(['three\nlines']);
    expect(await exportedMessages(page, { to: new Date('2030-01-01T10:00Z') })).toEqual(['one', 'two']);
    expect(await exportedMessages(page, { level: 'warn' })).toEqual(['two', 'three\nlines']);
    expect(await exportedMessages(page, { logger: 'shop' })).toEqual(['one', 'three\nlines']);
    expect(await exportedMessages(page, { run })).toEqual(['one', 'two']);
  });

  test('writes text, any layout, and gzip', async ({ page }) => {
    const text = await page.evaluate(async () => (await logpane.exportLogs({ format: 'text' })).text());
    expect(text).toContain('2030-01-01T10:00:00.000Z [main] DEBUG shop - one\n');
    expect(text).toContain('ERROR shop.cart - three\n\tlines {id: 7}\n\tRangeError: far\n');
    const bytes = await page.evaluate(async () => {
      const blob = await logpane.exportLogs({ format: logpane.patternLayout('%p;%ex{none}'), gzip: true });
      return [...new Uint8Array(await blob.arrayBuffer())];
    });
    expect(String(gunzipSync(Buffer.from(bytes)))).toBe('DEBUG;WARN;ERROR;');
  });

  test('reports progress, and can be cancelled', async ({ page }) => {
    const { steps, outcome } = await page.evaluate(async () => {
      burst(50_000);
      const steps = [];
      await logpane.exportLogs({ onProgress: (step) => steps.push(step) });
      const controller = new AbortController();
      const cancelled = logpane.exportLogs({ signal: controller.signal, onProgress: () => controller.abort() });
      return { steps, outcome: await cancelled.catch(({ name }) => name) };
    });
    const fractions = steps.map(({ fraction }) => fraction);
    expect(new Set(fractions).size).toBeGreaterThan(20);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(steps.at(-1)).toEqual({ events: 50_003, fraction: 1 });
    expect(outcome).toBe('AbortError');
  });

  test('names a wrong option', async ({ page }) => {
    await expect(exported(page, { from: 'yesterday' })).rejects.toThrow('"from" is not a time: yesterday');
    await expect(exported(page, { level: 'loud' })).rejects.toThrow('Unknown level "loud"');
    await expect(exported(page, { format: 'csv' })).rejects.toThrow('such as csvLayout()');
    await expect(exported(page, { since: 1 })).rejects.toThrow('Unknown key "since"');
  });

  test('eraseLogs empties the store, and logging goes on', async ({ page }) => {
    await page.evaluate('burst(5, "before"); const erasing = logpane.eraseLogs(); burst(5); erasing');
    expect(await exportedMessages(page)).toEqual(numbered(5));
  });
});
