import { receive, sendTo } from '../support/receiver.ts';
import { committedMessages, exported, exportedMessages, storeSetup, troublesOf } from '../support/store.ts';
import { expect, test } from '../support/test.ts';

test('with none of what came after the oldest supported browsers, all works', async ({ page, site }) => {
  const receiver = receive(site);
  await page.addInitScript(() => {
    for (const name of ['with', 'toSorted', 'toReversed', 'toSpliced']) delete Array.prototype[name];
    delete URL.canParse;
    delete URL.parse;
    delete AbortSignal.any;
    delete AbortSignal.timeout;
    delete Promise.withResolvers;
    delete StorageManager.prototype.estimate;
  });
  const script = `const { configure, defaultSetup, httpAppender, indexedDbAppender } = logpane;
    const appenders = { store: indexedDbAppender({ maxBytes: 100_000 }), console: { append() {} }, server: httpAppender({ url: '/logs' }) };
    window.isConfigured = configure(defaultSetup({ appenders }));`;
  await page.goto(site.page('/app', script));
  await page.evaluate(async () => {
    for (let index = 0; index < 3000; index++) {
      logpane.getLogger('app').info('token={} {}', 'abc', index);
      if (index % 300 === 299) await logpane.flush();
    }
  });
  const messages = await exportedMessages(page);
  expect([messages[0], messages.at(-1)]).toEqual([expect.stringContaining('were dropped'), 'token=[REDACTED] 2999']);
  expect(messages.length).toBeLessThan(1000);
  expect(receiver.messages()).toHaveLength(3000);
  expect(await troublesOf(page)).toEqual([]);
});

test('where no file can be written, the file appender says so once and lets go', async ({ page, site }) => {
  await page.addInitScript('delete FileSystemFileHandle.prototype.createWritable');
  await page.goto(site.page('/app', sendTo('fileAppender()')));
  for (const message of ['a', 'b', 'c']) await page.evaluate((message) => say(message), message);
  expect(await page.evaluate('logpane.StatusLogger.getStatusData()')).toMatchObject([
    { message: expect.stringContaining('createWritable()'), count: 1 },
  ]);
});

for (const [what, patch] of Object.entries({
  'Date.now gives a Date': 'Date.now = () => new Date()',
  'Date.now gives a fraction': '{ const { now } = Date; Date.now = () => now() + 0.5; }',
  'arrays have a toJSON': 'Array.prototype.toJSON = function () { return `[${this.join()}]`; }',
})) {
  test(`in a page where ${what}, events are stored and sent`, async ({ page, site }) => {
    const receiver = receive(site);
    const script = `${patch};
      logpane.configure(logpane.defaultSetup({ appenders: { otlp: logpane.otlpAppender({ url: '/logs' }) } }));
      logpane.getLogger('app').info('added {}', [1, 2]);
      logpane.exportLogs().then(logpane.flush).then(() => { document.title = 'done'; });`;
    await page.goto(site.page('/app', script));
    await expect(page).toHaveTitle('done');
    expect(JSON.parse(receiver.bodies()[0]).resourceLogs[0].scopeLogs[0].logRecords).toMatchObject([
      { timeUnixNano: expect.stringMatching(/^\d{19}$/), body: { stringValue: 'added [1, 2]' } },
    ]);
    await page.goto(site.page('/next', storeSetup()));
    expect(await exported(page)).toMatchObject([{ message: 'added [1, 2]', args: [[1, 2]] }]);
  });
}

test('one event with the clock a year ahead moves no other behind a later page load', async ({ page, site }) => {
  await page.goto(site.page('/app', storeSetup()));
  await page.evaluate(() => {
    const { now } = Date;
    log.info('before');
    Date.now = () => now() + 365 * 86_400_000;
    log.info('ahead');
    Date.now = now;
    log.info('after');
    return logpane.flush();
  });
  await page.reload();
  await page.evaluate(() => log.info('next load'));
  expect(await exportedMessages(page)).toEqual(['before', 'ahead', 'after', 'next load']);
});

for (const name of ['logpane', 'logpane-outbox']) {
  test(`the database ${name} is made anew where it has no stores`, async ({ page, site }) => {
    const receiver = receive(site);
    await page.goto(site.url);
    await page.evaluate(
      (name) =>
        new Promise((resolve) => {
          indexedDB.open(name).onsuccess = ({ target }) => resolve(target.result.close());
        }),
      name,
    );
    const script = `logpane.configure(logpane.defaultSetup({ appenders: { server: logpane.httpAppender({ url: '/logs' }) } }))`;
    receiver.answer = () => ({ status: 503 });
    await page.goto(site.page('/app', script));
    await page.evaluate(() => {
      logpane.getLogger('app').info('kept');
      return logpane.flush();
    });
    expect(await troublesOf(page)).toEqual([expect.stringContaining('503')]);
    receiver.answer = () => ({ status: 200 });
    await page.reload();
    expect(await exportedMessages(page)).toEqual(['kept']);
    await expect.poll(receiver.messages).toEqual(['kept']);
  });
}

test('an open that never settles is given up, and the next one is used', async ({ page, site }) => {
  await page.clock.install();
  await page.addInitScript(() => {
    const { open } = indexedDB;
    indexedDB.open = () => {
      indexedDB.open = open;
      // A real request, whose answer never reaches its listeners.
      return Object.assign(indexedDB.open('elsewhere'), { addEventListener() {} });
    };
  });
  await page.goto(site.page('/app', `${storeSetup()} log.info('early');`));
  await page.clock.runFor(6000);
  expect(await troublesOf(page)).toEqual([expect.stringContaining('has not opened')]);
  await page.evaluate(() => logpane.flush());
  expect(await committedMessages(page)).toEqual(['early']);
});
