import { shell } from '../support/command.ts';
import { codeUnder } from '../support/docs.ts';
import { findAsAgent, findFromShell } from '../support/find-the-bug.ts';
import { startSite } from '../support/site.ts';
import { committedMessages } from '../support/store.ts';
import { complaintsOf, expect, test } from './support/project.ts';

/** Reading a database that is not there yet would create it. */
async function stored(page) {
  const hasStore = await page.evaluate(async () =>
    (await indexedDB.databases()).some(({ name }) => name === 'logpane'),
  );
  return hasStore ? committedMessages(page) : [];
}

test('Jest runs with no configuration, and the types resolve under node10', async ({ project }) => {
  const app = await project('jest', 'jest@30.5.2 jest-environment-jsdom@30.5.2 typescript@5.9.3');
  app.write('docs.test.js', codeUnder('install.md', 'Jest and Vitest'));
  for (const environment of ['node', 'jsdom']) {
    const result = JSON.parse(await app.exec('jest', '--json', '--runInBand', `--env=${environment}`));
    expect(result).toMatchObject({ success: true, numPassedTests: 4 });
  }
  const flags = '--noEmit --strict --target es2022 --module commonjs --moduleResolution node10';
  expect(await app.exec('tsc', ...flags.split(' '), '--typeRoots', 'none', 'types.ts')).toBe('');
});

test('Next.js logs from server and client components', async ({ project, page }) => {
  const app = await project('next', 'next@16.5.3 react@19.3.1 react-dom@19.3.1');
  app.write('app/log.js', codeUnder('install.md', 'Next.js'));
  expect(await app.exec('next', 'build')).not.toMatch(/warning|IndexedDB|Logpane:/i);

  for (const command of ['start', 'dev']) {
    await test.step(`next ${command}`, async () => {
      const server = await app.serve(['node_modules/next/dist/bin/next', command, '-H', '127.0.0.1', '-p', '0']);
      try {
        const complaints = complaintsOf(page);
        await page.context().addCookies([{ name: 'sid', value: 'crumb-4711', url: server.url }]);
        await page.goto(`${server.url}/tea?token=crumb-4712`);
        await expect.poll(() => stored(page), { timeout: 60_000 }).toContain('ready');
        await page.getByRole('button', { name: 'tea for a member' }).click();
        await expect.poll(() => stored(page)).toContain('paid tea for a member');
        await page.getByRole('link').click();
        await expect
          .poll(() => stored(page))
          .toEqual(
            expect.arrayContaining([
              'load (navigate) /tea?token=[REDACTED]',
              'click link "Jam"',
              expect.stringMatching(/^#\d+ GET \/jam\?_rsc=\S* answered 200/),
              'route /jam',
            ]),
          );
        await expect(page.getByRole('button', { name: 'jam for a member' })).toBeVisible();
        expect(complaints).toEqual([]);

        expect(server.output()).toMatch(/shop\.page - rendering with .*params.*left over.*shop\.pay - drawing/s);
        // The dev server prints each request's address itself.
        const printed = server.output().replace(/ GET \/.*/g, '');
        expect(printed).not.toMatch(/crumb-|IndexedDB|MessageChannel|Logpane:|Error:/);
      } finally {
        await page.goto('about:blank');
        await server.stop();
      }
    });
  }

  await test.step('through logpane serve, its bug is found from the shell and by an agent', async () => {
    const sh = shell({ cwd: app.root, command: app.path('node_modules/.bin/logpane') });
    try {
      const script = await sh.start('serve', '--port', '0').printed(/http\S+link\.js/);
      app.write('app/layout.js', codeUnder('terminal.md', 'Other set-ups', 'jsx').replace(/http\S+link\.js/, script));
      const server = sh.node(
        '--import',
        'logpane/link',
        'node_modules/next/dist/bin/next',
        'dev',
        '-H',
        '127.0.0.1',
        '-p',
        '0',
      );
      await page.goto(`${await server.printed(/http:[^\s,]+(?=\s)/)}/jam`);
      await expect.poll(async () => (await sh.run('search', 'ready')).code, { timeout: 60_000 }).toBe(0);
      const checkOut = () => page.getByRole('button', { name: 'Check out' }).click();
      const bug = { checkOut, logger: 'shop.totals', frame: /app\/\[item\]\/pay\.js:\d+:\d+/ };
      await findFromShell(sh, bug);
      await findAsAgent(sh, bug);
      expect((await sh.run('search', 'thread:server rendering')).stdout).toContain(
        '[server] shop.page - rendering with',
      );
    } finally {
      await page.goto('about:blank');
      await sh.remove();
    }
  });
});

test('Angular with zone.js stays still and stable while it logs', async ({ project, page }) => {
  const own = ['core', 'common', 'compiler', 'compiler-cli', 'platform-browser'].map(
    (name) => `@angular/${name}@20.3.36`,
  );
  const app = await project(
    'angular',
    `${own.join(' ')} @angular/build@20.3.42 @angular/cli@20.3.42 zone.js@0.15.1 rxjs@7.8.2 typescript@5.9.3`,
  );
  app.write('src/logging.ts', codeUnder('install.md', 'Angular', 'typescript'));
  await app.exec('ng', 'build');
  const site = await startSite(app.path('dist/browser'));
  try {
    await page.goto(`${site.url}/index.html`);
    await page.waitForFunction(() => globalThis.app);
    const whenStable = () => page.evaluate(() => globalThis.app.whenStable().then(() => globalThis.seen));
    const first = await whenStable();
    expect(first.isInZone).toBe(true);
    expect(first.reads).toBeLessThan(5);

    // By then each timer and transaction of Logpane's has run, and any in Angular's zone would have caused a read.
    await expect.poll(() => stored(page)).toContain(`read ${first.reads}`);
    expect(await whenStable()).toEqual(first);

    await page.getByRole('button').click();
    await expect.poll(() => stored(page)).toContainEqual(expect.stringContaining('declined'));
    await expect.poll(() => stored(page)).toContain(`read ${first.reads + 1}`);
    expect((await whenStable()).reads).toBe(first.reads + 1);
  } finally {
    await site.close();
  }
});
