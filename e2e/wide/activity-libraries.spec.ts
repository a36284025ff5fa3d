import { readFileSync } from 'node:fs';
import { capturing, eventsOf, expectLines, keepEvents, lineOf, run, serveApi } from '../support/activity.ts';
import { bundle } from '../support/bundle.ts';
import { troublesOf } from '../support/store.ts';
import { expect, test } from '../support/test.ts';

const CAPTURE = `logpane.captureActivity({ trace: [location.origin] });`;

/**
 * Runs an app's module with no capture, and then with one started after and before it loads. What its `main` gives must
 * be the same each time, and so must the page's unhandled rejections. `check` looks at each page that captured.
 */
async function compare({ page, site }, code, check) {
  site.route('/app.js', await bundle(code));
  const load = `await import('/app.js');`;
  const results = [];
  for (const steps of [load, load + CAPTURE, CAPTURE + load]) {
    await page.goto(site.page('/app', keepEvents(), '<div id="root"></div>'));
    results.push(await run(page, `${steps} return [await main(), unhandled];`));
    if (steps !== load) await check();
    expect(await troublesOf(page)).toEqual([]);
  }
  expect(results.slice(1)).toEqual([results[0], results[0]]);
  return results[0][0];
}

/** The lines of `browser.http`, in the order of their starts. */
const expectRequests = (page, lines) =>
  expect
    .poll(async () => (await eventsOf(page, 'http')).sort((a, b) => a.context.request - b.context.request).map(lineOf))
    .toEqual(lines);

