import { gunzipSync } from 'node:zlib';
import { WebSocketServer } from 'ws';
import { parseLines } from '../support/ndjson.ts';
import { numbers, receive, sendTo } from '../support/receiver.ts';
import {
  committedMessages,
  expectAccountedFor,
  exported,
  exportedMessages,
  numbered,
  storeSetup,
  troublesOf,
} from '../support/store.ts';
import { BODY, CASES, LOG_CASES } from '../support/values.ts';
import { ENGINE_NAMES, expect, testIn } from './support/browsers.ts';

const SETUP = (changes = '') => `
  logpane.configure({ ...logpane.defaultSetup(), ${changes} });
  window.log = logpane.getLogger('app');`;

const textOf = (page) => page.evaluate(async () => (await logpane.exportLogs({ format: 'text' })).text());

for (const engine of ENGINE_NAMES) {
  const test = testIn(engine);

  test.describe(engine, () => {
    test('any value can be logged, and reads as it does in Chromium', async ({ page, site }) => {
      await page.goto(site.page('/app', `${SETUP()} window.logCases = () => { ${LOG_CASES} };`, BODY(site.otherUrl)));
      await page.evaluate('logCases()');
      const events = await exported(page);
      for (const [index, [source, text, copy]] of CASES.entries()) {
        expect.soft(events[index].message, source).toEqual(text instanceof RegExp ? expect.stringMatching(text) : text);
        if (copy) expect.soft(events[index].args[0], source).toEqual(copy);
      }
      expect(await troublesOf(page)).toEqual([]);
    });

    test('an error keeps its frames, fields and causes, and secrets are redacted', async ({ page, site }) => {
      site.route(
        '/pay.js',
        `function charge() { throw Object.assign(new TypeError('no card'), { status: 402, token: 'hunter2' }); }
        try { charge(); } catch (cause) { log.error('failed', new AggregateError([new RangeError('x')], 'all', { cause })); }`,
      );
      await page.goto(site.page('/app', `${SETUP()} window.done = import('/pay.js');`));
      await page.evaluate('done.then(() => 0)');
      const [{ error }] = await exported(page);
      expect(error).toMatchObject({ name: 'AggregateError', message: 'all', errors: [{ name: 'RangeError' }] });
      expect(error.cause).toEqual({
        $type: 'TypeError',
        name: 'TypeError',
        message: 'no card',
        stack: expect.stringContaining(`charge@${site.url}/pay.js:1:`),
        status: 402,
        token: '[REDACTED]',
      });
      expect(await textOf(page)).toMatch(/Caused by: TypeError: no card \{status: 402.*\n\s+charge@http.*pay\.js:1:/);
    });

    test('a location is that of the call, through a logger and through the console', async ({ page, site }) => {
      site.route(
        '/cart.js',
        `function addItem() { log.info('plain'); }
        addItem();
        log.log('WARN', 'by level');
        log.with({ id: 1 }).info('with fields');
        console.warn('captured');
        await (async function later() { await 0; log.info('after a wait'); })();`,
      );
      const setup = SETUP('loggers: { app: { includeLocation: true }, console: { includeLocation: true } }');
      await page.goto(site.page('/app', `${setup} logpane.captureConsole(); window.done = import('/cart.js');`));
      await page.evaluate('done.then(() => 0)');
      const locations = (await exported(page)).map(({ location }) => location);
      expect(locations.map((place) => `${place?.file}:${place?.line}`)).toEqual(
        [1, 3, 4, 5, 6].map((line) => `${site.url}/cart.js:${line}`),
      );
      expect([locations[0].method, locations[4].method]).toEqual(['addItem', 'later']);
    });

    test('uncaught errors and rejections are logged once', async ({ page, site }) => {
      const faults = `setTimeout(() => { throw new TypeError('thrown'); }); Promise.reject(new RangeError('rejected'));`;
      await page.goto(site.page('/app', `${SETUP()} logpane.captureErrors(); ${faults}`));
      const errors = async () => (await exported(page)).map(({ error }) => `${error.name}: ${error.message}`).sort();
      await expect.poll(errors).toEqual(['RangeError: rejected', 'TypeError: thrown']);
    });

    test('the last lines before a reload, a navigation and a closed tab are stored', async ({ page, site }) => {
      const app = site.page(
        '/app',
        `${storeSetup()} window.tag = location.search.slice(1) + (sessionStorage.loads ??= 0); sessionStorage.loads++;
        // Firefox may stop a closing tab's own listener halfway.
        if (!tag.startsWith('tab')) addEventListener('pagehide', () => burst(100, tag));`,
      );
      const tags = [];
      const work = async () => tags.push(await page.evaluate('(burst(300, tag), tag)'));
      await page.goto(`${app}?reload`);
      for (let round = 0; round < 3; round++) {
        await work();
        await page.reload();
      }
      await work();
      await page.goto(site.page('/reader', storeSetup()));
      await page.inNewTab(async () => {
        await page.goto(`${app}?tab`);
        tags.push(await page.evaluate('(burst(400, tag), tag)'));
      });
      // What a page could not commit is taken over by the next one.
      const counts = async () => {
        await page.reload();
        const messages = await exportedMessages(page);
        return tags.map((tag) => `${tag}: ${messages.filter((message) => message.startsWith(tag)).length}`);
      };
      await expect.poll(counts).toEqual(tags.map((tag) => `${tag}: 400`));
      expect(await exportedMessages(page)).toEqual(tags.flatMap((tag) => numbered(400, tag)));
    });

    test('a page in the back/forward cache holds up no later page, and goes on when it is back', async ({
      page,
      site,
    }) => {
      const receiver = receive(site);
      const setup = `logpane.configure({
          appenders: { store: logpane.indexedDbAppender(), http: logpane.httpAppender({ url: '/logs' }) },
          root: { level: 'INFO', appenders: ['store', 'http'] },
        });
        window.log = logpane.getLogger('app');`;
      const pages = numbered(6, 'page');
      for (const [index, name] of pages.entries()) {
        await page.goto(site.page(`/${index}`, `${setup} await logpane.flush();`));
        // The exports keep the page reading its database as it leaves.
        await page.evaluate((name) => {
          log.info(name);
          for (const _ of [1, 2, 3])
            void (async () => {
              for (;;) await logpane.exportLogs();
            })().catch(() => {});
        }, name);
      }
      await page.goto(site.page('/last', setup));
      await expect.poll(() => exportedMessages(page)).toEqual(pages);
      await page.back();
      await page.evaluate(`log.info('back'), logpane.flush()`);
      await expect.poll(() => exportedMessages(page)).toEqual([...pages, 'back']);
      await expect
        .poll(() => [...new Set(receiver.messages())].sort(), { timeout: 60_000 })
        .toEqual(['back', ...pages]);
    });

    test('a full quota costs the older half of the store, which is counted', async ({ page, site }) => {
      const refuseOnce = `window.refuseOnce = () => {
        const { put } = IDBObjectStore.prototype;
        IDBObjectStore.prototype.put = () => {
          IDBObjectStore.prototype.put = put;
          throw new DOMException('Full', 'QuotaExceededError');
        };
      };`;
      await page.goto(site.page('/app', storeSetup() + refuseOnce));
      await page.evaluate('burst(20000), logpane.exportLogs().then(() => 0)');
      await page.evaluate('refuseOnce(), burst(10), logpane.flush()');
      await page.evaluate('logpane.flush()');
      await page.goto(`${site.url}/app`);
      const dropped = expectAccountedFor(await exported(page), 20_010);
      expect(dropped).toBeGreaterThan(8000);
      expect(dropped).toBeLessThan(13_000);
    });

    test('a large burst is committed, and exported with gzip', async ({ page, site }) => {
      await page.goto(site.page('/app', storeSetup()));
      await page.evaluate('(burst(20_000), logpane.flush())');
      expect(await committedMessages(page)).toEqual(numbered(20_000));
      const bytes = await page.evaluate(async () => {
        const blob = await logpane.exportLogs({ gzip: true });
        return [...new Uint8Array(await blob.arrayBuffer())];
      });
      expect(parseLines(gunzipSync(Buffer.from(bytes))).map(({ message }) => message)).toEqual(numbered(20_000));
    });

    test("a worker's events reach the page's store", async ({ page, site }) => {
      site.route(
        '/worker.js',
        `import * as logpane from '/logpane.js'; logpane.configure(logpane.defaultSetup());
        logpane.getLogger('job').info('done'); await logpane.flush(); postMessage(0);`,
      );
      await page.goto(site.page('/app', `${SETUP()} new Worker('/worker.js', { type: 'module', name: 'jobs' });`));
      await expect.poll(() => exported(page)).toMatchObject([{ message: 'done', thread: 'jobs' }]);
    });

    test('HTTP delivery outlasts a failing server and a reload, in order', async ({ page, site }) => {
      const receiver = receive(site);
      receiver.answer = () => ({ status: 503 });
      await page.goto(site.page('/app', sendTo(`httpAppender({ url: '/logs' })`)));
      await page.evaluate((all) => say(...all), numbers(500));
      await expect.poll(() => receiver.requests.length).toBeGreaterThan(0);
      await page.reload();
      receiver.answer = () => ({ status: 200 });
      await expect(async () => {
        await page.evaluate('say()');
        expect([...new Set(receiver.messages())]).toEqual(numbers(500));
      }).toPass({ timeout: 90_000 });
    });

    test('the last events go out as the page leaves', async ({ page, site }) => {
      const receiver = receive(site);
      await page.goto(site.page('/app', sendTo(`httpAppender({ url: '/logs', delay: 60_000 })`)));
      await page.evaluate(`say('early')`);
      await page.evaluate(`log.info('late')`);
      await page.goto(site.url);
      await expect.poll(receiver.messages).toEqual(['early', 'late']);
    });

    test('events go over a WebSocket', async ({ page, site }) => {
      const messages = [];
      const server = new WebSocketServer({ server: site.server }).on('connection', (socket) =>
        socket.on('message', (data) => messages.push(...parseLines(data).map(({ message }) => message))),
      );
      await page.goto(site.page('/app', sendTo(`webSocketAppender({ url: '/socket' })`)));
      try {
        await page.evaluate((all) => say(...all), numbers(3000));
        await expect.poll(() => messages).toEqual(numbers(3000));
      } finally {
        await page.goto('about:blank');
        for (const socket of server.clients) socket.terminate();
      }
    });
  });
}

testIn('Firefox')('in Firefox a file goes on after the back/forward cache', async ({ page, site }) => {
  const setup = sendTo('fileAppender()');
  await page.goto(site.page('/app', `${setup} (async () => { while (!window.wasRestored) await say('busy'); })();`));
  await page.goto(site.url);
  await page.back();
  await page.evaluate(`say('back')`);
  const readFile = async () => {
    const folder = await (await navigator.storage.getDirectory()).getDirectoryHandle('logs');
    return (await (await folder.getFileHandle('app.1.log')).getFile()).text();
  };
  await expect.poll(() => page.evaluate(readFile).catch(String), { timeout: 60_000 }).toContain('"back"');
});
