import { execFile, spawnSync } from 'node:child_process';
import { buffer } from 'node:stream/consumers';
import { appScript } from '../support/devtools.ts';
import { codeUnder } from '../support/docs.ts';
import { parseLines } from '../support/ndjson.ts';
import { linesOfLoad, NO_TRACES, servePlainPages, tracesIn } from '../support/plain-site.ts';
import { startSite } from '../support/site.ts';
import { numbered } from '../support/store.ts';
import { expect, testIn } from './support/browsers.ts';
import {
  closeDevTools,
  installExtension,
  openDevTools,
  setTheme,
  suspendBackground,
} from './support/firefox-devtools.ts';

const test = testIn('Firefox');

const expectMessages = (panel, messages) => expect.poll(() => panel.texts('.event .message')).toEqual(messages);
const expectText = (panel, text) => expect.poll(async () => (await panel.texts('main')).join()).toContain(text);

test('the zip passes web-ext lint', () => {
  const args = ['web-ext', 'lint', '--source-dir=dist/logpane-extension-firefox.zip', '--output=json'];
  const { stdout, status } = spawnSync('npx', args, {
    encoding: 'utf8',
    env: { ...process.env, NO_UPDATE_NOTIFIER: '1' },
  });
  const { errors, warnings } = JSON.parse(stdout);
  expect({ status, errors }).toEqual({ status: 0, errors: [] });
  // Preact's own code has this, for a feature that the panel does not use.
  expect(warnings.filter(({ code }) => code !== 'UNSAFE_VAR_ASSIGNMENT')).toEqual([]);
});

test("the docs' signing command uploads the extension", async ({ site }) => {
  const uploads = [];
  site.route('/addons/upload/', async (request, response) => {
    uploads.push((await buffer(request)).toString('latin1'));
    response.writeHead(400).end('{}');
  });
  const [command, ...args] = codeUnder('shells.md', "In Firefox's DevTools", 'sh').trim().split(' ');
  // The test's own server stands where Mozilla's would.
  const local = ['--amo-base-url', `${site.url}/`, '--artifacts-dir', test.info().outputPath()];
  const env = { ...process.env, NO_UPDATE_NOTIFIER: '1' };
  await new Promise((resolve) => execFile(command, [...args, ...local], { env }, resolve));
  expect(uploads.map((body) => /name="channel"\s+unlisted/.test(body) && body.includes('manifest.json'))).toEqual([
    true,
  ]);
});