for (const adapter of ['xhr', 'fetch']) {
  test(`axios, over ${adapter}`, async ({ page, site }) => {
    serveApi(site);
    const code = `import axios from 'axios';
      const api = axios.create({ adapter: '${adapter}' });
      globalThis.main = async () => [
        (await api.post('/echo', { a: 1 })).data,
        await api.post('/echo?status=422', { b: 2 }).catch(({ response }) => [response.status, response.data]),
        await api.get('/broken').catch(({ code }) => code),
        await api.get('/hang', { signal: AbortSignal.timeout(300) }).catch(({ name }) => name),
      ];`;
    const result = await compare({ page, site }, code, () =>
      expectRequests(page, [
        'INFO #1 POST /echo answered 200',
        'WARN #2 POST /echo?status=422 answered 422 {body: {b: 2}}',
        expect.stringMatching(/^ERROR #3 GET \/broken failed/),
        'INFO #4 GET /hang was aborted',
      ]),
    );
    expect(result).toEqual([{ a: 1 }, [422, { b: 2 }], 'ERR_NETWORK', 'CanceledError']);
  });
}

test('ky, which sends a Request again', async ({ page, site }) => {
  serveApi(site);
  const code = `import ky from 'ky';
    globalThis.main = async () => [
      await ky.post('/graphql', { json: { query: 'query Cart { id }' } }).json().then(Object.keys),
      await ky.put('/echo?status=503', { json: [1], retry: { limit: 1, delay: () => 1 } }).catch(({ response }) => response.json()),
    ];`;
  const result = await compare({ page, site }, code, () =>
    expectRequests(page, [
      'INFO #1 POST /graphql Cart answered 200',
      ...[2, 3].map((request) => expect.stringContaining(`ERROR #${request} PUT /echo?status=503 answered 503`)),
    ]),
  );
  expect(result).toEqual([['data'], [1]]);
});

test('Apollo Client', async ({ page, site }) => {
  serveApi(site);
  const code = `import { ApolloClient, gql, HttpLink, InMemoryCache } from '@apollo/client';
    const client = new ApolloClient({ link: new HttpLink({ uri: '/graphql' }), cache: new InMemoryCache() });
    globalThis.main = async () => [
      (await client.query({ query: gql\`query Cart { note }\` })).data.note.length,
      await client.mutate({ mutation: gql\`mutation Pay { note }\` }).catch(({ message }) => message),
    ];`;
  const result = await compare({ page, site }, code, () =>
    expectRequests(page, [
      'INFO #1 POST /graphql Cart answered 200',
      'WARN #2 POST /graphql Pay answered 200 {body: {errors: [{message: "declined"}]}}',
    ]),
  );
  expect(result).toEqual([5000, 'declined']);
});

test('MSW', async ({ page, site }) => {
  serveApi(site);
  site.route('/mockServiceWorker.js', readFileSync('node_modules/msw/lib/mockServiceWorker.js'));
  const code = `import axios from 'axios';
    import { HttpResponse, http } from 'msw';
    import { setupWorker } from 'msw/browser';
    const mock = http.post('/mock', async ({ request }) => HttpResponse.json(await request.json(), { status: 409 }));
    await setupWorker(mock).start({ quiet: true, onUnhandledRequest: 'bypass' });
    globalThis.main = async () => [
      await (await fetch('/mock', { method: 'POST', body: '[1]' })).json(),
      await axios.post('/mock', [2]).catch(({ response }) => response.data),
      await (await fetch('/echo', { method: 'POST', body: '[3]' })).json(),
    ];`;
  const result = await compare({ page, site }, code, () =>
    expectRequests(page, [
      'WARN #1 POST /mock answered 409 {body: [1]}',
      'WARN #2 POST /mock answered 409 {body: [2]}',
      'INFO #3 POST /echo answered 200',
    ]),
  );
  expect(result).toEqual([[1], [2], [3]]);
});

test('Sentry keeps its breadcrumbs', async ({ page, site }) => {
  serveApi(site);
  const code = `import * as Sentry from '@sentry/browser';
    import axios from 'axios';
    const crumbs = [];
    Sentry.init({
      dsn: location.origin.replace('//', '//key@') + '/1',
      transport: () => ({ send: async () => ({}), flush: async () => true }),
      beforeBreadcrumb: (crumb) => crumbs.push([crumb.category, crumb.data?.status_code ?? crumb.data?.to]) && crumb,
    });
    globalThis.main = async () => {
      await fetch('/echo');
      await axios.get('/echo?status=404').catch(() => {});
      history.pushState(null, '', '/cart');
      document.querySelector('#root').click();
      return crumbs;
    }`;
  const result = await compare({ page, site }, code, async () => {
    await expectRequests(page, ['INFO #1 GET /echo answered 200', 'WARN #2 GET /echo?status=404 answered 404']);
    await expectLines(page, 'nav', ['INFO load (navigate) /app', 'INFO route /cart']);
    await expectLines(page, 'ui', ['INFO click div "root"']);
  });
  expect(result.map(([category]) => category)).toEqual(['fetch', 'xhr', 'navigation', 'ui.click']);
});

const ROUTERS = {
  'React Router': (kind) => `import { createElement as h } from 'react';
    import { createRoot } from 'react-dom/client';
    import { create${kind === 'hash' ? 'Hash' : 'Browser'}Router as create, Link, RouterProvider } from 'react-router';
    const router = create([{ path: '/cart', element: 'Cart' }, { path: '*', element: h(Link, { to: '/cart' }, 'Open') }]);
    createRoot(root).render(h(RouterProvider, { router }));`,
  'Vue Router': (kind) => `import { createApp, h } from 'vue';
    import { createRouter, createWeb${kind === 'hash' ? 'Hash' : ''}History as create, RouterLink, RouterView } from 'vue-router';
    const routes = [
      { path: '/cart', component: { render: () => 'Cart' } },
      { path: '/:rest(.*)', component: { render: () => h(RouterLink, { to: '/cart' }, () => 'Open') } },
    ];
    createApp(RouterView).use(createRouter({ history: create(), routes })).mount(root);`,
};

for (const [name, appOf] of Object.entries(ROUTERS)) {
  for (const kind of ['History', 'hash']) {
    test(`${name}, by ${kind}`, async ({ page, site }) => {
      const start = kind === 'hash' ? '/app#/' : '/app';
      site.route('/app.js', await bundle(appOf(kind)));
      site.page('/app', `${capturing()} import('/app.js');`, '<div id="root"></div>');
      await page.goto(site.url + start);
      await page.getByRole('link').click();
      await expect(page.locator('#root')).toHaveText('Cart');
      await page.goBack();
      await expect(page.locator('#root')).toHaveText('Open');
      const routes = [kind === 'hash' ? '/app#/cart' : '/cart', start].map((url) => `INFO route ${url}`);
      await expectLines(page, 'nav', [`INFO load (navigate) ${start}`, ...routes]);
      await expectLines(page, 'ui', ['INFO click link "Open"']);
    });
  }
}

test("under zone.js, the app's zone gets the same tasks and errors", async ({ page, site }) => {
  serveApi(site);
  site.route('/zone.js', readFileSync('node_modules/zone.js/bundles/zone.umd.js'));
  const observe = async (capture) => {
    await page.goto(site.page('/app', keepEvents(), '<script src="/zone.js"></script><button>Pay</button>'));
    await page.evaluate(`{
      window.seen = [];
      Zone.current.fork({
        name: 'app',
        onScheduleTask: (parent, _, zone, task) => (seen.push(task.source), parent.scheduleTask(zone, task)),
        onHandleError: (_parent, _, _zone, error) => void seen.push(String(error.rejection ?? error)),
      }).run(() => {
        ${capture}
        const done = (what) => seen.push(what + ' in ' + Zone.current.name);
        fetch('/echo?status=500', { method: 'POST', body: 'down' }).then((response) => response.text()).then((text) => {
          done(text);
          const request = new XMLHttpRequest();
          request.open('GET', '/echo');
          request.onload = () => {
            done('xhr');
            history.pushState(null, '', '/cart');
            fetch('/broken').then(() => {});
          };
          request.send();
        });
      });
    }`);
    await page.waitForFunction(`seen.at(-1).includes('Failed to fetch')`);
    await page.getByRole('button').click();
    return page.evaluate('[seen, unhandled]');
  };
  const plain = await observe('');
  expect(plain[0]).toEqual(expect.arrayContaining(['down in app', 'xhr in app']));
  expect(await observe(CAPTURE)).toEqual(plain);
  expect(await eventsOf(page, 'http')).toHaveLength(3);
  await expectLines(page, 'ui', ['INFO click button "Pay"']);
});

test('memory stays flat while the app reads 200 MB of an endless response, at TRACE', async ({ page, site }) => {
  const api = serveApi(site);
  await page.goto(site.page('/app', capturing('TRACE')));
  const cdp = await page.context().newCDPSession(page);
  await run(page, `window.response = await fetch('/endless?status=500'); window.reader = response.body.getReader();`);
  async function heldAfter(megabytes) {
    await run(page, `for (let left = ${megabytes}e6; left > 0; ) left -= (await reader.read()).value.length;`);
    await cdp.send('HeapProfiler.collectGarbage');
    const { usedSize, embedderHeapUsedSize, backingStorageSize } = await cdp.send('Runtime.getHeapUsage');
    return usedSize + embedderHeapUsedSize + backingStorageSize;
  }
  const early = await heldAfter(10);
  expect((await heldAfter(190)) - early).toBeLessThan(50e6);
  await page.evaluate('reader.cancel()');
  await expect.poll(() => api.open.size).toBe(0);
});
