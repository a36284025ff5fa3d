import { readFileSync } from 'node:fs';
import { MockOtlpServer, normalizeLogs } from '@elastic/mockotlpserver';
import { expectRestored, runAndLeave } from '../support/navigation.ts';
import { parseLines } from '../support/ndjson.ts';
import { numbers, receive, sendTo } from '../support/receiver.ts';
import { NEVER_OPENS } from '../support/store.ts';
import { expect, test } from '../support/test.ts';

const http = (options = '') => sendTo(`httpAppender({ url: '/logs', ${options} })`);
const say = (page, ...messages) => page.evaluate((messages) => say(...messages), messages);

test('OTLP reaches a receiver of another make, across origins', async ({ page, site }) => {
  const records = [];
  const collector = new MockOtlpServer({
    services: ['http'],
    httpHostname: '127.0.0.1',
    httpPort: 0,
    logLevel: 'warn',
    onLogs: (request) => records.push(...normalizeLogs(request).resourceLogs),
  });
  await collector.start();
  try {
    const options = `{ url: '${collector.httpUrl}v1/logs', resource: { 'service.name': 'shop' } }`;
    await page.goto(site.page('/app', sendTo(`otlpAppender(${options})`)));
    await page.evaluate(() => {
      log.with({ traceId: 'ab'.repeat(16), spanId: 'cd'.repeat(8), user: 'ann' }).error('failed', new RangeError('x'));
      return logpane.flush();
    });
    await expect.poll(() => records.length).toBe(1);
    expect(records[0].resource.attributes).toEqual({ 'service.name': 'shop' });
    expect(records[0].scopeLogs[0].scope.name).toBe('app');
    expect(records[0].scopeLogs[0].logRecords[0]).toMatchObject({
      severityNumber: 17,
      body: 'failed',
      traceId: 'ab'.repeat(16),
      spanId: 'cd'.repeat(8),
      attributes: { user: 'ann', 'exception.type': 'RangeError' },
    });
    expect(await page.evaluate(() => troubles())).toEqual([]);
  } finally {
    await page.context().close();
    await collector.close();
  }
});

test('a partial success is not sent again, and leaves a gap of the rejected count', async ({ page, site }) => {
  const receiver = receive(site);
  const partial = { partialSuccess: { rejectedLogRecords: '2', errorMessage: 'too old' } };
  receiver.answer = () => ({ status: 200, body: JSON.stringify(receiver.requests.length === 1 ? partial : {}) });
  await page.goto(site.page('/app', sendTo(`otlpAppender({ url: '/logs' })`)));
  await say(page, 'a', 'b', 'c');
  await say(page, 'd');
  const bodies = receiver.bodies().flatMap((body) => JSON.parse(body).resourceLogs[0].scopeLogs);
  const gap = '2 events were dropped: the collector rejected a part of a request (too old)';
  expect(bodies.map(({ logRecords }) => logRecords[0].body.stringValue)).toEqual(['a', 'b', 'c', gap, 'd']);
});

test('each request is a whole document of the layout, with the headers of that moment', async ({ page, site }) => {
  const receiver = receive(site);
  const layout = `{ header: '[', separator: ',', footer: ']', contentType: 'application/json', format: (e) => JSON.stringify(e.message) }`;
  await page.goto(site.page('/app', http(`layout: ${layout}, headers: () => ({ authorization: window.name })`)));
  const many = numbers(20_000, 'é ');
  await page.evaluate(`name = 'first'`);
  await say(page, ...many);
  await page.evaluate(`name = 'second'; log.info('unflushed')`);
  await expect.poll(() => receiver.bodies().at(-1)).toBe('["unflushed"]');
  expect(receiver.bodies().flatMap((body) => JSON.parse(body))).toEqual([...many, 'unflushed']);
  expect(receiver.requests[0].headers).toMatchObject({ authorization: 'first', 'content-type': 'application/json' });
  expect(receiver.requests.at(-1).headers.authorization).toBe('second');
});

for (const status of [429, 502, 503, 504]) {
  test(`${status} is tried again`, async ({ page, site }) => {
    const receiver = receive(site);
    receiver.answer = () => ({ status: receiver.requests.length === 1 ? status : 200 });
    await page.goto(site.page('/app', http()));
    await say(page, 'once');
    await expect.poll(receiver.messages).toEqual(['once']);
    expect(receiver.requests).toHaveLength(2);
  });
}

test('a redirect to a sign-in page does not pass for a delivery', async ({ page, site }) => {
  const receiver = receive(site);
  receiver.answer = () => ({ status: 302, headers: { location: '/' } });
  await page.goto(site.page('/app', http()));
  await say(page, 'kept');
  expect(await page.evaluate(() => troubles())).toEqual([expect.stringContaining('redirected')]);
  receiver.answer = () => ({ status: 200 });
  await say(page);
  await expect.poll(receiver.messages).toEqual(['kept']);
});

