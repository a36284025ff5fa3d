import { createHash } from 'node:crypto';
import { realpathSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { chromium } from '@playwright/test';
import { preview } from 'vite';
import { test as base, expect, launchOptions } from './test.ts';

export { expect };

// Makes Playwright attach to the DevTools window too. It does not promise this, so its version is pinned.
process.env.PW_CHROMIUM_ATTACH_TO_OTHER = '1';

/** Starts Chromium with the built extension. */
export function launchWithExtension({ flags = [], extension = resolve('dist/extension'), ...options } = {}) {
  return chromium.launchPersistentContext('', {
    ...launchOptions(`--load-extension=${extension}`, `--disable-extensions-except=${extension}`, ...flags),
    viewport: null,
    ...options,
  });
}

/** Waits until `find` gives something, and returns it. */
export async function until(find) {
  let found: unknown;
  await expect(async () => {
    found = await find();
    expect(found).toBeTruthy();
  }).toPass({ intervals: [50], timeout: 30_000 });
  return found;
}

/** Opens the real DevTools window on a page. `show()` brings the Logpane tab to the front and returns its frame. */
export async function openDevTools(page) {
  const context = page.context();
  const before = context.pages();
  const cdp = await context.newCDPSession(page);
  const { targetInfo } = await cdp.send('Target.getTargetInfo');
  await cdp.detach();
  const browser = await context.browser().newBrowserCDPSession();
  await browser.send('Target.openDevTools', { targetId: targetInfo.targetId });
  const window = await until(() =>
    context.pages().find((each) => !before.includes(each) && each.url().startsWith('devtools://')),
  );

  const inspector = (method, id) =>
    window.evaluate(
      async ([method, id]) => {
        const view = (await import('./ui/legacy/legacy.js')).InspectorView.InspectorView.instance();
        return method === 'tabs' ? view.tabbedPane.tabIds() : view.showPanel(id);
      },
      [method, id],
    );
  // The module must not be asked for its instance before DevTools has made it.
  await window.locator('.main-tabbed-pane').waitFor();
  const logpane = await until(async () => (await inspector('tabs')).find((id) => id.startsWith('chrome-extension')));
  return {
    window,
    showTab: (id) => inspector('show', id),
    /** Gives DevTools a window of its own, of this size. */
    async resize(width, height) {
      await window.evaluate(async () => {
        const { DockController } = await import('./ui/legacy/legacy.js');
        DockController.DockController.instance().setDockSide('undocked');
      });
      await window.setViewportSize({ width, height });
    },
    /** DevTools follows the system's theme. */
    setTheme: (colorScheme) => window.emulateMedia({ colorScheme }),
    async show() {
      await inspector('show', logpane);
      const panel = await until(() => window.frames().find((frame) => frame.url().endsWith('/panel.html')));
      const search = panel.getByRole('searchbox', { name: 'Search' });
      await search.waitFor();
      // For a moment after the frame shows, Chromium gives its clicks to the window around it.
      await panel.evaluate(
        `hasPointer = false; addEventListener('mousemove', () => (hasPointer = true), { once: true })`,
      );
      await until(async () => {
        await search.hover({ force: true });
        return panel.evaluate('hasPointer');
      });
      return panel;
    },
  };
}

export const openPanel = async (page) => (await openDevTools(page)).show();

/** The address of a file of the extension. Chromium derives an unpacked extension's id from its path. */
export function extensionUrl(file, extension = resolve('dist/extension')) {
  const hash = createHash('sha256').update(realpathSync(extension)).digest('hex').slice(0, 32);
  return `chrome-extension://${hash.replace(/./g, (digit) => String.fromCharCode(97 + Number.parseInt(digit, 16)))}/${file}`;
}

export async function openViewer(page) {
  await page.goto(extensionUrl('extension/viewer.html'));
  return page;
}

/** The text of each event's message that the list has rendered. */
export const messagesIn = (panel) => panel.getByRole('grid', { name: 'Events' }).locator('.message');

export const levelOf = (panel, logger) => panel.getByLabel(`Level of ${logger}`, { exact: true });

/** A page script: `defaultSetup()` with these changes, `log`, and `burst(count)` to log numbered lines. */
export const appScript = (changes = '') => `
  window.setUp = () => {
    const setup = logpane.defaultSetup();
    logpane.configure({ ...setup, root: { level: 'INFO', appenders: ['store', 'panel'] }, ${changes} });
  };
  setUp();
  window.log = logpane.getLogger('shop.cart');
  let next = 0;
  window.burst = (count) => { for (let left = count; left > 0; left--) log.info('line {}', next++); };
`;

export const button = (panel, name) => panel.getByRole('button', { name, exact: true });

export const tab = (panel, name) => panel.getByRole('tab', { name, exact: true });

export const selectLogger = (panel, name) => panel.getByRole('treegrid').getByTitle(name, { exact: true }).click();

/** Presses a button that copies, or does something else that does, and returns the text put on the clipboard. */
export async function copiedBy(panel, action) {
  await panel.evaluate(() => {
    window.copied = undefined;
    addEventListener('copy', (event) => Object.assign(window, { copied: event.clipboardData.getData('text/plain') }));
  });
  await (typeof action === 'string' ? button(panel, action).click() : action());
  await expect(panel.getByRole('status')).toHaveText('Copied.');
  return panel.evaluate('copied');
}

export const chooseFromMenu = (panel, name) => panel.getByRole('menuitem', { name }).click();

/** Opens the panel on a page that runs `appScript()` and then this script. */
export async function openApp(page, site, script = '') {
  await page.goto(site.page('/app', appScript() + script));
  return openPanel(page);
}

/** Presses Export, and returns the file's name and bytes. */
export async function exportFrom(panel) {
  const page = 'page' in panel ? panel.page() : panel;
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    panel.getByRole('button', { name: 'Export' }).click(),
  ]);
  return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
}

/** A `test` whose `page` is in a browser with the built extension. `demo` is the address of the built demo. */
export const test = base.extend({
  extensionContext: [
    async ({ browserName: _ }, use) => {
      const context = await launchWithExtension({ flags: ['--window-size=1400,900'] });
      await use(context);
      await context.close();
    },
    { scope: 'worker' },
  ],
  page: async ({ extensionContext }, use) => {
    const page = await extensionContext.newPage();
    await use(page);
    // The panel's preferences would carry over to the next test.
    await (await openViewer(page)).evaluate(() => localStorage.clear());
    await page.close();
  },
  demo: async ({ browserName: _ }, use) => {
    const server = await preview({ configFile: 'e2e/demo/vite.config.ts', preview: { port: 0 }, logLevel: 'error' });
    await use(server.resolvedUrls.local[0]);
    await server.close();
  },
});
