import {
  appScript,
  expect,
  exportFrom,
  launchWithExtension,
  levelOf,
  messagesIn,
  openDevTools,
  openPanel,
  test,
} from '../support/devtools.ts';
import { expectRestored, NOTES_RESTORE, runAndLeave } from '../support/navigation.ts';
import { parseLines } from '../support/ndjson.ts';
import { expectAccountedFor, numbered } from '../support/store.ts';

/** What the panel itself holds, with no help from the store. */
async function heldBy(panel, count) {
  await expect(panel.getByTestId('count')).toHaveText(`${count.toLocaleString('en')} events`);
  await panel.getByLabel('Scope').selectOption('Current view');
  return parseLines((await exportFrom(panel)).bytes);
}
const messagesHeldBy = async (panel, count) => (await heldBy(panel, count)).map(({ message }) => message);

test('opened late, it shows what came before, and counts what the backlog could not keep', async ({ page, site }) => {
  const changes = `appenders: { ...setup.appenders, panel: logpane.bridgeAppender({ backlog: 100_000 }) }`;
  await page.goto(site.page('/app', `${appScript(changes)}; burst(5000)`));
  const panel = await openPanel(page);
  await expect(messagesIn(panel).last()).toHaveText('line 4999');
  await panel.getByLabel('Scope').selectOption('Current view');
  expect(expectAccountedFor(parseLines((await exportFrom(panel)).bytes), 5000)).toBeGreaterThan(4000);

  await panel.getByLabel('Scope').selectOption('Everything');
  expect(expectAccountedFor(parseLines((await exportFrom(panel)).bytes), 5000)).toBe(0);
});

test('a gap that the store cannot fill stays in the export', async ({ page, site }) => {
  const changes = `appenders: { ...setup.appenders, panel: logpane.bridgeAppender({ backlog: 100_000 }) },
    root: { level: 'INFO', appenders: ['panel', { ref: 'store', level: 'WARN' }] }`;
  await page.goto(site.page('/app', `${appScript(changes)}; log.warn('stored'); burst(5000)`));
  const panel = await openPanel(page);
  await expect(messagesIn(panel).last()).toHaveText('line 4999');
  expect(parseLines((await exportFrom(panel)).bytes).slice(0, 2)).toMatchObject([
    { message: 'stored' },
    { logger: 'logpane' },
  ]);
});

test('no gap and no duplicate over reloads, redirects and the back/forward cache', async ({ page, site }) => {
  const script = `${appScript()}; ${NOTES_RESTORE}`;
  site.page('/redirect', `${script} log.info('passing'); location.replace('${site.otherUrl}/app')`);
  await page.goto(site.page('/app', script));
  const panel = await openPanel(page);
  await expect(levelOf(panel, 'root')).toBeVisible();
  await Promise.all([page.waitForEvent('load'), runAndLeave(page, 'burst(1000); location.reload()')]);
  await Promise.all([
    page.waitForURL(`${site.otherUrl}/app`),
    runAndLeave(page, `burst(100); setTimeout(() => { location = '/redirect' })`),
  ]);
  await page.evaluate(`log.info('elsewhere')`);
  await runAndLeave(page, 'history.back()');
  await expectRestored(page, '/app');
  await page.evaluate('burst(100)');

  const expected = [...numbered(1000), ...numbered(200).toSpliced(100, 0, 'passing', 'elsewhere')];
  expect(await messagesHeldBy(panel, expected.length)).toEqual(expected);
  await levelOf(panel, 'root').selectOption('DEBUG');
  await page.waitForFunction(`log.isEnabled('debug')`);
});

test('events that come while another tab of DevTools is in front are kept', async ({ page, site }) => {
  await page.goto(site.page('/app', appScript()));
  const devTools = await openDevTools(page);
  await page.evaluate('burst(100)');
  await page.reload();
  const panel = await devTools.show();
  await devTools.showTab('console');
  await page.evaluate('burst(200)');
  await page.reload();
  await devTools.show();
  expect(await messagesHeldBy(panel, 300)).toEqual([...numbered(100), ...numbered(200)]);
});

