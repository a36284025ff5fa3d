import { expectRestored, NOTES_RESTORE, runAndLeave } from '../support/navigation.ts';
import {
  committedMessages,
  expectAccountedFor,
  exported,
  exportedMessages,
  NEVER_OPENS,
  numbered,
  storeSetup,
  troublesOf,
} from '../support/store.ts';
import { expect, test } from '../support/test.ts';

const LINES = numbered(5000);

test.describe('5,000 events and then at once', () => {
  test.beforeEach(async ({ page, site }) => {
    await page.goto(site.page('/app', storeSetup()));
    await page.evaluate(() => logpane.flush());
  });

  test('a reload', async ({ page }) => {
    await Promise.all([page.waitForEvent('load'), runAndLeave(page, 'burst(5000); location.reload()')]);
    expect(await exportedMessages(page)).toEqual(LINES);
    expect(await page.evaluate(() => localStorage.length)).toBe(0);
  });

  test('a navigation to another site', async ({ page, site }) => {
    await Promise.all([
      page.waitForURL(`${site.otherUrl}/`),
      runAndLeave(page, `burst(5000); location = '${site.otherUrl}'`),
    ]);
    await page.goto(`${site.url}/app`);
    expect(await exportedMessages(page)).toEqual(LINES);
  });

  test('a closed tab', async ({ page, context }) => {
    const [tab] = await Promise.all([context.waitForEvent('page'), page.evaluate(`void open('/app')`)]);
    await tab.waitForFunction('window.burst');
    await Promise.all([tab.waitForEvent('close'), runAndLeave(tab, 'setTimeout(() => { burst(5000); close(); })')]);
    await expect.poll(() => exportedMessages(page)).toEqual(LINES);
  });

  test('a removed iframe', async ({ page }) => {
    await page.evaluate(async () => {
      const frame = Object.assign(document.createElement('iframe'), { src: '/app' });
      await new Promise((resolve) => document.body.appendChild(frame).addEventListener('load', resolve));
      await frame.contentWindow.logpane.flush();
      frame.contentWindow.burst(5000);
      frame.remove();
    });
    expect(await exportedMessages(page)).toEqual(LINES);
  });
});

test('a page that leaves before its database has opened', async ({ page, site }) => {
  const next = site.page('/next', storeSetup());
  await page.goto(site.page('/app', `${storeSetup()}; burst(5000); location.replace('/next')`), {
    waitUntil: 'commit',
  });
  await page.waitForURL(next);
  expect(await exportedMessages(page)).toEqual(LINES);
});

// Chromium may drop a write that still waits for another as the page goes. Only the copy in localStorage covers that.
test('with no room in localStorage, the write that a leaving page starts gets through', async ({ page, site }) => {
  await page.goto(site.page('/app', storeSetup()));
  await page.evaluate('burst(4999); logpane.flush()');
  const leave = `Storage.prototype.setItem = () => { throw new DOMException('Full', 'QuotaExceededError'); };
    addEventListener('pagehide', () => burst(1)); location.reload()`;
  await Promise.all([page.waitForEvent('load'), runAndLeave(page, leave)]);
  expect(await exportedMessages(page)).toEqual(LINES);
});

test("no transaction of the store keeps its lock until the page's next turn", async ({ page, site }) => {
  const watch = `window.made = [];
    const { transaction } = IDBDatabase.prototype;
    const { commit } = IDBTransaction.prototype;
    IDBTransaction.prototype.commit = function () { this.isCommitted = true; commit.call(this); };
    IDBDatabase.prototype.transaction = function (...args) {
      const started = transaction.apply(this, args);
      queueMicrotask(() => made.push(started.mode + (started.isCommitted ? '' : ', left open')));
      return started;
    };`;
  await page.goto(site.page('/first', `${NEVER_OPENS} ${storeSetup()}; burst(5)`));
  await page.goto(site.page('/second', watch + storeSetup({ maxBytes: 100_000 })));
  await page.evaluate('burst(5000); logpane.exportLogs().then(() => logpane.eraseLogs())');
  expect(new Set(await page.evaluate('made'))).toEqual(new Set(['readonly', 'readwrite']));
});

test('pages that leave more than localStorage may hold have the rest counted', async ({ page, site }) => {
  const stalled = `${NEVER_OPENS} ${storeSetup()}`;
  site.page('/second', `${stalled}; counters.line = 100_000; burst(10); location.replace('/last')`);
  const last = site.page('/last', storeSetup());
  await page.goto(site.page('/first', `${stalled}; burst(100_000); location.replace('/second')`), {
    waitUntil: 'commit',
  });
  await page.waitForURL(last);
  expect(expectAccountedFor(await exported(page), 100_010)).toBeGreaterThan(0);
});

test('what is logged after pagehide does not write the earlier events again', async ({ page, site }) => {
  await page.goto(site.page('/app', storeSetup()));
  const written = await page.evaluate(() => {
    const sizes = [];
    Storage.prototype.setItem = (_key, text) => sizes.push(text.length);
    burst(5000);
    dispatchEvent(new Event('pagehide'));
    burst(10);
    return sizes;
  });
  expect(written).toHaveLength(11);
  expect(Math.max(...written.slice(1))).toBeLessThan(500);
});