test('Retry-After holds through flush() and a reload, and then ends', async ({ page, site }) => {
  const receiver = receive(site);
  receiver.answer = () => ({ status: 429, headers: { 'retry-after': '600' } });
  await page.clock.install();
  await page.goto(site.page('/app', http()));
  await say(page, 'a');
  await say(page, 'b');
  await page.reload();
  await say(page, 'c');
  expect(receiver.requests).toHaveLength(1);
  receiver.answer = () => ({ status: 200 });
  await page.clock.fastForward(601_000);
  await expect.poll(receiver.messages).toEqual(['a', 'b', 'c']);
});

test('flush() settles offline, and the events go out when the network is back', async ({ page, site, context }) => {
  const receiver = receive(site);
  await page.goto(site.page('/app', http()));
  await context.setOffline(true);
  await say(page, 'a');
  await say(page, 'b');
  expect(receiver.requests).toEqual([]);
  await context.setOffline(false);
  await expect.poll(receiver.messages).toEqual(['a', 'b']);
});

test('a backlog outlives its tab, and of three tabs one sends each batch', async ({ page, site, context }) => {
  const receiver = receive(site);
  const url = site.page('/app', http());
  await page.goto(url);
  await context.setOffline(true);
  await say(page, ...numbers(8000));
  await page.close();
  await context.setOffline(false);
  // No request is answered before every tab runs, so that they do compete.
  const tabs = await Promise.all([1, 2, 3].map(() => context.newPage()));
  const loaded = Promise.all(tabs.map((tab) => tab.goto(url)));
  receiver.answer = () => loaded.then(() => ({ status: 200 }));
  await loaded;
  await Promise.all(tabs.map((tab, index) => say(tab, `tab ${index}`)));
  // A tab that is closed during a try holds the queue for its time-out.
  await expect.poll(() => receiver.messages().length, { timeout: 45_000 }).toBeGreaterThanOrEqual(8003);
  await Promise.all(tabs.map((tab) => say(tab)));
  expect(receiver.messages().slice(0, 8000)).toEqual(numbers(8000));
  expect(receiver.messages().slice(8000).sort()).toEqual(numbers(3, 'tab '));
});

test('the backlog keeps to its limit, oldest out first, and a gap counts them', async ({ page, site, context }) => {
  const receiver = receive(site);
  await page.goto(site.page('/app', http('maxQueueBytes: 50_000')));
  await context.setOffline(true);
  const all = numbers(2000);
  for (let start = 0; start < all.length; start += 100) await say(page, ...all.slice(start, start + 100));
  await context.setOffline(false);
  await expect.poll(() => receiver.messages().at(-1)).toBe('1999');
  const [gap, ...kept] = receiver.events();
  expect(gap).toMatchObject({ level: 'WARN', logger: 'logpane', seq: 1 });
  expect(kept.map(({ message }) => message)).toEqual(all.slice(gap.data.dropped));
  expect(receiver.bodies().join('').length).toBeLessThan(53_000);
});

const LEAVINGS = {
  'a navigation': (script) => `${script}; location.href = otherUrl`,
  'a navigation before the database has opened': (script) => `${script}; location.href = otherUrl`,
  'a closed tab': (script) => script,
};

for (const [way, leave] of Object.entries(LEAVINGS)) {
  test(`after ${way}, keepalive takes a part and the next visit the rest`, async ({ page, site, context }) => {
    const receiver = receive(site);
    let beacon = '';
    site.route('/beacon', (request, response) => {
      beacon = request.headers['content-length'];
      response.end();
    });
    const app = `${http('delay: 60_000')}; window.otherUrl = '${site.otherUrl}/';
      addEventListener('pagehide', () => navigator.sendBeacon('/beacon', 'x'.repeat(16_000)));`;
    const burst = leave(`for (let index = 0; index < 5000; index++) log.info(String(index))`);
    if (way.includes('before')) await page.goto(site.page('/app', `${app}; ${burst}`), { waitUntil: 'commit' });
    else {
      await page.goto(site.page('/app', app));
      await say(page);
      await runAndLeave(page, burst);
    }
    if (way.includes('closed')) await page.close({ runBeforeUnload: true });
    await expect.poll(() => receiver.messages().length).toBeGreaterThan(0);
    // The app's own request still fits the budget that the page shares.
    await expect.poll(() => beacon).toBe('16000');

    await (await context.newPage()).goto(site.page('/next', http()));
    const distinct = () => [
      ...new Map(receiver.events().map((event) => [`${event.run} ${event.seq}`, event])).values(),
    ];
    await expect.poll(() => distinct().length, { timeout: 45_000 }).toBe(5000);
    expect(new Set(receiver.messages())).toEqual(new Set(numbers(5000)));
  });
}

test('the last events go out as the page leaves, and it comes back from the cache', async ({ page, site }) => {
  const receiver = receive(site);
  await page.goto(site.page('/app', `${http('delay: 60_000')}; addEventListener('pagehide', () => log.info('bye'))`));
  await say(page, 'early');
  await runAndLeave(page, `log.info('late'); location.href = '${site.otherUrl}'`);
  await expect.poll(() => receiver.messages().sort()).toEqual(['bye', 'early', 'late']);
  await page.waitForURL(site.otherUrl);
  await page.goBack({ waitUntil: 'commit' });
  await expectRestored(page, '/app');
  await say(page, 'back');
  expect(receiver.messages().at(-1)).toBe('back');
  expect(await page.evaluate(() => [localStorage.length, troubles()])).toEqual([0, []]);
});