test.describe("in Firefox's DevTools", () => {
  test.beforeAll(({ tab }) => installExtension(tab));
  test.afterEach(({ page }) => closeDevTools(page));

  test('the main job', async ({ page, site }) => {
    await page.goto(site.page('/app', `${appScript()} log.info('opened'); log.debug('hidden');`));
    const panel = await (await openDevTools(page)).show();

    await test.step('opened late, it has the tree and what came before', async () => {
      await expectMessages(panel, ['opened']);
      expect(await panel.texts('[role=treegrid] .label')).toEqual(['root', 'shop', 'cart']);
    });

    await test.step('a level and additivity take effect', async () => {
      await panel.select('Level of shop', 'DEBUG');
      await expectText(panel, '1 edit');
      await page.evaluate(`log.debug('shown')`);
      await expectMessages(panel, ['opened', 'shown']);
      await panel.click('[aria-label="Additivity of shop"]');
      await expectText(panel, '2 edits');
      await page.evaluate(`log.error('cut off')`);
    });

    await test.step('reloads lose and repeat nothing', async () => {
      await page.reload();
      await expectMessages(panel, ['opened', 'shown', 'opened']);
      await page.evaluate(`addEventListener('pagehide', () => log.info('leaving'))`);
      await page.reload();
      await expectMessages(panel, ['opened', 'shown', 'opened', 'leaving', 'opened']);
    });

    await test.step('the export has every run', async () => {
      const { bytes } = await page.download(() => panel.click('button', 'Export'));
      expect(parseLines(bytes).map(({ message }) => message)).toEqual([
        'opened',
        'shown',
        'opened',
        'leaving',
        'opened',
      ]);
      await panel.select('Format', 'Report');
      const { url } = await page.download(() => panel.click('button', 'Export'));
      await page.goto(url);
      await expectMessages(page, ['opened', 'shown', 'opened', 'leaving', 'opened']);
    });
  });

  test('a frame of another site is a source with a tree of its own', async ({ page, site }) => {
    site.page(
      '/frame',
      `${appScript()} logpane.getLogger('ads').info('in a frame'); onmessage = () => log.debug('deep');`,
    );
    // A row starts with its thread.
    const inFrame = (message) => `frame${message}`;
    const devTools = await openDevTools(page);
    await page.goto(site.page('/app', appScript(), `<iframe src="${site.otherUrl}/frame"></iframe>`));
    const panel = await devTools.show();
    await expectMessages(panel, [inFrame('in a frame')]);
    await panel.select('Source', `frame (${site.otherUrl})`);
    await expect.poll(() => panel.texts('[role=treegrid] .label')).toContain('ads');
    await panel.select('Level of root', 'DEBUG');
    await expectText(panel, '1 edit');
    await page.evaluate(`(log.debug('top'), frames[0].postMessage(0, '*'))`);
    await expectMessages(panel, ['in a frame', 'deep'].map(inFrame));
  });

  test('a suspended background script is woken, and no line is lost or repeated', async ({ page, site }) => {
    await page.goto(site.page('/app', `${appScript()} burst(2);`));
    await suspendBackground(page);
    const panel = await (await openDevTools(page)).show();
    await expectMessages(panel, numbered(2));
    for (const count of [4, 6]) {
      await suspendBackground(page);
      await page.evaluate('burst(2)');
      await expectMessages(panel, numbered(count));
    }
    await panel.select('Level of root', 'TRACE');
    await expect.poll(() => page.evaluate(`log.isEnabled('trace')`)).toBe(true);
  });

  test('"Record this site" records one origin from its first script, until Stop', async ({ page, site }) => {
    await page.goto(servePlainPages(site));
    const panel = await (await openDevTools(page)).show();
    await panel.click('button', 'Record this site');
    await expectMessages(panel, linesOfLoad('reload', '/plain'));
    await page.evaluate('localStorage.clear()');
    await page.click('a');
    const lines = [...linesOfLoad('reload', '/plain'), 'click link "Next"', ...linesOfLoad('navigate', '/second')];
    await expectMessages(panel, lines);

    const otherPort = await startSite();
    await page.goto(servePlainPages(otherPort));
    expect(await tracesIn(page).finally(otherPort.close)).toEqual(NO_TRACES);

    for (const [choice, hasStored] of [
      ['Stop and keep', true],
      ['Stop and erase', false],
    ]) {
      await page.goto(`${site.url}/plain`);
      if (!hasStored) await panel.click('button', 'Record this site');
      await expect.poll(() => panel.texts('[role=treegrid] .label')).toContain('http');
      await panel.click('button', 'Stop');
      await panel.click('button', choice);
      await expectText(panel, hasStored ? 'Stopped.' : 'Stopped, and erased');
      await page.reload();
      await expectText(panel, 'Record this site');
      expect(await tracesIn(page)).toEqual({ runs: false, hasStored });
    }
  });

  test('it follows the theme, and says why a page is silent', async ({ page, site }) => {
    await page.goto(site.url);
    const panel = await (await openDevTools(page)).show();
    await expectText(panel, 'This page does not use Logpane');
    await page.evaluate(`void logpane.getLogger('app')`);
    await expectText(panel, 'has no bridge');
    for (const theme of ['dark', 'light']) {
      await setTheme(page, theme);
      await expect.poll(() => panel.evaluate('document.documentElement.style.colorScheme')).toBe(theme);
    }
  });
});
