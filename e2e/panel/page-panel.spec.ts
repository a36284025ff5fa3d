import { readFileSync } from 'node:fs';
import axe from 'axe-core';
import { button, exportFrom, levelOf, messagesIn, openPanel, tab, test as withExtension } from '../support/devtools.ts';
import { codeUnder } from '../support/docs.ts';
import { parseLines } from '../support/ndjson.ts';
import { DIALOG, HEAR_KEYS, servePanel, strictApp } from '../support/page-panel.ts';
import { expect, test } from '../support/test.ts';

const dockIn = (page) => page.getByRole('region', { name: 'Logpane', exact: true });
const open = (page) => page.evaluate('openPanel().then((opened) => void (window.panel = opened))');
const searchIn = (page) => page.getByLabel('Search', { exact: true });

test('does the main job under a strict policy, and is fetched only when called', async ({ page, site }) => {
  const fetched = [];
  page.on('request', (request) => fetched.push(new URL(request.url()).pathname));
  await page.goto(strictApp(site));
  await page.evaluate(`log.info('an earlier run')`);
  await page.reload();
  await page.evaluate(`log.info('before'); log.debug('hidden')`);
  expect([...new Set(fetched.filter((path) => path.startsWith('/panel/')))]).toEqual(['/panel/index.js']);

  await open(page);
  await expect(messagesIn(page)).toHaveText(['before']);
  await levelOf(page, 'shop').selectOption('DEBUG');
  await expect(page.getByText('1 edit')).toBeVisible();
  await page.evaluate(`log.debug('shown')`);
  await expect(messagesIn(page)).toHaveText(['before', 'shown']);
  await page.getByLabel('Additivity of shop.cart').uncheck();
  await expect(page.getByText('2 edits')).toBeVisible();
  await page.evaluate(`log.error('cut off')`);

  await button(page, 'Stored').click();
  await expect(messagesIn(page)).toHaveText(['an earlier run', 'before', 'shown']);
  await searchIn(page).fill('earlier');
  await expect(messagesIn(page)).toHaveText(['an earlier run']);
  const { bytes } = await exportFrom(page);
  expect(parseLines(bytes).map(({ message }) => message)).toEqual(['an earlier run', 'before', 'shown']);
  expect(await page.evaluate('troubles')).toEqual([]);
});

