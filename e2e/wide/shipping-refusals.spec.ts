import express from 'express';
import { WebSocketServer } from 'ws';
import { parseLines } from '../support/ndjson.ts';
import { numbers, receive, sendTo } from '../support/receiver.ts';
import { NEVER_OPENS, troublesOf } from '../support/store.ts';
import { expect, test } from '../support/test.ts';

const http = (options = '') => sendTo(`httpAppender({ url: '/logs', ${options} })`);
const say = (page, messages = []) => page.evaluate((messages) => say(...messages), messages);

/** Flushes until `read` gives what is expected. A flush tries at once, where the outbox would back off. */
const flushUntil = (page, read) => expect.poll(() => say(page).then(read), { intervals: [10], timeout: 60_000 });

test.afterEach(({ context }) => context.close());

for (const status of [401, 403, 404, 408, 500]) {
  test(`a spell of ${status} costs no event`, async ({ page, site }) => {
    const receiver = receive(site);
    receiver.answer = () => ({ status });
    await page.goto(site.page('/app', http()));
    await say(page, numbers(5000));
    for (let tries = 0; tries < 6; tries++) await say(page);
    expect(await troublesOf(page)).toEqual([
      expect.stringContaining(`wait for another try: the receiver answered ${status}`),
    ]);
    receiver.answer = () => ({ status: 200 });
    await flushUntil(page, receiver.messages).toEqual(numbers(5000));
  });
}

for (const status of [400, 403, 500]) {
  test(`one event that always gets ${status} costs only itself`, async ({ page, site }) => {
    const receiver = receive(site);
    receiver.answer = ({ body }) => ({ status: body.includes('poison') ? status : 200 });
    await page.goto(site.page('/app', http()));
    await say(page, numbers(2000).with(777, 'poison'));
    await flushUntil(page, receiver.messages).toEqual(
      numbers(2000).with(777, `1 event was dropped: the receiver answered ${status}`),
    );
  });
}

for (const limit of [undefined, '3kb']) {
  test(`a backlog gets through Express with ${limit ?? 'its default limit'}`, async ({ page, site, context }) => {
    const messages = [];
    const app = express()
      .use(express.text({ type: '*/*', limit }))
      .use((request, response) => response.end(void messages.push(...parseLines(request.body).map((e) => e.message))))
      .use((error, _request, response, _next) => response.sendStatus(error.status));
    site.route('/logs', app);
    await page.goto(site.page('/app', http()));
    await context.setOffline(true);
    const all = numbers(limit ? 1000 : 5000);
    await say(page, limit ? all.with(500, 'x'.repeat(5000)) : all);
    await context.setOffline(false);
    await flushUntil(page, () => messages).toEqual(
      limit ? all.with(500, '1 event was dropped: the receiver answered 413') : all,
    );
  });
}

for (const acknowledged of [true, false]) {
  test(`code 1009 splits the batch, ${acknowledged ? 'with' : 'without'} acknowledgements`, async ({ page, site }) => {
    const messages = [];
    new WebSocketServer({ server: site.server, maxPayload: 3000 }).on('connection', (socket) =>
      socket
        .on('error', () => {})
        .on('message', (data) => {
          messages.push(...parseLines(data).map(({ message }) => message));
          if (acknowledged) socket.send('ok');
        }),
    );
    await page.goto(site.page('/app', sendTo(`webSocketAppender({ url: '/socket', acknowledged: ${acknowledged} })`)));
    await say(page, numbers(300).with(100, 'x'.repeat(5000)));
    await flushUntil(page, () => messages).toEqual(
      numbers(300).with(100, '1 event was dropped: The socket closed with code 1009'),
    );
  });
}

test("OTLP waits at an app's catch-all page, and passes on the collector's words", async ({ page, site }) => {
  const receiver = receive(site);
  receiver.answer = () => ({ status: 200, body: '<!doctype html><title>Shop</title>' });
  await page.goto(site.page('/app', sendTo(`otlpAppender({ url: '/logs' })`)));
  await page.evaluate(() => {
    log.error('failed', new (class DeclinedError extends Error {})('no funds'));
    return logpane.flush();
  });
  receiver.answer = () => ({ status: 400, body: '{"code":3,"message":"bad span id"}' });
  await say(page);
  expect(receiver.requests[1].body).toContain('{"key":"exception.type","value":{"stringValue":"DeclinedError"}}');
  expect(await troublesOf(page)).toEqual([
    expect.stringContaining("the app's own page"),
    expect.stringContaining('refused and dropped: the receiver answered 400 (bad span id)'),
  ]);
});

test("HTTP waits at an app's catch-all page, and takes any other answer", async ({ page, site }) => {
  const receiver = receive(site);
  receiver.answer = () => ({ status: 200, body: '<!DOCTYPE html><script type="module" src="/main.js"></script>' });
  await page.goto(site.page('/app', http()));
  await say(page, ['kept']);
  expect(await troublesOf(page)).toEqual([expect.stringContaining("the app's own page")]);
  receiver.answer = () => ({ status: 200, body: '<p>OK</p>' });
  await say(page);
  await say(page, ['next']);
  expect(receiver.messages()).toEqual(['kept', 'kept', 'next']);
});

