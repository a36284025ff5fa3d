import type { Frame } from '@playwright/test';
import { parseConfiguration } from '../../runtime/config/index.ts';
import { defaultSetup } from '../../runtime/index.ts';
import {
  appScript,
  button,
  copiedBy,
  expect,
  levelOf,
  messagesIn,
  openPanel,
  selectLogger,
  test,
} from '../support/devtools.ts';

const LOGGERS = `
  levels: { NOTICE: 350 },
  loggers: {
    shop: { level: 'WARN', filters: [logpane.burstFilter()] },
    'shop.cart': { level: 'INFO' },
    security: { additivity: false, appenders: ['store', { ref: 'console', level: 'WARN' }] },
  },`;

let panel: Frame;
const expectEnabled = (page, logger, level, isEnabled) =>
  expect.poll(() => page.evaluate(`logpane.getLogger('${logger}').isEnabled('${level}')`)).toBe(isEnabled);

test.beforeEach(async ({ page, site }) => {
  await page.goto(
    site.page('/app', `${appScript(LOGGERS)}; log.debug('first line'); setUp(); log.debug('second line');`),
  );
  panel = await openPanel(page);
});

test('the route says why a logger is not seen, and one click attaches the bridge', async ({ page }) => {
  await selectLogger(panel, 'security');
  const route = panel.getByRole('region', { name: 'Route' });
  await expect(route.getByRole('listitem')).toHaveText([
    'security → store, console (WARN and above)Additivity is off, so events stop here.',
    'root (not reached) → store, panel',
  ]);
  await expect(route).toContainText('Its events do not reach this panel.');

  await button(panel, 'Attach the bridge').click();
  await expect(route.getByRole('listitem').first()).toContainText('(WARN and above), panel');
  await route.getByLabel('store').uncheck();
  await expect(route.getByText('console, panel', { exact: true })).toBeVisible();
  await page.evaluate(`logpane.getLogger('security').info('seen')`);
  await expect(messagesIn(panel)).toHaveText(['seen']);
  expect(await page.evaluate(async () => (await logpane.exportLogs()).size)).toBe(0);

  await selectLogger(panel, 'shop.cart');
  await expect(route.getByRole('listitem').nth(1)).toContainText(/shop filters by Burst/);
});