test("neither side's styles reach the other, nor do its keys reach the app", async ({ page, site }) => {
  await page.goto(strictApp(site, `${HEAR_KEYS} burst(3);`, '<button class="button bar">Buy</button>'));
  const looks = () =>
    page.evaluate(() =>
      [...document.querySelectorAll('html, body, button')].map((element) => {
        const style = getComputedStyle(element);
        return [...style].map((name) => style.getPropertyValue(name));
      }),
    );
  const before = await looks();
  await open(page);
  const message = messagesIn(page).first();
  for (const [name, value] of Object.entries({ 'font-style': 'normal', direction: 'ltr', color: /^(?!rgb\(255, 0)/ }))
    await expect(message).toHaveCSS(name, value);
  expect(await looks()).toEqual(before);

  await message.click();
  await page.keyboard.press('ArrowDown');
  await expect(page.getByRole('region', { name: 'Details' })).toContainText('line 1');
  await page.keyboard.press('Control+f');
  await page.keyboard.type('"e 2"');
  await expect(messagesIn(page)).toHaveText(['line 2']);
  expect(await page.evaluate('heard')).toEqual([]);

  await button(page, 'Buy').press('x');
  expect(await page.evaluate('heard')).toEqual(Array(6).fill('x'));
});

test('is in reach above a modal dialog, whichever opens first', async ({ page, site }) => {
  await page.goto(strictApp(site, `burst(300); window.dialog = document.querySelector('dialog');`, DIALOG));
  const expectUsable = async (text) => {
    await searchIn(page).click();
    await searchIn(page).fill(text);
    await expect(messagesIn(page)).toHaveText([`line ${text}`]);
    expect((await dockIn(page).boundingBox()).width).toBe(page.viewportSize().width);
  };
  await page.evaluate('dialog.showModal()');
  await open(page);
  await expectUsable('111');
  await page.keyboard.press('Escape');
  expect(await page.evaluate('dialog.open')).toBe(true);
  await page.evaluate('dialog.close()');
  await expectUsable('222');
  await page.evaluate('dialog.showModal()');
  await expectUsable('133');
  await page.evaluate('dialog.remove()');
  await expectUsable('144');
  await page.evaluate(() => {
    const root = document.body.appendChild(document.createElement('div')).attachShadow({ mode: 'open' });
    dialog.close();
    root.append(dialog);
    dialog.showModal();
  });
  await expectUsable('155');
  await page.evaluate('dialog.close()');
  await expectUsable('166');
  expect(await page.evaluate('troubles')).toEqual([]);
});

test('is resized and folded away, and misses nothing meanwhile', async ({ page, site }) => {
  await page.goto(strictApp(site, 'burst(1)'));
  await open(page);
  const height = async () => (await dockIn(page).boundingBox()).height;
  await page.getByLabel('Height of the panel').hover();
  await page.mouse.down();
  await page.mouse.move(600, 120);
  await page.mouse.up();
  await expect.poll(height).toBeGreaterThan(590);

  await button(page, 'Fold away').click();
  expect(await height()).toBeLessThan(50);
  await page.evaluate('burst(1)');
  await open(page);
  await expect(messagesIn(page)).toHaveText(['line 0', 'line 1']);
  expect(await height()).toBeGreaterThan(590);
});

test('close() leaves no element, listener or timer, and it opens again with each event once', async ({
  page,
  site,
}) => {
  await page.addInitScript(() => {
    window.waits = new Set();
    const pairs = {
      setTimeout: 'clearTimeout',
      setInterval: 'clearInterval',
      requestAnimationFrame: 'cancelAnimationFrame',
    };
    for (const [start, cancel] of Object.entries(pairs)) {
      const [realStart, realCancel] = [window[start], window[cancel]];
      window[start] = (action, delay) => {
        const id = realStart((time) => {
          if (start !== 'setInterval') waits.delete(start + id);
          action(time);
        }, delay);
        if (new Error().stack.includes('/panel/')) waits.add(start + id);
        return id;
      };
      window[cancel] = (id) => {
        waits.delete(start + id);
        realCancel(id);
      };
    }
  });
  await page.goto(strictApp(site, 'burst(2)'));
  const cdp = await page.context().newCDPSession(page);
  async function footprint() {
    // A transaction of the store has a listener for as long as it runs.
    await page.evaluate('logpane.flush()');
    const listeners = [];
    for (const expression of ['window', 'document', 'document.documentElement', 'document.body']) {
      const { result } = await cdp.send('Runtime.evaluate', { expression });
      const found = await cdp.send('DOMDebugger.getEventListeners', { objectId: result.objectId });
      listeners.push(found.listeners.map(({ type }) => type).sort());
    }
    return { listeners, html: await page.content(), sheets: await page.evaluate('document.adoptedStyleSheets.length') };
  }
  // Playwright adds listeners of its own at its first click.
  await page.locator('html').click({ force: true, position: { x: 1, y: 1 } });
  const before = await footprint();

  for (const round of [1, 2]) {
    await open(page);
    await page.evaluate('burst(1)');
    await expect(messagesIn(page)).toHaveCount(2 + round);
    await messagesIn(page).first().click();
    await exportFrom(page);
    expect(await page.evaluate('waits.size')).toBeGreaterThan(0);
    if (round === 1) await button(page, 'Close the panel').click();
    else await page.evaluate('panel.close(); panel.close()');
    // The panel's own timers would repeat, or last 8 s and more.
    await expect.poll(() => page.evaluate('[...waits]'), { timeout: 5000 }).toEqual([]);
    expect(await footprint()).toEqual(before);
  }
});

test('shows the frames and workers of its own origin', async ({ page, site }) => {
  const child = `logpane.configure(logpane.defaultSetup()); logpane.getLogger('child').info('from {}', self.name);`;
  site.page('/frame', child);
  site.route('/worker.js', `import * as logpane from '/logpane.js'; logpane.connectPage(); ${child}`);
  const script = `logpane.connectWorker(new Worker('/worker.js', { type: 'module', name: 'jobs' }));`;
  servePanel(site);
  const body = '<iframe name="inner" src="/frame"></iframe>';
  await page.goto(site.page('/app', `${script} (await import('/panel/index.js')).openPanel();`, body));
  for (const name of ['inner', 'jobs'])
    await expect(messagesIn(page).filter({ hasText: `from ${name}` })).toHaveCount(1);
  await expect(page.getByLabel('Source').locator('option')).toHaveCount(2);
});

test('serves a page that runs the first release', async ({ page, site }) => {
  site.route('/v1.js', readFileSync('e2e/fixtures/logpane-v1.min.js'));
  servePanel(site);
  site.route(
    '/old',
    `<script src="/v1.js"></script><script type="module">
      Logpane.configure(Logpane.defaultSetup());
      (window.log = Logpane.getLogger('old')).info('hello');
      Object.assign(window, await import('/panel/index.js'));
      openPanel();</script>`,
  );
  await page.goto(`${site.url}/old`);
  await levelOf(page, 'old').selectOption('DEBUG');
  await expect(page.getByText('1 edit')).toBeVisible();
  await page.evaluate(`log.debug('again')`);
  await expect(messagesIn(page)).toHaveText(['hello', 'again']);
  expect(await page.evaluate('createReport().then(({ name }) => name)')).toMatch(/\.html$/);
});

test('the script tag fetches the panel when asked, and says so if the file is not there', async ({ page, site }) => {
  site.route('/start.js', `Logpane.configure(Logpane.defaultSetup()); Logpane.getLogger('app').info('started');`);
  site.route('/tag', (_request, response) => {
    const policy = "script-src 'self'; style-src 'self'; require-trusted-types-for 'script'";
    response.writeHead(200, { 'content-type': 'text/html', 'content-security-policy': policy });
    response.end('<!doctype html><script src="/logpane.min.js"></script><script src="/start.js"></script>');
  });
  await page.goto(`${site.url}/tag`);
  await expect(page.evaluate('Logpane.openPanel()')).rejects.toThrow(/logpane-panel\.min\.js did not load/);
  site.route('/logpane-panel.min.js', readFileSync('dist/runtime/logpane-panel.min.js'));
  await page.reload();
  await page.evaluate('Logpane.openPanel().then(() => {})');
  await expect(messagesIn(page)).toHaveText(['started']);
});

test("the docs' shortcut and gesture open it", async ({ page, site }) => {
  const code = codeUnder('shells.md', 'A shortcut or a hidden gesture').replace('logpane/panel', '/panel/index.js');
  await page.goto(strictApp(site, code, '<p id="version">1.0</p>'));
  await page.keyboard.press('Control+Shift+L');
  await button(page, 'Close the panel').click();
  for (let tap = 0; tap < 5; tap++) await page.getByText('1.0').dispatchEvent('click');
  await expect(dockIn(page)).toBeVisible();
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 760 }, hasTouch: true, isMobile: true });

  for (const colorScheme of ['light', 'dark'])
    test(`works by touch, and passes axe-core in the ${colorScheme} theme`, async ({ page, site }) => {
      await page.emulateMedia({ colorScheme });
      await page.goto(strictApp(site, 'burst(3)'));
      await open(page);
      await tab(page, 'Loggers').tap();
      await levelOf(page, 'shop.cart').selectOption('DEBUG');
      await page.getByLabel('Additivity of shop', { exact: true }).tap();
      await expect(page.getByText('2 edits')).toBeVisible();
      await tab(page, 'Events').tap();
      await messagesIn(page).first().tap();
      await expect(page.getByRole('region', { name: 'Details' })).toContainText('line 0');

      const misfits = await dockIn(page)
        .locator('button, select, input')
        .evaluateAll((controls) =>
          controls
            .filter((control) => {
              const { left, right, width, height } = control.getBoundingClientRect();
              return width > 0 && (left < 0 || right > 390 || Math.min(width, height) < 24);
            })
            .map(({ outerHTML }) => outerHTML.slice(0, 200)),
        );
      expect(misfits).toEqual([]);
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate(() => axe.run('logpane-panel'));
      expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
    });
});