test('a text body names its charset', async ({ page, site }) => {
  const receiver = receive(site);
  await page.goto(site.page('/app', http(`layout: logpane.patternLayout('%m%n')`)));
  await say(page, ['é']);
  expect(receiver.requests).toMatchObject([{ body: 'é\n', headers: { 'content-type': 'text/plain; charset=utf-8' } }]);
});

test('with no storage at all, a new configuration takes over what is unsent, or reports it', async ({ page, site }) => {
  const receiver = receive(site);
  await page.addInitScript(() => {
    const refuse = () => {
      throw new DOMException('Access is denied', 'SecurityError');
    };
    Object.defineProperty(window, 'localStorage', { get: refuse });
    indexedDB.open = refuse;
  });
  receiver.answer = () => ({ status: 503 });
  await page.goto(site.page('/app', http()));
  await say(page, ['a', 'b']);
  await page.evaluate(`${http()}; logpane.flush()`);
  receiver.answer = () => ({ status: 200 });
  await flushUntil(page, receiver.messages).toEqual(['a', 'b']);

  receiver.answer = () => ({ status: 503 });
  await say(page, ['c', 'd', 'e']);
  await page.evaluate('logpane.configure({}); logpane.flush()');
  expect(await troublesOf(page)).toContainEqual(expect.stringContaining('were unsent when its appender stopped: 3'));
});

test('a stored backlog is sent and deleted when the quota has become full', async ({ page, site, context }) => {
  const receiver = receive(site);
  const session = await context.newCDPSession(page);
  receiver.answer = () => ({ status: 503 });
  await page.goto(site.page('/app', http()));
  await say(page, numbers(2000));
  await page.goto(site.otherUrl);
  await session.send('Storage.overrideQuotaForOrigin', { origin: site.url, quotaSize: 1 });
  receiver.answer = () => ({ status: 200 });
  await page.goto(`${site.url}/app`);
  await flushUntil(page, receiver.messages).toEqual(numbers(2000));
  await page.reload();
  await say(page, ['last']);
  expect(receiver.messages().slice(2000)).toEqual(['last']);
});

test("what a leaving page copies to localStorage keeps to its budget, beside the app's keys", async ({
  page,
  site,
}) => {
  const script = `${NEVER_OPENS} logpane.configure(logpane.defaultSetup({ appenders: {
      console: { append() {} }, server: logpane.httpAppender({ url: '/none', delay: 60_000 }) } }));
    for (let index = 0; index < 30_000; index++) logpane.getLogger('app').info('line "{}"', index);
    location.href = '/';`;
  const ours = () =>
    page.evaluate(() =>
      Object.entries(localStorage).reduce(
        (sum, [key, value]) => sum + (key === 'app' ? 0 : key.length + value.length),
        0,
      ),
    );
  for (const [own, most] of [
    [0, 2_000_000],
    [4_000_000, 600_000],
  ]) {
    await page.goto(site.url);
    await page.evaluate((length) => {
      localStorage.clear();
      localStorage.setItem('app', 'x'.repeat(length));
    }, own);
    await page.goto(site.page('/app', script), { waitUntil: 'commit' });
    await page.waitForURL(`${site.url}/`);
    expect(await ours()).toBeGreaterThan(most / 2);
    expect(await ours()).toBeLessThanOrEqual(most);
  }
});

test('eraseLogs({ everything }) leaves nothing to send, read or export', async ({ page, site }) => {
  const receiver = receive(site);
  receiver.answer = () => ({ status: 503 });
  const script = `const { httpAppender, fileAppender, memoryAppender } = logpane;
    window.memory = memoryAppender();
    logpane.configure(logpane.defaultSetup({ appenders: { server: httpAppender({ url: '/logs' }), file: fileAppender(), memory } }));
    window.say = (...messages) => { for (const message of messages) logpane.getLogger('app').info(message); return logpane.flush(); };`;
  await page.goto(site.page('/app', script));
  await say(page, ['signed in']);
  await page.evaluate(() => {
    logpane.getLogger('app').info('not yet written');
    return logpane.eraseLogs({ everything: true });
  });
  receiver.answer = () => ({ status: 200 });
  await say(page, ['next user']);
  await flushUntil(page, receiver.messages).toEqual(['next user']);
  const kept = await page.evaluate(async () => {
    const folder = await (await navigator.storage.getDirectory()).getDirectoryHandle('logs');
    const blobs = [await logpane.exportLogs(), ...(await Array.fromAsync(folder.values(), (file) => file.getFile()))];
    return [
      ...(await Promise.all(blobs.map(async (blob) => JSON.parse(await blob.text()).message))),
      ...memory.lines(),
    ];
  });
  expect(kept).toEqual(['next user', 'next user', 'next user']);
});