test('inherit, revert and revert all are different things', async ({ page }) => {
  const edited = panel.getByRole('img', { name: 'edited' });
  await levelOf(panel, 'shop.cart').selectOption('Inherit');
  await expectEnabled(page, 'shop.cart', 'INFO', false);
  await expect(panel.getByTitle('WARN, inherited from shop')).toBeVisible();
  await expect(edited).toHaveCount(1);

  await levelOf(panel, 'root').selectOption('NOTICE');
  await selectLogger(panel, 'shop.cart');
  await button(panel, "Revert to the app's value").click();
  await expect(levelOf(panel, 'shop.cart')).toHaveValue('INFO');
  await expect(edited).toHaveCount(1);
  expect(await page.evaluate('localStorage.length')).toBe(0);

  const copied = await copiedBy(panel, 'Copy as a configuration');
  expect(copied).toMatch(/^\/\/ This copy lacks .*\n\/\/ +the filter Burst.*, on the logger shop\n.*appenders.*\n\{/);
  await expect(panel.getByRole('alert')).toContainText(
    /The copy lacks the filter Burst.*on the logger shop; any options/,
  );
  expect(parseConfiguration(copied)).toMatchObject({
    redact: defaultSetup().redact,
    levels: { NOTICE: 350 },
    root: { level: 'NOTICE', appenders: ['store', 'panel'] },
    loggers: { security: { additivity: false, appenders: ['store', { ref: 'console', level: 'WARN' }] } },
  });

  await button(panel, 'Revert all').click();
  await expect(levelOf(panel, 'root')).toHaveValue('INFO');
  await expect(edited).toHaveCount(0);
});

test("kept edits apply before the app's first line, and outlast its configure()", async ({ page }) => {
  await levelOf(panel, 'shop.cart').selectOption('DEBUG');
  await panel.getByLabel('Keep after reload').check();
  await page.waitForFunction('localStorage.length');
  await page.reload();
  await expect(messagesIn(panel)).toHaveText(['first line', 'second line']);
  await expect(panel.getByLabel('Keep after reload')).toBeChecked();

  await panel.getByLabel('Keep after reload').uncheck();
  await page.waitForFunction('!localStorage.length');
  await page.reload();
  await expect(levelOf(panel, 'shop.cart')).toHaveValue('INFO');
});

test("the app's changes, new loggers, counts and troubles show as they come", async ({ page }) => {
  await page.evaluate(() => {
    logpane.setLevel('shop', 'trace');
    logpane.setLevel('shop', 'loud');
    logpane.getLogger('late.quiet');
    for (const level of ['error', 'error', 'warn', 'notice']) logpane.getLogger('late.loud').log(level, 'x');
  });
  await expect(levelOf(panel, 'shop')).toHaveValue('TRACE');
  await expect(levelOf(panel, 'late.quiet')).toHaveValue('Inherit');
  await expect(panel.getByTitle('2 error, 1 warn, 1 info')).toBeVisible();
  await expect(panel.getByRole('grid').getByText('NOTICE')).toBeVisible();
  await expect(panel.getByText('setLevel() changed nothing. Unknown level "loud"')).toBeVisible();

  await panel.getByTitle('late', { exact: true }).locator('.twisty').click();
  await expect(levelOf(panel, 'late.loud')).toHaveCount(0);
  await expect(panel.getByTitle('2 error, 1 warn, 1 info')).toBeVisible();
});

test('the tree is searched, and takes a name that has not loaded yet', async ({ page }) => {
  const find = panel.getByLabel('Find or add a logger');
  const names = panel.getByRole('treegrid').locator('.label');
  await find.fill('CART');
  await expect(names).toHaveText(['root', 'shop', 'cart']);
  await find.fill('lazy.chunk');
  await find.press('Enter');
  await levelOf(panel, 'lazy.chunk').selectOption('TRACE');
  await expectEnabled(page, 'lazy.chunk.part', 'TRACE', true);
});

test('Escape in a level menu cancels, and Enter or a click chooses', async ({ page }) => {
  const level = levelOf(panel, 'shop.cart');
  const { keyboard } = panel.page();
  const highlighted = (name) => expect(panel.getByRole('menuitemradio', { name })).toBeFocused();
  await level.click();
  await highlighted('INFO');
  await keyboard.press('ArrowUp');
  await highlighted('DEBUG');
  await keyboard.press('Escape');
  await expect(panel.getByRole('menu')).toHaveCount(0);
  await expect(level).toBeFocused();
  await expect(level).toHaveValue('INFO');
  await expect(button(panel, 'Revert all')).toBeDisabled();

  await keyboard.press('ArrowDown');
  await highlighted('INFO');
  await keyboard.press('t');
  await keyboard.press('Enter');
  await expectEnabled(page, 'shop.cart', 'TRACE', true);
  await level.click();
  await panel.getByRole('menuitemradio', { name: 'ERROR' }).click();
  await expectEnabled(page, 'shop.cart', 'WARN', false);
});

test('edits that are kept for a time show their end, outlast a reload, and revert', async ({ page }) => {
  await levelOf(panel, 'shop.cart').selectOption('DEBUG');
  await panel.getByLabel('Keep after reload').check();
  await panel.getByLabel('End of the edits').selectOption('for 10 minutes');
  await levelOf(panel, 'security').selectOption('TRACE');
  await expect(panel.getByTitle(/^Edited until .*\d\d:\d\d$/)).toHaveCount(2);
  await page.reload();
  await expect(panel.getByText('first line')).toBeVisible();
  await expect(panel.getByLabel('End of the edits')).toHaveValue(/^until /);
  await page.evaluate('{ const { now } = Date; Date.now = () => now() + 600_000; }');
  await expect(levelOf(panel, 'shop.cart')).toHaveValue('INFO');
  await expectEnabled(page, 'security', 'TRACE', false);
  expect(await page.evaluate('Object.keys(localStorage).filter((key) => /until|overrides/.test(key))')).toEqual([]);
});
