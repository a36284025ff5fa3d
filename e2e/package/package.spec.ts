import { existsSync, lstatSync, readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { unzipSync } from 'fflate';
import { version as viteVersion } from 'vite';
import { exportFrom, launchWithExtension, levelOf, messagesIn, openDevTools } from '../support/devtools.ts';
import { codeUnder } from '../support/docs.ts';
import { emptyApp } from '../support/empty-app.ts';
import { parseLines } from '../support/ndjson.ts';
import { startSite } from '../support/site.ts';
import { test as base, expect } from '../support/test.ts';

// Vite's watcher may report one save twice, and the module then runs twice. So it logs each version once.
const setup = (version) => `import { captureConsole, captureErrors, configure, defaultSetup, getLogger } from 'logpane';
configure(defaultSetup());
captureConsole();
captureErrors();
if (globalThis.version !== ${version}) getLogger().info('set up {}', ${version});
globalThis.version = ${version};
if (import.meta.hot) import.meta.hot.accept();
`;

const SHOP = {
  'index.html': `<!doctype html><link rel="icon" href="data:,"><button>Pay</button><script type="module" src="/src/main.ts"></script>`,
  'src/main.ts': `import './setup.ts';
import { pay } from './cart/checkout.ts';
document.querySelector('button')!.onclick = () => pay(3);
`,
  'src/setup.ts': setup(1),
  'src/cart/checkout.ts': `import { getLogger } from 'logpane';

const log = getLogger();

export function pay(sum: number): void {
  log.debug('adding up {}', sum);
  log.info('paid {}', sum);
  console.log('an old line');
}
`,
};

// What a user gets: the packed tarball in an app of its own, and the extension out of its zip.
const test = base.extend({
  app: [
    async ({ browserName: _ }, use) => {
      const app = emptyApp();
      await app.installPacked();
      app.ownPackages = Object.entries(JSON.parse(readFileSync(app.path('package-lock.json'), 'utf8')).packages);
      app.ownBytes = readdirSync(app.path('node_modules'), { recursive: true })
        .map((file) => lstatSync(app.path('node_modules', file)))
        .reduce((sum, stats) => sum + (stats.isFile() ? stats.size : 0), 0);
      await app.install(`vite@${viteVersion}`);
      for (const [file, text] of Object.entries(SHOP)) app.write(file, text);
      app.write('vite.config.ts', codeUnder('install.md', 'The build plugin', 'ts'));
      for (const [file, bytes] of Object.entries(unzipSync(readFileSync('dist/logpane-extension.zip'))))
        app.write(`extension/${file}`, bytes);
      await use(app);
      app.remove();
    },
    { scope: 'worker', timeout: 300_000 },
  ],
  // The context is no worker fixture, so that it does not stay open through the tests of other files.
  page: async ({ app }, use) => {
    const context = await launchWithExtension({ extension: app.path('extension'), flags: ['--window-size=1400,900'] });
    await use(await context.newPage());
    await context.close();
  },
  devServer: async ({ app }, use) => {
    const { url, stop } = await app.serve();
    await use(url);
    stop();
  },
});

/** The link that the real Console shows beside a line. */
const linkOf = ({ window }, text) =>
  window.locator('.console-message-wrapper', { hasText: text }).locator('.console-message-anchor').first();

async function expectLinksToCheckout(devTools) {
  await devTools.showTab('console');
  await expect(linkOf(devTools, 'paid 3')).toHaveText('checkout.ts:7');
  await expect(linkOf(devTools, 'an old line')).toHaveText('checkout.ts:8');
}

test("an app gets none of the panel's packages, no bundler and no native binary", ({ app }) => {
  const names = app.ownPackages.map(([path]) => path.replace(/.*node_modules\//, ''));
  expect(names).toContain('idb');
  expect(names.filter((name) => /preact|papaparse|stomp|^(vite|rolldown|rollup|esbuild|webpack)$/.test(name))).toEqual(
    [],
  );
  expect(app.ownPackages.filter(([, { os, cpu, hasInstallScript }]) => os || cpu || hasInstallScript)).toEqual([]);
});

test('an install is at most 5 packages and 14 MB, with the licences of what is bundled', ({ app }) => {
  expect(app.ownPackages.filter(([path]) => path).length).toBeLessThanOrEqual(5);
  expect(app.ownBytes).toBeLessThanOrEqual(14_000_000);
  const licencesOf = (folder) =>
    readFileSync(app.path('node_modules/logpane/dist/runtime', folder, 'licenses.md'), 'utf8');
  for (const name of ['@babel/parser', 'unplugin', 'commander', 'ws', '@modelcontextprotocol/server'])
    expect(licencesOf('tools')).toContain(`## ${name} - `);
  for (const name of ['preact', 'fflate', 're2js']) expect(licencesOf('panel')).toContain(`## ${name} - `);
});

test('the package has the pages that its README links to', ({ app }) => {
  const links = readFileSync(app.path('node_modules/logpane/README.md'), 'utf8').match(/(?<=\]\()docs[^)#]+/g);
  expect(links.length).toBeGreaterThan(20);
  for (const link of links) expect(lstatSync(app.path('node_modules/logpane', link)).isFile(), link).toBe(true);
});

test('importing the package does nothing', async ({ app }) => {
  const script = `const globals = () => Reflect.ownKeys(globalThis);
    const before = globals();
    await Promise.all([import('logpane'), import('logpane/config')]);
    console.log(globals().filter((key) => !before.includes(key)));`;
  expect(await app.run(process.execPath, ['--input-type=module', '-e', script])).toBe('[]');
});

test('on a server, logpane/auto only sets up the console, and gives way to any configure()', async ({ app }) => {
  const node = (script) => app.run(process.execPath, ['--input-type=commonjs', '-e', script]);
  const auto = `const before = [fetch, console.log];
    require('logpane/auto');
    if (before[0] !== fetch || before[1] !== console.log) throw new Error('It has wrapped something');`;
  const own = `require('logpane').configure({ appenders: { own: { append: () => console.log('own') } }, root: { level: 'INFO', appenders: ['own'] } });`;
  const log = `require('logpane').getLogger('app').info('started');`;
  const flood = `for (let left = 1001; left--; ) require('logpane').getLogger('early').info('x'); console.info = (line) => /app/.test(line) && console.log(line);`;
  const outputs = await Promise.all([auto, flood + auto, auto + own, own + auto].map((setUp) => node(setUp + log)));
  expect(outputs).toEqual(['INFO app - started', 'INFO app - started', 'own', 'own']);
});

test('require() and import share their contexts', async ({ app }) => {
  const script = `const required = require('logpane');
    import('logpane').then((imported) => {
      const log = required.getLogger('shop');
      const { parseConfiguration } = require('logpane/config');
      imported.configure(parseConfiguration('{ "appenders": { "out": { "type": "Memory" } }, "root": { "appenders": "out" } }'));
      log.error(imported.getMarker('M'), 'paid {}', imported.lazy(() => 3));
      const isShared = imported.getLogger('shop') === log && imported.configure !== required.configure;
      console.log(isShared, required.getContext().getAppender('out').lines().join());
    });`;
  const flags = ['--no-experimental-require-module', '--input-type=commonjs', '-e'];
  expect(await app.run(process.execPath, [...flags, script])).toMatch(/^true .*paid 3/);
});

test('the types are whole, with no type package beside them', async ({ app }) => {
  const code = `import { setLevel } from 'logpane';
    import 'logpane/auto';
    export * as config from 'logpane/config';
    export { logpane } from 'logpane/webpack';
    // @ts-expect-error
    setLevel(1);`;
  const files = ['src/types.mts', 'src/types.cts'];
  for (const file of files) app.write(file, code);
  const flags = '--ignoreConfig --noEmit --strict --target es2022 --module node16';
  const args = [resolve('node_modules/typescript/bin/tsc'), ...flags.split(' ')];
  expect(await app.run(process.execPath, [...args, ...files, 'src/cart/checkout.ts'])).toBe('');
});

test("the zip has the package's version, and each icon that its manifest names", ({ app }) => {
  const { version, description, icons } = JSON.parse(readFileSync(app.path('extension/manifest.json'), 'utf8'));
  expect(version).toBe(JSON.parse(readFileSync('package.json', 'utf8')).version);
  // The store's own limits.
  expect(description.length).toBeLessThanOrEqual(132);
  expect(Object.keys(icons)).toContain('128');
  for (const icon of Object.values(icons)) expect(existsSync(app.path('extension', icon)), icon).toBe(true);
});

test('on the dev server: the main job, the Console links and a hot reload', async ({ app, page, devServer }) => {
  const printed = [];
  page.on('console', (line) => line.text().startsWith('[vite]') || printed.push(line.text()));
  await page.goto(devServer);
  const devTools = await openDevTools(page);
  const panel = await devTools.show();
  const pay = () => page.getByRole('button').click();
  const shown = messagesIn(panel);
  const expected = ['set up 1', 'paid 3', 'an old line'];

  await test.step('DEBUG on a parent makes a line appear', async () => {
    await pay();
    await expect(shown).toHaveText(expected);
    await levelOf(panel, 'cart').selectOption('DEBUG');
    await expect(panel.getByTitle('DEBUG, inherited from cart')).toBeVisible();
    await pay();
    expected.push('adding up 3', 'paid 3', 'an old line');
    await expect(shown).toHaveText(expected);
  });

  await test.step("additivity off keeps its lines from the root's appenders", async () => {
    const additivity = panel.getByLabel('Additivity of cart', { exact: true });
    const note = panel.getByRole('button', { name: 'cart.checkout does not reach this panel' });
    await additivity.uncheck();
    await expect(note).toBeVisible();
    // The panel would fold two like lines in a row into one.
    await page.evaluate(`console.log('between')`);
    await pay();
    expected.push('between', 'an old line');
    await expect(shown).toHaveText(expected);
    await levelOf(panel, 'cart').selectOption('Inherit');
    await additivity.check();
    await expect(note).toBeHidden();
  });

  await test.step('a hot reload that configures again repeats nothing', async () => {
    app.write('src/setup.ts', setup(2));
    expected.push('set up 2');
    await expect(shown).toHaveText(expected);
    // A second run of the same text, as a save that is reported twice gives.
    await page.evaluate(`import('/src/setup.ts?again')`);
    await pay();
    await page.evaluate(`reportError(new Error('late'))`);
    expected.push('paid 3', 'an old line', 'Uncaught Error: late');
    await expect(shown).toContainText(expected);
    await expect(shown).toHaveCount(expected.length);
    await expect
      .poll(() => printed.filter((line) => !line.includes('Verbose')).map((line) => line.replace(/.* - /, '')))
      .toEqual(expected.slice(0, -1));
  });

  await test.step('the export has each event once, across a reload, with its place in the source', async () => {
    await page.reload();
    await expect(shown.last()).toHaveText('set up 2');
    await pay();
    expected.push('set up 2', 'paid 3', 'an old line');
    await expect(shown.last()).toHaveText('an old line');
    const events = parseLines((await exportFrom(panel)).bytes);
    expect(events.map(({ message }) => message)).toEqual(expected);
    expect(new Set(events.map(({ run }) => run)).size).toBe(2);
    expect(events[1]).toMatchObject({
      logger: 'cart.checkout',
      location: { file: 'src/cart/checkout.ts', line: 7, method: 'pay' },
    });
  });

  await test.step("the Console links to the app's calls", () => expectLinksToCheckout(devTools));
});

test("a production build keeps DEBUG unless told, and the Console links to the app's calls", async ({ app, page }) => {
  app.write('src/setup.ts', `import 'logpane/auto';`);
  async function build(heading) {
    app.write('build.config.ts', codeUnder('install.md', heading, 'ts'));
    await app.run(process.execPath, ['node_modules/vite/bin/vite.js', 'build', '--sourcemap', '-c', 'build.config.ts']);
    const [bundle] = readFileSync(app.path('dist/index.html'), 'utf8').match(/assets\/.*?\.js/);
    return readFileSync(app.path('dist', bundle), 'utf8');
  }
  expect(await build('The build plugin')).toContain('adding up');
  const code = await build('Stripping calls');
  app.write('src/setup.ts', setup(1));
  expect([code.includes('adding up'), code.includes('captureActivity')]).toEqual([false, true]);
  const site = await startSite(app.path('dist'));
  try {
    await page.goto(`${site.url}/index.html`);
    const devTools = await openDevTools(page);
    await page.getByRole('button').click();
    await expectLinksToCheckout(devTools);
  } finally {
    await site.close();
  }
});

test("the docs' script tag reaches the panel, and the Console links to the page", async ({ app, page, site }) => {
  for (const file of ['logpane.min.js', 'logpane.min.js.map'])
    site.route(`/${file}`, readFileSync(app.path('node_modules/logpane/dist/runtime', file)));
  site.route('/shop.html', codeUnder('install.md', 'A script tag', 'html'));
  const devTools = await openDevTools(page);
  await page.goto(`${site.url}/shop.html`);
  await expect(messagesIn(await devTools.show())).toHaveText(['opened']);
  await devTools.showTab('console');
  await expect(linkOf(devTools, 'opened')).toHaveText('shop.html:4');
});

test('a library logs through logpane/api, and the app loads Logpane later', async ({ app }) => {
  const script = `require('logpane/api').getLogger('lib').info('early');
    console.log('loading');
    import('logpane/auto');`;
  expect(await app.run(process.execPath, ['-e', script])).toMatch(/^loading\n.*lib.* early$/);
});
