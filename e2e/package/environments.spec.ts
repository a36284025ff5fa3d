import { execFileSync } from 'node:child_process';
import { expect, levelOf, messagesIn, openPanel, test } from '../support/devtools.ts';
import { exported, exportedMessages, troublesOf } from '../support/store.ts';

test('works under a strict content security policy with Trusted Types', async ({ page, site }) => {
  site.route(
    '/app.js',
    `import * as logpane from '/logpane.js';
    Object.assign(window, { logpane, violations: [] });
    addEventListener('securitypolicyviolation', (event) => violations.push(event.violatedDirective));
    const setup = logpane.defaultSetup();
    const text = logpane.memoryAppender({ layout: logpane.patternLayout('%d %-5p %c - %m%n') });
    logpane.configure({ ...setup, appenders: { ...setup.appenders, console: text } });
    logpane.getLogger('app').info('strict {}', { a: 1 });`,
  );
  site.route('/app', (_request, response) => {
    const policy = "default-src 'none'; script-src 'self'; require-trusted-types-for 'script'; trusted-types 'none'";
    response.writeHead(200, { 'content-type': 'text/html', 'content-security-policy': policy });
    response.end('<script type="module" src="/app.js"></script>');
  });
  await page.goto(`${site.url}/app`);
  expect(await exportedMessages(page)).toEqual(['strict {a: 1}']);
  expect(await troublesOf(page)).toEqual([]);
  expect(await page.evaluate('violations')).toEqual([]);
  await expect(messagesIn(await openPanel(page))).toHaveText(['strict {a: 1}']);
});

test('logs in Node, and keeps no process alive', () => {
  const script = `import { configure, defaultSetup, getLogger } from 'logpane';
    configure(defaultSetup());
    getLogger('server').info('rendered {} at 100%', '/cart');`;
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', script], {
    timeout: 60_000,
    stdio: 'pipe',
  });
  expect(String(output).trim()).toBe('INFO server - rendered /cart at 100%');
});

test('flush and export settle in Node', () => {
  const script = `import { configure, defaultSetup, exportLogs, flush, getLogger } from 'logpane';
    configure(defaultSetup());
    getLogger('server').debug('off');
    getLogger('server').warn('kept');
    await flush();
    console.log(JSON.parse(await (await exportLogs()).text()).message);`;
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', script], {
    timeout: 60_000,
    stdio: 'pipe',
  });
  expect(String(output).trim()).toBe('kept');
});

test("workers and service workers write to the page's store", async ({ page, site }) => {
  const start = `import { configure, defaultSetup, flush, getLogger } from '/logpane.js';
    configure(defaultSetup());`;
  site.route('/worker.js', `${start} getLogger('job').info('in a worker'); await flush(); postMessage('done');`);
  site.route(
    '/service.js',
    `${start} oninstall = (event) => { getLogger('cache').info('in a service worker'); event.waitUntil(flush()); };`,
  );
  await page.goto(site.page('/app', 'logpane.configure(logpane.defaultSetup())'));
  await page.evaluate(async () => {
    const worker = new Worker('/worker.js', { type: 'module', name: 'resizer' });
    await new Promise((resolve) => worker.addEventListener('message', resolve));
    await navigator.serviceWorker.register('/service.js', { type: 'module' });
    await navigator.serviceWorker.ready;
  });
  expect(await exported(page)).toMatchObject([
    { message: 'in a worker', thread: 'resizer' },
    { message: 'in a service worker', thread: 'service-worker' },
  ]);
});

test('two copies of the package in one page share their contexts', async ({ page, site }) => {
  const script = `window.other = Logpane;
    logpane.configure(logpane.defaultSetup());
    other.ThreadContext.put('user', 'ann');
    window.log = other.getLogger('library');
    log.info(other.getMarker('AUDIT'), 'from the {} copy', other.lazy(() => 'other'));`;
  await page.goto(site.page('/app', script, '<script src="/logpane.min.js"></script>'));
  const panel = await openPanel(page);
  await levelOf(panel, 'library').selectOption('DEBUG');
  await expect(panel.getByText('1 edit')).toBeVisible();
  expect(await page.evaluate(`[other.getLogger === logpane.getLogger, log === logpane.getLogger('library')]`)).toEqual([
    false,
    true,
  ]);
  await page.evaluate(
    `other.configure({ ...other.defaultSetup(), loggers: { library: { level: 'DEBUG' } } }); log.debug('after')`,
  );
  await expect(messagesIn(panel)).toHaveText([/from the other copy/, 'after']);
  expect(await exported(page)).toMatchObject([{ marker: 'AUDIT', context: { user: 'ann' } }, { message: 'after' }]);
});
