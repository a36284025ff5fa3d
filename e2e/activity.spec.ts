import { CLIENTS, capturing, eventsOf, expectLines, keepEvents, run, serveApi } from './support/activity.ts';
import { activityTests } from './support/activity-tests.ts';
import { servePanel } from './support/page-panel.ts';
import { expect, test } from './support/test.ts';

activityTests(test);

test('nothing is printed, a second call replaces the first, and undo puts all back', async ({ page, site }) => {
  serveApi(site);
  const printed = [];
  page.on('console', (line) => printed.push(line.text()));
  const originals = '[fetch, WebSocket, XMLHttpRequest.prototype.send, history.pushState, navigator.sendBeacon]';
  await page.goto(
    site.page('/app', `window.before = ${originals}; ${capturing()} undo = logpane.captureActivity(); ${CLIENTS}`),
  );
  await run(page, `await xhr('GET', '${site.otherUrl}/echo'); undo(); await fetch('/echo'); document.body.click();`);
  await expectLines(page, 'http', [`INFO #1 GET ${site.otherUrl}/echo answered 200`]);
  await expectLines(page, 'ui', []);
  expect(await page.evaluate(`${originals}.every((each, index) => each === before[index])`)).toBe(true);
  expect(printed).toEqual([]);
});

test("Logpane's deliveries and its panel are left out, and OTLP carries the trace id", async ({ page, site }) => {
  const api = serveApi(site);
  servePanel(site);
  await page.goto(
    site.page(
      '/app',
      `logpane.configure(logpane.defaultSetup({ appenders: {
        otlp: logpane.otlpAppender({ url: '/echo?otlp' }),
        own: { append: () => void fetch('/echo?own') },
        events: { append: (event) => (window.events ??= []).push(event.toJSON()) },
      } }));
      logpane.captureActivity({ trace: [location.origin] });`,
    ),
  );
  await run(page, `await (await import('/panel/index.js')).openPanel()`);
  await page.getByRole('searchbox', { name: 'Search' }).click();
  await run(page, `await logpane.ThreadContext.run({ step: 1 }, () => fetch('/echo')); await logpane.flush();`);
  await expectLines(page, 'http', ['INFO #1 GET /echo answered 200']);
  await expectLines(page, 'ui', []);
  expect((await eventsOf(page, 'http'))[0].context.step).toBe(1);
  expect(await page.evaluate(`logpane.ThreadContext.get('step')`)).toBeUndefined();
  const traceId = api.requests.find(({ url }) => url === '/echo').headers.traceparent.slice(3, 35);
  expect(api.requests.findLast(({ url }) => url === '/echo?otlp').body).toContain(`"traceId":"${traceId}"`);
});

test('DEBUG adds focus, two keys and long frames; the connection and the Navigation API show', async ({
  page,
  site,
}) => {
  await page.goto(site.page('/app', capturing('DEBUG'), '<input type="password" aria-label="PIN">'));
  await page.getByLabel('PIN').focus();
  for (const key of ['7', 'Escape', 'Enter']) await page.keyboard.press(key);
  await expectLines(page, 'ui', [
    'DEBUG focus textbox "PIN"',
    'DEBUG press Escape in textbox "PIN"',
    'DEBUG press Enter in textbox "PIN"',
    'INFO change textbox "PIN"',
  ]);
  await run(
    page,
    `navigation.onnavigate = (event) => event.intercept();
    await navigation.navigate('/cart').finished;
    setTimeout(() => { for (const end = performance.now() + 220; performance.now() < end; ); });`,
  );
  const messages = async () => (await eventsOf(page, 'nav')).map(({ message }) => message).join('\n');
  await expect.poll(messages).toMatch(/route \/cart.*a frame blocked for \d+ ms \{invoker: "TimerHandler:setTimeout"/s);
  for (const isOffline of [true, false]) {
    await page.context().setOffline(isOffline);
    await expect.poll(messages).toMatch(isOffline ? /^offline$/m : /^online$/m);
  }
});

test('a request that waits for 10 s gets a line, and then its answer', async ({ page, site }) => {
  const api = serveApi(site);
  await page.clock.install();
  await page.goto(site.page('/app', `${keepEvents()} logpane.captureActivity(); fetch('/hang');`));
  await expect.poll(() => api.open.size).toBe(1);
  await page.clock.fastForward(10_000);
  for (const response of api.open) response.end();
  await expectLines(page, 'http', ['WARN #1 GET /hang still waits', 'INFO #1 GET /hang answered 200']);
});