withExtension("shows a stack through the app's source map", async ({ page, demo }) => {
  await page.goto(`${demo}?panel`);
  for (const name of ['Add Apricot jam', 'Check out']) await page.getByRole('button', { name }).click();
  await messagesIn(page).filter({ hasText: 'the order failed' }).click();
  await expect(page.getByRole('region', { name: 'Details' })).toContainText(/src\/network\.ts:\d+/);
});

withExtension('works beside the panel in DevTools', async ({ page, site }) => {
  await page.goto(strictApp(site, 'burst(1)'));
  const devTools = await openPanel(page);
  await open(page);
  await levelOf(page, 'shop.cart').selectOption('DEBUG');
  await expect(levelOf(devTools, 'shop.cart')).toHaveValue('DEBUG');
  await page.evaluate(`log.debug('both')`);
  for (const panel of [page, devTools]) await expect(messagesIn(panel)).toHaveText(['line 0', 'both']);
  await page.evaluate(`panel.close(); log.debug('one')`);
  await expect(messagesIn(devTools)).toHaveText(['line 0', 'both', 'one']);
});

test('a report does not wait for a frame that is removed while it is being asked', async ({ page, site }) => {
  const app = strictApp(site, 'burst(1)');
  await page.goto(app);
  await page.evaluate((src) => document.body.append(Object.assign(document.createElement('iframe'), { src })), app);
  await expect.poll(() => page.evaluate('!!frames[0]?.burst')).toBe(true);
  const type = await page.evaluate(async () => {
    const [channel] = frames[0][Symbol.for('logpane')].maps.channels.values();
    const offer = channel.offer.bind(channel);
    channel.offer = (door) => {
      offer(door);
      queueMicrotask(() => document.querySelector('iframe').remove());
    };
    return (await createReport()).type;
  });
  expect(type).toBe('text/html');
});
