import { appendFileSync, cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { shell } from '../support/command.ts';
import { exportFrom, levelOf, messagesIn } from '../support/devtools.ts';
import { codeUnder } from '../support/docs.ts';
import { emptyApp } from '../support/empty-app.ts';
import { findAsAgent, findFromShell } from '../support/find-the-bug.ts';
import { handOn } from '../support/hand.ts';
import { releaseScript } from '../support/releases.ts';
import { test as base, expect } from '../support/test.ts';
import { complaintsOf } from './support/project.ts';

const test = base.extend({
  sh: async ({ browserName: _ }, use) => {
    const sh = shell();
    await use(sh);
    await sh.remove();
  },
});

const outputOf = (sh, ...args) => expect.poll(async () => (await sh.run(...args)).stdout);

/** Starts `logpane serve`, and resolves to it with the tag that it prints. */
async function serve(sh, ...flags) {
  const link = sh.start('serve', '--port', '0', ...flags);
  return { ...link, tag: await link.printed(/<script.*<\/script>/) };
}

const SET_UP = `logpane.configure(logpane.defaultSetup()); window.log = logpane.getLogger('app');`;

test('in a fresh Vite app, from the packed package', async ({ page, browser }) => {
  const app = emptyApp();
  const sh = shell({ cwd: app.root, command: app.path('node_modules/.bin/logpane') });
  try {
    for (const name of ['src', 'index.html', 'api.ts']) cpSync(`e2e/demo/${name}`, app.path(name), { recursive: true });
    const config = codeUnder('terminal.md', 'Link the running app', 'ts');
    app.write(
      'vite.config.ts',
      `import { shopApi } from './api.ts';\n${config.replace('plugins: [', '$&shopApi(), ')}`,
    );
    const early = (name) =>
      `import 'logpane/auto'; import { getLogger } from 'logpane'; getLogger('early').debug('first in ${name}');`;
    app.write('worker.js', early('the worker'));
    app.write('frame.html', `<script type="module">${early('the frame')}</script>`);
    app.write(
      'parts.html',
      `<link rel="icon" href="data:,"><iframe src="frame.html"></iframe><script type="module">${early('the page')}
      new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });</script>`,
    );
    await app.installPacked(`vite@${JSON.parse(readFileSync('node_modules/vite/package.json', 'utf8')).version}`);
    const server = sh.node('node_modules/vite/bin/vite.js', '--host', '127.0.0.1', '--port', '0', '--base', '/shop/');
    const url = await server.printed(/http:\S+\/shop\//);
    await page.goto(url);
    await page.getByRole('button', { name: 'Add Apricot jam' }).click();
    const checkOut = () => page.getByRole('button', { name: 'Check out' }).click();
    const bug = { checkOut, logger: 'shop.checkout.totals', frame: /at .*\(src\/checkout\.ts:22:\d+\)/ };

    await test.step('the bug is found from the shell, and by an agent', async () => {
      await outputOf(sh, 'loggers').toContain('silent DEBUG src/totals.ts:11  {} cents each for {}');
      await findFromShell(sh, bug);
      await findAsAgent(sh, bug);
    });

    await test.step('a phone is read and edited from the desktop', async () => {
      const phone = await (
        await browser.newContext({ userAgent: 'Mozilla/5.0 (iPhone) Safari/605', hasTouch: true })
      ).newPage();
      await page.close();
      await phone.goto(url);
      const desktop = await browser.newPage();
      const complaints = complaintsOf(desktop);
      await desktop.goto((await sh.run('view', '--no-open')).stdout);
      await phone.getByRole('button', { name: 'Add Black tea' }).tap();
      await expect(messagesIn(desktop).last()).toHaveText('added Black tea');
      await desktop.reload();
      await levelOf(desktop, 'shop.cart').selectOption('DEBUG');
      await outputOf(sh, 'loggers').toMatch(/Safari on iPhone.*shop\.cart +DEBUG \(edited\)/s);
      await phone.getByRole('button', { name: 'Add Black tea' }).tap();
      await expect(messagesIn(desktop).last()).toHaveText('the cart has 1 kinds of product');
      await desktop.getByLabel('Format').selectOption('Report');
      app.write('report.html', (await exportFrom(desktop)).bytes);
      await outputOf(sh, 'search', 'tea', 'report.html').toContain('added Black tea');
      expect(complaints).toEqual([]);
      await Promise.all([phone.close(), desktop.close()]);
    });

    await test.step('an edit holds from the first line of a page, its frame and its worker', async () => {
      await sh.run('level', 'early', 'debug');
      await (await browser.newPage()).goto(`${url}parts.html`);
      for (const name of ['page', 'frame', 'worker'])
        await outputOf(sh, 'search', 'logger:early').toContain(`first in the ${name}`);
    });

    await test.step('a build has nothing of the link', async () => {
      await app.exec('vite', 'build');
      const files = readdirSync(app.path('dist'), { recursive: true }).filter((name) => /\.(js|html)$/.test(name));
      const built = files.map((name) => readFileSync(app.path('dist', name), 'utf8')).join();
      expect(built).toContain('cents each');
      expect(built).not.toMatch(/@logpane\/|logpaneLink|"DEBUG",\\?"\{\} cents/);
    });
  } finally {
    await sh.remove();
    app.remove();
  }
});

test('a page of Vite in middleware mode is linked', async ({ page, sh }) => {
  const url = (file) => JSON.stringify(pathToFileURL(file).href);
  sh.write('index.html', `<script type="module">import 'logpane/auto'; console.info('opened');</script>`);
  mkdirSync(join(sh.home, 'node_modules'));
  symlinkSync(process.cwd(), join(sh.home, 'node_modules/logpane'));
  sh.write(
    'server.mjs',
    `import { createServer as serve } from 'node:http'; import { logpane } from 'logpane/vite';
    import { createServer } from ${url('node_modules/vite/dist/node/index.js')};
    const vite = await createServer({ plugins: [logpane({ link: true })], server: { middlewareMode: true, ws: false, fs: { strict: false } } });
    const server = serve(vite.middlewares).listen(0, '127.0.0.1', () => console.log('http://127.0.0.1:' + server.address().port + '/'));`,
  );
  await page.goto(await sh.node('server.mjs').printed(/http:\S+\//));
  await outputOf(sh, 'search', 'logger:console').toContain('opened');
});

test("a linked server's crash is logged, and ends the process as it would have", async ({ sh }) => {
  await sh.start('serve', '--port', '0').printed(/link\.js/);
  const built = (file) => pathToFileURL(`dist/runtime/${file}`).href;
  sh.write('server.mjs', `import '${built('auto.js')}'; setTimeout(() => null.total);`);
  const { code, stderr } = await sh.node('--import', built('tools/link/index.js'), 'server.mjs').ended;
  expect([code, stderr.match(/TypeError/g).length]).toEqual([1, 1]);
  await expect.poll(async () => (await sh.run('search', 'thread:server')).stdout).toMatch(/ERROR.*Uncaught TypeError/);
});

test('an edit ends after its time, in a panel, and when the link is killed', async ({ page, site, sh }) => {
  const link = await serve(sh);
  await page.goto(site.page('/app', `${SET_UP} window.atStart = log.isEnabled('DEBUG');`, link.tag));
  const isOn = () => page.evaluate("log.isEnabled('DEBUG')");
  await outputOf(sh, 'loggers').toMatch(/app +INFO/);
  await sh.run('level', 'app', 'debug', '--for', '3s');
  expect(await isOn()).toBe(true);
  await expect.poll(isOn).toBe(false);

  await sh.run('level', 'app', 'debug');
  const desktop = await page.context().newPage();
  await desktop.goto((await sh.run('view', '--no-open')).stdout);
  await expect(levelOf(desktop, 'app')).toHaveValue('DEBUG');
  await levelOf(desktop, 'app').selectOption('Inherit');
  await expect.poll(isOn).toBe(false);
  await page.reload();
  expect(await page.evaluate('atStart')).toBe(false);

  await sh.run('level', 'app', 'debug', '--for', '1h');
  await page.reload();
  expect(await page.evaluate('atStart')).toBe(true);
  await outputOf(sh, 'loggers').toMatch(/app +DEBUG \(edited until/);
  await link.stop('SIGKILL');
  await expect.poll(isOn).toBe(false);
  await expect(desktop.getByText('The link has stopped')).toBeVisible();
  expect(await sh.run('loggers')).toMatchObject({ code: 2, stderr: expect.stringContaining('No link is running') });
});

test("a page's last line and its worker's arrive, each once, and the link logs nothing of its own", async ({
  page,
  site,
  sh,
}) => {
  const { tag } = await serve(sh);
  site.route(
    '/worker.js',
    `import * as logpane from '/logpane.js';
    logpane.configure({ appenders: { panel: logpane.bridgeAppender() }, root: { level: 'INFO', appenders: ['panel'] } });
    logpane.connectPage(); logpane.getLogger('job').info('working');`,
  );
  const script = `${SET_UP} logpane.captureActivity(); log.info('opened'); addEventListener('pagehide', () => log.info('leaving'));
    logpane.connectWorker(new Worker('/worker.js', { type: 'module' }));`;
  await page.goto(site.page('/app', script, tag));
  await outputOf(sh, 'search', '').toContain('working');
  await page.goto('about:blank');
  await outputOf(sh, 'search', '-logger:browser.nav').toMatch(/^.*opened\n.*working\n.*leaving\n$/);
});

test('another site in the same browser can neither feed nor read the link', async ({ page, site, sh }) => {
  const { tag } = await serve(sh, '--origin', site.url);
  const address = tag.match(/127[^/]+/)[0];
  await page.goto(
    site
      .page('/other', `${SET_UP} log.error('forged');`, tag.replace(/ crossOrigin="\w+"/, ''))
      .replace(site.url, site.otherUrl),
  );
  const opens = (path) =>
    page.evaluate(
      (url) =>
        new Promise((resolve) =>
          Object.assign(new WebSocket(url), { onopen: () => resolve(true), onclose: () => resolve(false) }),
        ),
      `ws://${address}/@logpane/${path}`,
    );
  expect([await opens('feed'), await opens('client')]).toEqual([false, false]);
  await (await page.context().newPage()).goto(site.page('/app', `${SET_UP} log.error('genuine');`, tag));
  await outputOf(sh, 'search', '').toMatch(/^.*genuine\n$/);
});

for (const version of [1, 2])
  test(`a page that runs release ${version} is read and edited`, async ({ page, site, sh }) => {
    const { tag } = await serve(sh);
    const script = `<script>${SET_UP.replaceAll('logpane', 'Logpane')} log.info('opened');</script>`;
    site.route('/old', `<!doctype html>${tag}${releaseScript(version)}${script}`);
    await page.goto(`${site.url}/old`);
    await outputOf(sh, 'search', '').toContain('opened');
    expect(await sh.run('level', 'app', 'debug', '--for', '5s')).toMatchObject({ code: 0, stderr: '' });
    await page.reload();
    await page.waitForFunction("log.isEnabled('DEBUG') && (log.debug('raised'), true)");
    await outputOf(sh, 'search', '').toMatch(/^.*opened\n.*opened\n.*raised\n$/);
    await page.waitForFunction("!log.isEnabled('DEBUG')");
  });

test('view shows files and standard input, and follows them, also after a reload', async ({ page, sh }) => {
  const line = (second, message) => `2030-01-31T10:00:0${second}Z INFO [main] shop - ${message}\n`;
  sh.write('api.log', line(1, 'one') + line(3, 'three'));
  sh.write('old.log', line(0, 'zero'));
  sh.write('report.html', (await sh.run('search', '', 'old.log', '--format', 'report')).stdout);
  const view = sh.start('view', 'api.log', '-', 'report.html');
  view.child.stdin.write(line(2, 'two'));
  const complaints = complaintsOf(page);
  await page.goto(await view.printed(/http\S+/));
  await expect(messagesIn(page)).toContainText(['zero', 'one', 'two', 'three']);
  await page.reload();
  appendFileSync(join(sh.home, 'api.log'), line(4, 'four'));
  await expect(messagesIn(page)).toHaveText([/zero$/, /one$/, /two$/, /three$/, /four$/]);
  await expect(page.getByRole('region', { name: 'Files' })).toContainText('standard input');
  const hand = handOn(page);
  await hand.click(
    page
      .getByRole('searchbox', { name: 'Search', exact: true })
      .or(page.getByRole('combobox', { name: 'Search', exact: true })),
  );
  await hand.type('file:api.log');
  await expect(messagesIn(page)).toHaveText([/one$/, /three$/, /four$/]);
  expect(complaints).toEqual([]);
  expect((await view.stop('SIGINT')).code).toBe(0);
  await expect(page.getByText('no longer followed')).toBeVisible();
});
