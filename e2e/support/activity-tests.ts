import { CLIENTS, capturing, eventsOf, expectLines, keepEvents, lineOf, run, serveApi } from './activity.ts';
import { exported, troublesOf } from './store.ts';
import { expect } from './test.ts';

const CONTROLS = `
  <button id="icon"><svg width="20" height="20"><rect width="20" height="20"/></svg> Check <b>out</b></button>
  <span id="caption">Close</span><div id="aria" role="button" aria-labelledby="caption">×</div>
  <p id="prose">An address</p>
  <x-button><i id="slotted">Slotted</i></x-button>
  <form aria-label="Sign in" onsubmit="return false">
    <label>Notes <textarea id="notes">SECRET</textarea></label>
    <label id="agree"><input type="checkbox" name="id"> Agree</label>
    <input id="send" type="submit" value="Send">
  </form>
  <div contenteditable aria-label="Letter"><p id="written">SECRET</p></div>
  <div data-logpane-private><a href="#" onclick="return false" id="hidden" title="SECRET">SECRET</a></div>
  <button id="partly">Pay <span data-logpane-private>SECRET</span></button>
  <x-form></x-form>`;

const SHADOWS = `
  document.querySelector('x-button').attachShadow({ mode: 'open' }).innerHTML = '<button><slot></slot></button>';
  document.querySelector('x-form').attachShadow({ mode: 'open' }).innerHTML =
    '<form name="search" onsubmit="return false"><input id="inner" placeholder="Find"><button id="go">Go</button></form>';`;

