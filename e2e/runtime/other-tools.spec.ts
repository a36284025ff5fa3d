import { runApp } from '../support/bundle.ts';
import { receive, sendTo } from '../support/receiver.ts';
import { exportedMessages, troublesOf } from '../support/store.ts';
import { expect, test } from '../support/test.ts';

const SENTRY = `Sentry.init({
  dsn: 'http://key@' + location.host + '/1',
  beforeBreadcrumb({ category, message }) {
    if (category === 'console') crumbs.push(message);
    return null;
  },
});`;

for (const [order, steps] of Object.entries({
  before: `captureConsole(); ${SENTRY}`,
  after: `${SENTRY} captureConsole();`,
})) {
  test(`with captureConsole() ${order} Sentry.init(), each gets every line once`, async ({ page, site }) => {
    await runApp(
      { page, site },
      `import * as Sentry from '@sentry/browser';
      import { captureConsole, configure, defaultSetup, getLogger } from 'logpane';
      window.crumbs = [];
      configure(defaultSetup());
      ${steps}
      getLogger('shop').info('50% off for {}', { name: 'ann', password: 'x' });
      console.warn('plain');`,
    );
    const line = '50% off for {name: "ann", password: "[REDACTED]"}';
    expect(await page.evaluate('crumbs')).toEqual([`INFO shop - ${line}`, 'plain']);
    expect(await exportedMessages(page)).toEqual([line, 'plain']);
  });
}

const WRAPPERS = {
  'before the request': `(url, init) => (log.info('a request starts'), native(url, init))`,
  'after the answer': `async (url, init) => { const answer = await native(url, init); log.info('{} gave {}', url, answer.status); return answer; }`,
  'with no address': `async (url, init) => { const answer = await native(url, init); log.info('took {} ms', Math.random()); return answer; }`,
};

for (const [when, wrapper] of Object.entries(WRAPPERS)) {
  test(`a fetch wrapper that logs ${when} does not keep an idle page posting`, async ({ page, site }) => {
    const receiver = receive(site);
    await page.clock.install();
    const script = `const native = fetch; window.underway = 0; window.fetch = (...args) => {
        underway++;
        return (${wrapper})(...args).finally(() => underway--);
      };
      ${sendTo(`httpAppender({ url: '/logs' })`)}`;
    await page.goto(site.page('/app', script));
    const settled = () =>
      page.waitForFunction(
        () =>
          new Promise((resolve) => {
            // A transaction that starts now ends after those of the outbox.
            indexedDB.open('logpane-outbox').onsuccess = ({ target: { result } }) => {
              result.transaction(['batches', 'holds'], 'readwrite').oncomplete = () => resolve(!underway);
              result.close();
            };
          }),
      );
    await page.evaluate(() => log.info('first'));
    for (let second = 0; second < 20; second++) {
      await page.clock.runFor(1100);
      await settled();
    }
    expect(receiver.messages()[0]).toBe('first');
    expect(receiver.requests.length).toBeLessThan(4);

    // The wrapper's lines are kept, and go with the app's next.
    const posts = receiver.requests.length;
    await page.evaluate(() => say('second'));
    expect(receiver.messages()).toHaveLength(posts + 2);
    expect(receiver.messages().at(-1)).toBe('second');
    expect(await troublesOf(page)).toEqual([]);
  });
}
