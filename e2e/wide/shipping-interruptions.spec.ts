import { startBareChromium } from '../support/bare-chromium.ts';
import { receive, sendTo } from '../support/receiver.ts';
import { expect, test } from '../support/test.ts';

test('shipping and the store go on after Clear-Site-Data, in each of 6 pages', async ({ browser, site }) => {
  const receiver = receive(site);
  site.route('/sign-out', (_request, response) => response.writeHead(200, { 'clear-site-data': '"storage"' }).end());
  const url = site.page(
    '/app',
    `const appenders = { out: logpane.httpAppender({ url: '/logs', delay: 10 }), store: logpane.indexedDbAppender() };
    logpane.configure({ appenders, root: { level: 'INFO', appenders: ['out', 'store'] } });
    window.log = logpane.getLogger('app');`,
  );
  for (let trial = 0; trial < 6; trial++) {
    const page = await browser.newPage();
    await page.goto(url);
    await page.evaluate(async (trial) => {
      const timer = setInterval(() => {
        for (let left = 10; left > 0; left--) log.info('busy');
      }, 4);
      for (let answers = 0; answers < 5; answers++) {
        await new Promise((resolve) => setTimeout(resolve, 40 + trial));
        await fetch('/sign-out');
      }
      clearInterval(timer);
      log.info(`after ${trial}`);
      logpane.flush().then(() => (window.isFlushed = true));
    }, trial);
    await page.waitForFunction('window.isFlushed', null, { timeout: 60_000 });
    await expect.poll(() => receiver.bodies().join(), { timeout: 60_000 }).toContain(`after ${trial}`);
    receiver.requests.length = 0;
    await page.close();
  }
});

test('a tab that is hidden and frozen in one step holds up no other tab, and goes on when it wakes', async ({
  site,
}) => {
  const receiver = receive(site);
  const script = sendTo(`httpAppender({ url: '/logs', delay: 60_000 })`);
  // Playwright keeps its pages visible.
  const browser = await startBareChromium(site.page('/other', script));
  try {
    const other = await browser.attach('page', '/other');
    await expect.poll(() => other(`say().then(() => true)`)).toBe(true);
    // Whether the freeze catches a transaction is a race. In odd rounds it catches a request.
    for (let round = 0; round < 6; round++) {
      const path = `/frozen-${round}`;
      const { targetId } = await browser.send('Target.createTarget', { url: site.page(path, script), newWindow: true });
      const { sessionId } = await browser.send('Target.attachToTarget', { targetId, flatten: true });
      const setState = (state) => browser.send('Page.setWebLifecycleState', { state }, sessionId);
      const tab = await browser.attach('page', path);
      await expect.poll(() => tab(`say().then(() => true)`)).toBe(true);

      let frozen = null;
      receiver.answer = async () => {
        frozen ??= setState('frozen');
        return frozen.then(() => ({ status: 200 }));
      };
      await tab(round % 2 ? `void say('before ${round}')` : `log.info('before ${round}')`);
      if (round % 2) await expect.poll(() => frozen !== null).toBe(true);
      frozen ??= setState('frozen');
      await frozen;
      await other(`void say('other ${round}')`);
      await expect
        .poll(receiver.messages, { timeout: 8000 })
        .toEqual(expect.arrayContaining([`before ${round}`, `other ${round}`]));

      await setState('active');
      await tab(`say('awake ${round}')`);
      await expect.poll(receiver.messages).toContain(`awake ${round}`);
      expect([await tab('troubles()'), await other('troubles()')]).toEqual([[], []]);
      await browser.send('Target.closeTarget', { targetId });
    }
  } finally {
    await browser.close();
  }
});