test('frames, workers and contexts are sources of one stream, each with its own tree', async ({ page, site }) => {
  site.page('/frame', appScript());
  site.route(
    '/worker.js',
    `import * as logpane from '/logpane.js';
    logpane.connectPage();
    logpane.configure(logpane.defaultSetup());
    onmessage = ({ data }) => { logpane.getLogger('job')[data]('from the worker'); postMessage('done'); };`,
  );
  const script = `${appScript()};
    window.worker = logpane.connectWorker(new Worker('/worker.js', { type: 'module', name: 'resizer' }));
    window.heard = [];
    worker.onmessage = ({ data }) => heard.push(data);
    window.payments = new logpane.LoggerContext('payments');
    payments.configure({ appenders: { panel: logpane.bridgeAppender() }, root: { level: 'INFO', appenders: ['panel'] } });`;
  await page.goto(site.page('/app', script, `<iframe name="ads" src="${site.otherUrl}/frame"></iframe>`));
  const panel = await openPanel(page);
  const source = panel.getByLabel('Source', { exact: true });
  await expect(source.getByRole('option')).toHaveCount(4);
  expect((await source.getByRole('option').allTextContents()).toSorted()).toEqual([
    `ads (${site.otherUrl})`,
    'main',
    'main › payments',
    'resizer',
  ]);

  await source.selectOption('resizer');
  await levelOf(panel, 'root').selectOption('DEBUG');
  await expect(panel.getByText('1 edit')).toBeVisible();
  await page.evaluate(
    `log.info('from the page'); log.debug('still off'); payments.getLogger('card').info('from the context')`,
  );
  await page.frame('ads').evaluate(`log.info('from the frame')`);
  await expect(messagesIn(panel)).toHaveCount(3);
  await page.evaluate(`worker.postMessage('debug')`);
  await expect(messagesIn(panel)).toHaveText([
    'from the page',
    'from the context',
    'adsfrom the frame',
    'resizerfrom the worker',
  ]);
  await expect(levelOf(panel, 'job')).toBeVisible();
  await expect(levelOf(panel, 'shop.cart')).toHaveCount(0);
  expect(await page.evaluate('heard')).toEqual(['done']);
  expect(parseLines((await exportFrom(panel)).bytes)).toHaveLength(4);

  await page.evaluate(`document.querySelector('iframe').remove()`);
  await expect(source.getByRole('option')).toHaveCount(3);
  await page.evaluate('worker.terminate()');
  await expect(source.getByRole('option')).toHaveCount(2, { timeout: 30_000 });
});

test('a shared worker is a source whose levels can be edited', async ({ page, site }) => {
  site.route(
    '/shared.js',
    `import * as logpane from '/logpane.js';
    logpane.configure(logpane.defaultSetup());
    onconnect = ({ ports: [port] }) => {
      logpane.connectPage(port);
      port.onmessage = ({ data }) => logpane.getLogger('sync').debug(data);
    };`,
  );
  const script = `${appScript()};
    window.port = logpane.connectWorker(new SharedWorker('/shared.js', { type: 'module', name: 'inbox' }).port);
    port.start();`;
  await page.goto(site.page('/app', script));
  const panel = await openPanel(page);
  await panel.getByLabel('Source', { exact: true }).selectOption('inbox');
  await levelOf(panel, 'root').selectOption('DEBUG');
  await expect(panel.getByText('1 edit')).toBeVisible();
  await page.evaluate(`port.postMessage('fetched')`);
  await expect(messagesIn(panel)).toHaveText(['inboxfetched']);
});

test('a worker that outlives a reload repeats nothing', async ({ page, site }) => {
  site.route(
    '/service.js',
    `import * as logpane from '/logpane.js';
    logpane.configure(logpane.defaultSetup());
    onmessage = ({ source, data }) => { logpane.connectPage(source); logpane.getLogger('cache').info(data); };`,
  );
  const script = `${appScript()};
    logpane.connectWorker(navigator.serviceWorker).startMessages();
    await navigator.serviceWorker.register('/service.js', { type: 'module' });
    (await navigator.serviceWorker.ready).active.postMessage(location.search);`;
  const url = site.page('/app', script);
  await page.goto(`${url}?1`);
  const panel = await openPanel(page);
  await expect(messagesIn(panel)).toHaveText(['service-worker?1']);
  await page.goto(`${url}?2`);
  await expect(messagesIn(panel)).toHaveText(['service-worker?1', 'service-worker?2']);
});

test('says so when the runtime has no bridge', async ({ page, site }) => {
  await page.goto(site.page('/app', `logpane.getLogger('app')`));
  await expect((await openPanel(page)).getByText('has no bridge to the panel')).toBeVisible();
});

test('says what to do when the extension is updated, or the page predates it', async ({ site }) => {
  const context = await launchWithExtension();
  const page = await context.newPage();
  await page.goto(site.page('/app', appScript()));
  const devTools = await openDevTools(page);
  const panel = await devTools.show();
  await expect(levelOf(panel, 'root')).toBeVisible();

  const manager = await context.newPage();
  await manager.goto('chrome://extensions');
  await manager.evaluate(async (id) => {
    await chrome.developerPrivate.updateProfileConfiguration({ inDeveloperMode: true });
    await chrome.developerPrivate.reload(id);
  }, new URL(panel.url()).host);
  await page.bringToFront();
  // Recent versions of Chromium close DevTools themselves.
  const advice = panel.getByText('Close DevTools, reload the page');
  await expect.poll(() => devTools.window.isClosed() || advice.isVisible().catch(() => false)).toBe(true);

  await devTools.window.close();
  const reopened = await openPanel(page);
  await expect(reopened.getByText('Reload the page to connect')).toBeVisible();
  await page.reload();
  await expect(levelOf(reopened, 'root')).toBeVisible();
  await context.close();
});
