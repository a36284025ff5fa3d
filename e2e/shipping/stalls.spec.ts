import { numbers, receive, sendTo } from '../support/receiver.ts';
import { committedMessages, numbered, storeSetup, troublesOf } from '../support/store.ts';
import { expect, test } from '../support/test.ts';

const http = (options = '') => sendTo(`httpAppender({ url: '/logs', ${options} })`);
const say = (page, messages = []) => page.evaluate((messages) => say(...messages), messages);

test.afterEach(({ context }) => context.close());

for (const [lines, reloads] of [
  [30, 1],
  [1, 8],
]) {
  test(`a receiver that never answers leaves the app its connections: ${lines} lines, ${reloads} reloads`, async ({
    page,
    site,
  }) => {
    const receiver = receive(site);
    const unanswered = {};
    const mended = new Promise((resolve) => Object.assign(unanswered, { resolve }));
    receiver.answer = () => mended.then(() => ({ status: 200 }));
    const script = `${http()}; for (let line = 0; line < ${lines}; line++) addEventListener('pagehide', () => log.info('bye'));
      const native = fetch;
      window.fetch = (url, request) => {
        if (request.keepalive) sessionStorage.outliving = Number(sessionStorage.outliving ?? 0) + 1;
        return native(url, request);
      };`;
    await page.goto(site.page('/app', script));
    for (let round = 0; round < reloads; round++) await page.reload({ timeout: 20_000 });
    expect(await page.evaluate('sessionStorage.outliving')).toBe('3');

    unanswered.resolve();
    const distinct = () => new Set(receiver.events().map(({ run, seq }) => run + seq)).size;
    await expect.poll(() => say(page).then(distinct), { timeout: 45_000 }).toBe(lines * reloads);
    // An answer has shown that the receiver is back.
    await say(page, ['again']);
    await page.reload();
    expect(Number(await page.evaluate('sessionStorage.outliving'))).toBeGreaterThan(3);
  });
}

/** A page script. After `stall()` no transaction of a connection that is open ends, as when site data is cleared. */
const STALLS = `
  const connections = new Set();
  let stalled = new Set();
  window.stall = () => (stalled = new Set(connections));
  const { transaction } = IDBDatabase.prototype;
  IDBDatabase.prototype.transaction = function (...args) {
    connections.add(this);
    const made = transaction.apply(this, args);
    if (stalled.has(this)) made.addEventListener = () => {};
    return made;
  };`;

/** Lets time run fast until the page's flush has ended. */
async function flushInFastTime(page) {
  await page.evaluate('window.isFlushed = false; void logpane.flush().then(() => (isFlushed = true))');
  await expect
    .poll(() => page.clock.fastForward(3000).then(() => page.evaluate('isFlushed')), { intervals: [50] })
    .toBe(true);
}

test('the store goes on after a transaction that never ends', async ({ page, site }) => {
  await page.clock.install();
  await page.goto(site.page('/app', STALLS + storeSetup()));
  await page.evaluate('burst(5); logpane.flush().then(stall).then(() => burst(5))');
  await flushInFastTime(page);
  await page.evaluate('burst(5); logpane.flush()');
  expect(await committedMessages(page)).toEqual(numbered(15));
  expect(await troublesOf(page)).toContainEqual(expect.stringContaining('did not answer'));
});

test('the outbox goes on after a transaction that never ends', async ({ page, site }) => {
  const receiver = receive(site);
  await page.clock.install();
  await page.goto(site.page('/app', STALLS + http()));
  await page.evaluate(`say('a').then(stall).then(() => log.info('b'))`);
  await flushInFastTime(page);
  await expect.poll(() => say(page).then(() => [...new Set(receiver.messages())])).toEqual(['a', 'b']);
});

for (const isFull of [true, false]) {
  test(`what a leaving page cannot copy is ${isFull ? 'counted if the quota is full' : 'sent, with no false note'}`, async ({
    page,
    site,
    context,
  }) => {
    const receiver = receive(site);
    receiver.answer = () => ({ status: 503 });
    await page.goto(site.page('/app', http('delay: 60_000')));
    await say(page);
    await page.goto(site.otherUrl);
    const session = await context.newCDPSession(page);
    if (isFull) await session.send('Storage.overrideQuotaForOrigin', { origin: site.url, quotaSize: 1 });
    await page.goto(`${site.url}/app`);
    await say(page);
    await page.evaluate(() => {
      // The app leaves little room in localStorage.
      localStorage.app = 'x'.repeat(5_000_000);
      addEventListener('pagehide', () => {
        for (let index = 0; index < 2000; index++) log.info(`${index}`);
      });
    });
    await page.reload();
    await page.goto(site.url);
    await session.send('Storage.overrideQuotaForOrigin', { origin: site.url });
    receiver.answer = () => ({ status: 200 });
    await page.goto(`${site.url}/app`);
    const dropped = () => receiver.events().reduce((sum, { data }) => sum + (data?.dropped ?? 0), 0);
    const sent = () => new Set(receiver.messages().filter((message) => /^\d+$/.test(message)));
    await expect.poll(() => say(page).then(() => sent().size + dropped())).toBe(2000);
    if (isFull) expect(dropped()).toBeGreaterThan(0);
    else expect(sent()).toEqual(new Set(numbers(2000)));
  });
}

test('an address is resolved as fetch does, with <base> and in a srcdoc frame', async ({ page, site }) => {
  const receiver = receive(site);
  const relative = sendTo(`httpAppender({ url: 'logs' })`);
  await page.goto(site.page('/deep/app', relative, '<base href="/">'));
  await say(page, ['base']);
  await page.evaluate((script) => {
    const srcdoc = `<script type="module">import * as logpane from '/logpane.js'; ${script}; say('frame')</script>`;
    document.documentElement.append(Object.assign(document.createElement('iframe'), { srcdoc }));
  }, http());
  await expect.poll(receiver.messages).toEqual(['base', 'frame']);
});
