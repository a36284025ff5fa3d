import { readFileSync } from 'node:fs';
import { createServer } from 'vite';
import { expect, messagesIn, openDevTools, test } from '../support/devtools.ts';

const SOURCE = readFileSync('e2e/demo/src/checkout.ts', 'utf8').split('\n');
const LINE = SOURCE.findIndex((line) => line.includes('Could not charge')) + 1;

async function expectLinksToOpen(page, url) {
  await page.goto(url);
  const devTools = await openDevTools(page);
  const panel = await devTools.show();
  await devTools.resize(1200, 800);
  await page.getByRole('button', { name: 'Add Apricot jam' }).click();
  await page.getByRole('button', { name: 'Check out' }).click();
  async function expectToOpen(link, file, code) {
    await link.click();
    await expect(devTools.window.getByRole('tab', { name: file, selected: true })).toBeVisible();
    await expect(devTools.window.locator('.cm-highlightedLine', { hasText: code })).toBeVisible();
    await devTools.show();
  }

  await messagesIn(panel).filter({ hasText: 'added Apricot jam' }).click();
  await expectToOpen(panel.getByRole('button', { name: /^src\/cart\.ts:\d+$/ }), 'cart.ts', 'log.info(');
  await messagesIn(panel).filter({ hasText: 'the order failed' }).click();
  const frame = panel.locator('.frame').first().getByRole('button');
  await expect(frame).toHaveText(new RegExp(`src/checkout\\.ts:${LINE}$`));
  await expectToOpen(frame, 'checkout.ts', 'Could not charge');
}

test('the call site and stack frames of a production build open in Sources', async ({ page, demo }) => {
  await expectLinksToOpen(page, demo);
});

test('the call site and stack frames of a dev server open in Sources', async ({ page }) => {
  const server = await createServer({
    configFile: 'e2e/demo/vite.config.ts',
    server: { host: '127.0.0.1', port: 0 },
    // Otherwise the server finds idb late, and reloads the page.
    optimizeDeps: { noDiscovery: true },
    logLevel: 'error',
  });
  await server.listen();
  await expectLinksToOpen(page, server.resolvedUrls.local[0]).finally(() => server.close());
});