test('delivery goes on after site data is cleared, and blocks no upgrade', async ({ page, site, context }) => {
  const receiver = receive(site);
  await page.goto(site.page('/app', http()));
  await say(page, 'a');
  const session = await context.newCDPSession(page);
  await session.send('Storage.clearDataForOrigin', { origin: site.url, storageTypes: 'all' });
  await say(page, 'b');
  const newer = await context.newPage();
  await newer.goto(site.url);
  await newer.evaluate(
    () => new Promise((onsuccess) => Object.assign(indexedDB.open('logpane-outbox', 99), { onsuccess })),
  );
  await say(page, 'c');
  expect(receiver.messages()).toEqual(['a', 'b', 'c']);
  expect(await page.evaluate(() => troubles())).toContainEqual(expect.stringContaining('wait in memory'));
});

test('with a full quota, events are sent from memory', async ({ page, site, context }) => {
  const receiver = receive(site);
  await page.goto(site.url);
  const session = await context.newCDPSession(page);
  await session.send('Storage.overrideQuotaForOrigin', { origin: site.url, quotaSize: 1 });
  await page.goto(site.page('/app', http()));
  await say(page, ...numbers(1000));
  expect(receiver.messages()).toEqual(numbers(1000));
  expect(await page.evaluate(() => troubles())).toContainEqual(expect.stringContaining('Quota'));
});

test('batches of format 1 are sent as they were written, and a damaged one costs only itself', async ({
  page,
  site,
}) => {
  const receiver = receive(site);
  await page.goto(site.url);
  await page.evaluate(
    ({ stored, hold, stashKey, stashed }) => {
      localStorage.setItem(stashKey, JSON.stringify(stashed));
      localStorage.setItem('logpane-outbox:damaged', '{');
      const request = indexedDB.open('logpane-outbox', 1);
      request.onupgradeneeded = () => {
        const batches = request.result.createObjectStore('batches', {
          keyPath: ['queue', 'time', 'run', 'seq', 'bytes'],
        });
        batches.put(stored);
        batches.put({ ...stored, seq: 0, text: null });
        request.result.createObjectStore('holds').put(hold, stored.queue);
      };
      return new Promise((resolve) => {
        request.onsuccess = () => resolve(request.result.close());
      });
    },
    JSON.parse(readFileSync('e2e/fixtures/outbox-v1.json', 'utf8')),
  );
  await page.goto(site.page('/app', http(`queue: 'fixture'`)));
  await expect.poll(receiver.bodies).toEqual(['message\none\ntwo\nthree\n']);
  expect(receiver.requests[0].headers['content-type']).toBe('text/csv');
  await say(page, 'new');
  expect(parseLines(receiver.bodies()[1])).toMatchObject([{ message: 'new' }]);
  expect(await page.evaluate(() => troubles())).toEqual(['A damaged batch was removed from the outbox']);
});

test("another queue's batches stay for 30 days, and then go with a note", async ({ page, site }) => {
  receive(site).answer = ({ body }) => ({ status: body.includes('old') ? 503 : 200 });
  const kept = () =>
    page.evaluate(async () => {
      const { target } = await new Promise((onsuccess) =>
        Object.assign(indexedDB.open('logpane-outbox'), { onsuccess }),
      );
      const count = target.result.transaction('batches').objectStore('batches').count();
      await new Promise((onsuccess) => Object.assign(count, { onsuccess }));
      return { stored: count.result > 0, stashed: localStorage.length > 0 };
    });
  await page.goto(site.page('/stored', http(`queue: 'old'`)));
  await say(page, 'old');
  await page.goto(site.page('/stashed', `${NEVER_OPENS} ${http(`queue: 'old'`)}; log.info('old')`));
  await page.goto(site.url);
  for (const days of [29, 31]) {
    await page.clock.setSystemTime(Date.now() + days * 86_400_000);
    await page.goto(site.page(`/${days}`, http()));
    await say(page, 'new');
    expect(await kept()).toEqual({ stored: days < 30, stashed: days < 30 });
  }
  expect(await page.evaluate(() => troubles())).toEqual([expect.stringContaining('waited 30 days')]);
});

test('a flight recorder sends the detail only with an error', async ({ page, site }) => {
  const receiver = receive(site);
  await page.goto(site.url);
  await page.evaluate(() => {
    const { configure, flightRecorder, httpAppender, getLogger, flush } = logpane;
    configure({
      appenders: {
        server: httpAppender({ url: '/logs' }),
        recorder: flightRecorder({ target: 'server', capacity: 2 }),
      },
      root: { level: 'DEBUG', appenders: ['recorder'] },
    });
    const log = getLogger('app');
    log.info('started');
    for (const step of [1, 2, 3]) log.debug('step {}', step);
    log.error('failed');
    log.debug('afterwards');
    return flush();
  });
  expect(receiver.messages()).toEqual(['started', 'step 2', 'step 3', 'failed']);
});