/** What `captureActivity()` does in every browser. `page` is Playwright's, or that of WebDriver. */
export function activityTests(test) {
  test('each request is one event, and a race shows in their numbers', async ({ page, site }) => {
    const api = serveApi(site);
    await page.goto(site.page('/app', capturing('INFO', `{ ignore: ['/health', /ad\\d/g] }`) + CLIENTS));
    await run(page, `window.slow = fetch('/hang?token=SECRET'); await fetch('/echo')`);
    await expect.poll(() => api.open.size).toBe(1);
    for (const response of api.open) response.end();
    await run(
      page,
      `await slow;
      for (const path of ['/health', '/ad1', '/ad1', 'data:,']) await fetch(path);
      await fetch('/broken').catch(() => {});
      await fetch('/hang', { signal: AbortSignal.abort('enough') }).catch(() => {});
      await xhr('get', '/echo');
      await xhr('POST', '/echo?status=503', 'down');
      await xhr('GET', '/broken');
      await xhr('GET', '/hang', null, (request) => setTimeout(() => request.abort()));
      await xhr('GET', '/hang', null, (request) => (request.timeout = 1));
      navigator.sendBeacon('/echo', 'bye');
      await (await post('/echo?status=422', { field: 'email', password: 'SECRET' })).json();`,
    );
    await expectLines(page, 'http', [
      'INFO #2 GET /echo answered 200',
      'INFO #1 GET /hang?token=[REDACTED] answered 200',
      expect.stringMatching(/^ERROR #3 GET \/broken failed \(TypeError/),
      'INFO #4 GET /hang was aborted',
      'INFO #5 GET /echo answered 200',
      'ERROR #6 POST /echo?status=503 answered 503 {body: "down"}',
      'ERROR #7 GET /broken failed (network error)',
      'INFO #8 GET /hang was aborted',
      'ERROR #9 GET /hang failed (timeout)',
      'INFO #10 POST /echo was queued as a beacon',
      'WARN #11 POST /echo?status=422 answered 422 {body: {field: "email", password: "[REDACTED]"}}',
    ]);
    const events = await eventsOf(page, 'http');
    const fields = { method: 'GET', url: '/echo', status: 200, ms: expect.any(Number), requestId: expect.any(String) };
    expect([events[0].context, events[4].context]).toEqual([2, 5].map((request) => ({ request, ...fields })));
    expect(JSON.stringify(events)).not.toContain('SECRET');
    expect(await troublesOf(page)).toEqual([]);
  });

  test('a level changes the detail at once, and all of it is redacted', async ({ page, site }) => {
    serveApi(site);
    await page.goto(site.page('/app', capturing() + CLIENTS));
    const send = async (level, status = 200) => {
      await run(
        page,
        `events.length = 0;
        logpane.setLevel('browser.http', '${level}');
        const body = JSON.stringify({ card: { number: 'SECRET' }, list: Array(150).fill('word '.repeat(20)) });
        const headers = { authorization: 'SECRET', 'content-type': 'application/json' };
        const response = await fetch(new Request('/echo?status=${status}', { method: 'POST', headers, body }));
        if ((await response.text()) !== body) throw new Error('The app got another body');`,
      );
      await expect.poll(async () => (await eventsOf(page, 'http')).at(-1)?.context.status).toBe(status);
      const events = await eventsOf(page, 'http');
      expect(JSON.stringify(events)).not.toContain('SECRET');
      return events;
    };
    const [failure] = await send('INFO', 400);
    expect(failure.args.at(-1)).toMatchObject({ body: { card: { number: '[REDACTED]' } }, cut: true });
    expect(JSON.stringify(failure.args.at(-1)).length).toBeCloseTo(2000, -2);

    const [start, end] = await send('DEBUG');
    expect([start, end].map(lineOf)).toEqual([
      'DEBUG #2 POST /echo?status=200 started',
      'INFO #2 POST /echo?status=200 answered 200',
    ]);
    expect(start.context.requestHeaders.authorization).toBe('[REDACTED]');
    expect(end.context.responseHeaders['content-type']).toBe('application/json');

    const [, sent, answered] = await send('TRACE');
    for (const { args } of [sent, answered]) expect(JSON.stringify(args.at(-1)).length).toBeCloseTo(10_000, -2);
  });

  test('a GraphQL request has its name, and its errors make it a WARN', async ({ page, site }) => {
    serveApi(site);
    await page.goto(site.page('/app', capturing() + CLIENTS));
    await run(
      page,
      `await xhr('POST', '/graphql', '{"query":"query Cart { id }"}');
      await (await fetch(new Request('/graphql', { method: 'POST', body: '{"query":"mutation Pay { id }"}' }))).json();`,
    );
    await expectLines(page, 'http', [
      'INFO #1 POST /graphql Cart answered 200',
      'WARN #2 POST /graphql Pay answered 200 {body: {errors: [{message: "declined"}]}}',
    ]);
  });

  test('the app sees what it saw without the capture', async ({ page, site }) => {
    const api = serveApi(site);
    const observe = async (script) => {
      api.requests.length = 0;
      await page.goto(site.page('/app', script + CLIENTS));
      const seen = await run(
        page,
        `const outcome = async (work) => { try { return await work(); } catch (thrown) { return String(thrown); } };
        const response = await post('/echo?status=500', [1]);
        const before = [response.url, response.type, response.bodyUsed, response.body.locked];
        const used = new Request('/echo', { method: 'POST', body: 'once' });
        const stopped = new AbortController();
        const stalled = await fetch('/stall?status=500', { signal: stopped.signal });
        stopped.abort();
        fetch('/broken?unhandled');
        while (!unhandled.length) await new Promise((resolve) => setTimeout(resolve, 10));
        class Mine extends EventSource {}
        const mine = new Mine('/stall?type=text/event-stream');
        mine.close();
        const again = await xhr('GET', '/echo');
        return JSON.stringify([
          before, await response.json(), await outcome(() => stalled.text()),
          await (await fetch(used)).text(), await outcome(() => fetch(used)),
          await outcome(() => fetch()), await outcome(() => fetch('http://[')), await outcome(() => fetch('/broken')),
          await outcome(() => fetch('/echo', { headers: { 'not a name': 1 } })), await outcome(() => fetch.call({}, '/echo')),
          (await fetch('/echo?iterator', { headers: new Map([['x-mine', '1']]).entries() })).status,
          await outcome(() => again.send()), await outcome(() => WebSocket('ws://x')),
          await outcome(() => history.pushState(0, '', 'https://other.example')),
          (await xhr('POST', '/echo', '[2]', (request) => (request.responseType = 'json'))).response,
          fetch.name, fetch.length, WebSocket.OPEN, mine instanceof Mine, unhandled,
        ]);`,
      );
      return [JSON.parse(seen), api.requests.find(({ url }) => url === '/echo?iterator').headers['x-mine']];
    };
    const plain = await observe(keepEvents());
    expect(await observe(capturing('TRACE', '{ trace: [location.origin] }'))).toEqual(plain);
    expect(await troublesOf(page)).toEqual([]);
  });

  test('to cancel or abort a stream closes its connection', async ({ page, site }) => {
    const api = serveApi(site);
    await page.goto(site.page('/app', capturing('TRACE')));
    await run(
      page,
      `await Promise.all(['/endless?status=500', '/stall?status=500', '/stall?type=text/event-stream'].map(async (path) => {
        const reader = (await fetch(path)).body.getReader();
        await reader.read();
        await reader.cancel();
        const stopped = new AbortController();
        await fetch(path, { signal: stopped.signal });
        stopped.abort();
      }));`,
    );
    // With or without the capture, Firefox closes a cancelled stream only when more of it comes.
    const stillOpen = () => [...api.open].map((response) => response.write(' '));
    await expect.poll(() => [api.requests.length, stillOpen()]).toEqual([6, []]);
    await expect
      .poll(async () => (await eventsOf(page, 'http')).filter(({ context }) => context.status).length)
      .toBe(6);
    expect(await page.evaluate('unhandled')).toEqual([]);
  });

  test('sockets open, fail and close', async ({ page, site }) => {
    serveApi(site);
    await page.goto(site.page('/app', capturing('TRACE')));
    const socket = `WebSocket ${site.url.replace('http', 'ws')}`;
    await run(
      page,
      `const once = (target, type) => new Promise((resolve) => target.addEventListener(type, resolve));
      const socket = new WebSocket('/socket');
      socket.onopen = () => socket.send('{"token":"SECRET"}');
      await once(socket, 'close');
      await once(new WebSocket('/none'), 'close');
      const source = new EventSource('/stall?type=text/event-stream');
      await once(source, 'message');
      source.close();
      await once(new EventSource('/none'), 'error');`,
    );
    await expectLines(page, 'http', [
      `INFO ${socket}/socket opened`,
      `TRACE ${socket}/socket sent {body: {token: "[REDACTED]"}}`,
      `TRACE ${socket}/socket received {body: {token: "[REDACTED]"}}`,
      `INFO ${socket}/socket closed {code: 4000, reason: "bye"}`,
      `ERROR ${socket}/none failed`,
      `WARN ${socket}/none closed {code: 1006, reason: ""}`,
      'INFO EventSource /stall?type=text/event-stream opened',
      expect.stringMatching(/^TRACE EventSource \S+ received/),
      'INFO EventSource /stall?type=text/event-stream closed',
      'ERROR EventSource /none failed',
    ]);
  });

  test('a traceparent goes to the listed origins only, and one that is there stays', async ({ page, site }) => {
    const api = serveApi(site);
    const own = `00-${'a'.repeat(32)}-${'b'.repeat(16)}-00`;
    await page.goto(
      site.page('/app', capturing('INFO', `{ trace: ['${site.otherUrl}/'] }`) + CLIENTS, '<iframe></iframe>'),
    );
    await run(
      page,
      `const url = '${site.otherUrl}/echo';
      await fetch(url, Object.create({ method: 'POST', headers: { 'x-mine': '1' }, body: 'a' }));
      await fetch(new frames[0].Request(url, { method: 'POST', headers: { 'x-mine': '1' }, body: 'b', referrerPolicy: 'no-referrer' }));
      await xhr('GET', url);
      await fetch(url, { headers: { TraceParent: '${own}' } });
      await xhr('GET', url, null, (request) => request.setRequestHeader('traceparent', '${own}'));
      await fetch(url, { mode: 'no-cors' }).catch(() => {});
      await fetch('/echo');
      await xhr('GET', '/echo');`,
    );
    const requests = api.requests.filter(({ method }) => method !== 'OPTIONS');
    const sent = requests.map(({ headers }) => headers.traceparent);
    const fresh = expect.stringMatching(/^00-[\da-f]{32}-[\da-f]{16}-01$/);
    expect(sent).toEqual([fresh, fresh, fresh, own, own, undefined, undefined, undefined]);
    expect(requests.slice(0, 2).map(({ headers, body }) => [headers['x-mine'], body, !!headers.referer])).toEqual([
      ['1', 'a', true],
      ['1', 'b', false],
    ]);
    const ids = (await eventsOf(page, 'http')).map(({ context }) => context.traceId);
    expect(ids).toEqual(sent.map((header) => header?.slice(3, 35)));
  });

  test('a control is named as a screen reader would, and nothing typed or private is', async ({ page, site }) => {
    await page.goto(site.page('/app', capturing() + SHADOWS, CONTROLS));
    const type = (selector, text) => (page.fill ? page.fill(selector, text) : page.type(selector, text));
    for (const selector of ['#icon rect', '#aria', '#prose', '#slotted', '#notes']) await page.click(selector);
    await type('#notes', 'SECRET typed');
    for (const selector of ['#agree', '#send', '#written', '#hidden', '#partly', '#inner']) await page.click(selector);
    await type('#inner', 'SECRET');
    await page.click('#go');
    const lines = [
      'click button "Check out"',
      'click button "Close"',
      'click p "prose"',
      'click button "Slotted"',
      'click textbox "Notes"',
      'change textbox "Notes"',
      'click checkbox "Agree"',
      'change checkbox "Agree"',
      'click button "Send"',
      'submit form "Sign in"',
      'click textbox "Letter"',
      'click link',
      'click button "Pay"',
      'click textbox "Find"',
      'change textbox "Find"',
      'click button "Go"',
      'submit form "search"',
    ];
    await expectLines(
      page,
      'ui',
      lines.map((line) => `INFO ${line}`),
    );
    expect(await page.evaluate('JSON.stringify(events)')).not.toContain('SECRET');
  });

  test('each route is one event, and a request that the page leaves behind gets a line', async ({ page, site }) => {
    const api = serveApi(site);
    await page.goto(site.page('/app', capturing()));
    await run(
      page,
      `const once = (type) => new Promise((resolve) => addEventListener(type, resolve));
      history.pushState(null, '', '/cart?token=SECRET');
      history.replaceState({ scroll: 1 }, '');
      history.replaceState(null, '', '/app');
      location.hash = 'top';
      await once('hashchange');
      history.back();
      await once('hashchange');
      fetch('/hang').catch(() => {});`,
    );
    await expectLines(page, 'nav', [
      'INFO load (navigate) /app',
      ...['/cart?token=[REDACTED]', '/app', '/app#top', '/app'].map((url) => `INFO route ${url}`),
    ]);
    await expect.poll(() => api.open.size).toBe(1);
    await page.reload();
    await expectLines(page, 'nav', ['INFO load (reload) /app']);
    expect((await eventsOf(page, 'nav'))[0].context.browser).toBe(await page.evaluate('navigator.userAgent'));
    expect((await exported(page)).filter(({ logger }) => logger === 'browser.http').map(lineOf)).toEqual([
      'INFO #1 GET /hang was unanswered when the page left',
    ]);
  });

  test('the page can still come back from the cache, and says so', async ({ page, site }) => {
    await page.goto(site.page('/app', capturing('DEBUG')));
    await page.goto(site.page('/other', 'window.leave = () => setTimeout(() => history.back())'));
    await page.evaluate('leave()');
    await expect(async () =>
      expect((await eventsOf(page, 'nav')).map(lineOf)).toEqual(
        expect.arrayContaining(['DEBUG hidden', 'DEBUG shown', 'INFO load (back_forward_cache) /app']),
      ),
    ).toPass({ timeout: 15_000 });
  });

  test('it works in a worker', async ({ page, site }) => {
    serveApi(site);
    site.route(
      '/worker.js',
      `import * as logpane from '/logpane.js'; ${capturing()} ${CLIENTS}
      await fetch('echo');
      await xhr('GET', 'echo?status=404');
      postMessage(events);`,
    );
    await page.goto(
      site.page(
        '/app',
        `window.events = []; new Worker('/worker.js', { type: 'module' }).onmessage = ({ data }) => (events = data);`,
      ),
    );
    await expectLines(page, 'http', ['INFO #1 GET /echo answered 200', 'WARN #2 GET /echo?status=404 answered 404']);
  });
}