test('what the app logs in its own pagehide listener', async ({ page, site }) => {
  await page.goto(site.page('/app', `${storeSetup()}; addEventListener('pagehide', () => burst(100))`));
  await page.reload();
  expect(await exportedMessages(page)).toEqual(numbered(100));
});

test('a reconfiguration under load', async ({ page, site }) => {
  await page.goto(site.page('/app', storeSetup()));
  await page.evaluate(async () => {
    for (let round = 0; round < 50; round++) {
      burst(100);
      setUp({ maxBytes: 40_000_000 + round });
      if (round % 3 === 0) await new Promise((resolve) => setTimeout(resolve));
    }
    await logpane.flush();
  });
  expect(await committedMessages(page)).toEqual(LINES);
  expect(await troublesOf(page)).toEqual([]);
});

test('an appender that two contexts share goes on when one lets go of it', async ({ page, site }) => {
  await page.goto(site.page('/app', storeSetup()));
  await page.evaluate(async () => {
    const other = new logpane.LoggerContext('other');
    other.configure({ appenders: { store: logpane.getContext().getAppender('store') } });
    other.configure({});
    await other.flush();
    burst(10);
  });
  await expect.poll(() => committedMessages(page)).toEqual(numbered(10));
});

test('five tabs writing together', async ({ context, site }) => {
  const url = site.page('/app', storeSetup());
  const tabs = await Promise.all([0, 1, 2, 3, 4].map(() => context.newPage()));
  await Promise.all(tabs.map((tab) => tab.goto(url)));
  const write = async (tag) => {
    for (let round = 0; round < 20; round++) await new Promise((resolve) => setTimeout(resolve, 10, burst(100, tag)));
    await logpane.flush();
  };
  await Promise.all(tabs.map((tab, index) => tab.evaluate(write, `tab${index}`)));
  const events = await exported(tabs[0]);
  for (const index of tabs.keys()) {
    const own = events.filter(({ args }) => args[0] === `tab${index}`);
    expect(own.map(({ message }) => message)).toEqual(numbered(2000, `tab${index}`));
  }
  const times = events.map(({ time }) => time);
  expect(times).toEqual(times.toSorted());
});

test.describe('a killed renderer', () => {
  // The page's clock stands still unless a test moves it, so only what Logpane has started writing by then survives.
  async function survivors({ page, context, site }, write) {
    await page.clock.install();
    await page.goto(site.page('/app', storeSetup()));
    await page.evaluate(() => logpane.flush());
    await page.clock.pauseAt(Date.now() + 60_000);
    await write();
    // A later read is served after every write that has been started.
    await committedMessages(page);
    const cdp = await context.newCDPSession(page);
    await Promise.all([page.waitForEvent('crash'), void cdp.send('Page.crash').catch(() => {})]);
    const next = await context.newPage();
    await next.goto(site.url);
    return committedMessages(next);
  }

  test('loses at most the last 250 ms', async ({ page, context, site }) => {
    const messages = await survivors({ page, context, site }, async () => {
      await page.evaluate('burst(10)');
      await page.clock.runFor(250);
      await page.evaluate(`log.info('the last moment')`);
    });
    expect(messages).toEqual(numbered(10));
  });

  test('loses no more in a loop that lets no timer run', async ({ page, context, site }) => {
    const messages = await survivors({ page, context, site }, async () => {
      await page.evaluate('burst(10)');
      await page.clock.setSystemTime((await page.evaluate('Date.now()')) + 250);
      await page.evaluate('burst(1)');
    });
    expect(messages).toEqual(numbered(11));
  });

  test('keeps an ERROR, and all before it', async ({ page, context, site }) => {
    const messages = await survivors({ page, context, site }, () => page.evaluate(`burst(10); log.error('failed')`));
    expect(messages).toEqual([...numbered(10), 'failed']);
  });
});

test('a page with Logpane goes into the back/forward cache, and goes on after it', async ({ page, site }) => {
  const script = `${storeSetup()}; logpane.configure(logpane.defaultSetup()); ${NOTES_RESTORE}`;
  await page.goto(site.page('/app', script));
  await page.evaluate(() => logpane.flush());
  await Promise.all([page.waitForURL(`${site.url}/`), runAndLeave(page, `burst(50); location = '/'`)]);
  await page.goBack({ waitUntil: 'commit' });
  await expectRestored(page, '/app');
  // Chromium evicts a page whose last write makes another page wait, so this time that write has ended.
  await page.evaluate('wasRestored = false; logpane.exportLogs().then(() => {})');
  await page.goto(site.page('/next', script));
  await page.evaluate(`log.info('between'); logpane.flush()`);
  await page.goBack({ waitUntil: 'commit' });
  await expectRestored(page, '/app');
  await page.evaluate('burst(50)');
  expect(await exportedMessages(page)).toEqual(numbered(100).toSpliced(50, 0, 'between'));
});
