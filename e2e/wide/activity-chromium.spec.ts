import { writeFileSync } from 'node:fs';
import { capturing, eventsOf, expectLines, keepEvents, run, serveApi } from '../support/activity.ts';
import { messagesIn } from '../support/devtools.ts';
import { codeUnder } from '../support/docs.ts';
import { servePanel } from '../support/page-panel.ts';
import { expect, test } from './support/project.ts';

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

test("with the docs' server, a click on an id shows both sides of one request", async ({ page, project }) => {
  const app = await project('express', 'express@5.3.0');
  app.write('logging.js', codeUnder('activity.md', 'JSON on standard output', 'ts'));
  app.write('app.js', `${codeUnder('activity.md', 'Follow a request to the server')} export { app };`);
  const server = await app.serve(['server.js']);
  try {
    await page.goto(server.url);
    await run(
      page,
      `Logpane.configure(Logpane.defaultSetup());
      Logpane.captureActivity({ trace: [location.origin] });
      for (let order = 0; order < 3; order++) await fetch('/api/orders', { method: 'POST' });`,
    );
    await expect.poll(() => server.output().match(/order saved/g)).toHaveLength(3);
    writeFileSync(app.path('browser.ndjson'), await run(page, 'return (await Logpane.exportLogs()).text()'));
    writeFileSync(app.path('server.ndjson'), server.output());
  } finally {
    await server.stop();
  }

  await page.goto(`file://${app.path('node_modules/logpane/dist/runtime/viewer.html')}`);
  await page
    .locator('input[type=file]')
    .setInputFiles(['browser.ndjson', 'server.ndjson'].map((name) => app.path(name)));
  await expect(messagesIn(page)).toHaveCount(8);
  for (const field of ['traceId', 'requestId']) {
    await page.getByRole('searchbox', { name: 'Search' }).fill('logger:browser');
    await expect(messagesIn(page).filter({ hasText: 'order saved' })).toHaveCount(0);
    await messagesIn(page).filter({ hasText: '#2 POST' }).click();
    await page
      .getByRole('region', { name: 'Details' })
      .getByRole('button', { name: `${field}=` })
      .click();
    await expect(messagesIn(page)).toHaveText([/order saved/, /#2 POST \/api\/orders answered 201/]);
  }
});
