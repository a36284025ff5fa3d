import axe from 'axe-core';
import {
  appScript,
  button,
  chooseFromMenu,
  expect,
  levelOf,
  messagesIn,
  openDevTools,
  openPanel,
  openViewer,
  selectLogger,
  tab,
  test,
} from '../support/devtools.ts';

const SCRIPT = `${appScript(`loggers: { shop: { level: 'ALL' }, security: { additivity: false } }`)}
  for (const level of ['debug', 'info', 'info', 'warn']) log[level]('added {}', { id: 1, name: 'tea' });
  log.with({ user: 'ann' }).error(logpane.getMarker('CARD'), 'failed {}', 'now', new Error('x', { cause: 1 }));
  logpane.setLevel('a', 'loud');`;

async function violationsIn(target) {
  await target.evaluate(axe.source);
  const { violations } = await target.evaluate(() => axe.run());
  return violations.flatMap(({ id, nodes }) =>
    nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
  );
}

for (const theme of ['light', 'dark']) {
  test(`passes axe-core in the ${theme} theme, wide and at 400 px`, async ({ page, site }) => {
    await page.goto(site.url);
    const devTools = await openDevTools(page);
    const panel = await devTools.show();
    await devTools.setTheme(theme);
    await expect(panel.locator('html')).toHaveCSS('color-scheme', theme);
    await expect(panel.getByText('does not use Logpane')).toBeVisible();
    expect(await violationsIn(panel)).toEqual([]);

    await page.goto(site.page('/app', SCRIPT));
    await devTools.resize(1200, 800);
    await levelOf(panel, 'shop.cart').selectOption('TRACE');
    await selectLogger(panel, 'security');
    await button(panel, 'Hide').click();
    await panel.getByRole('searchbox').fill('/d/ level>x');
    await panel.getByLabel('Format').selectOption('Text');
    await messagesIn(panel).last().click();
    expect(await violationsIn(panel)).toEqual([]);

    await tab(panel, 'Patterns').click();
    await button(panel, 'Wrap lines').click();
    await button(panel, 'Hide these lines').first().click();
    await button(panel, 'user=ann').click();
    expect(await violationsIn(panel)).toEqual([]);
    await chooseFromMenu(panel, 'as a column');
    await panel.getByRole('searchbox').fill('level:');
    await panel.getByRole('searchbox').press('ArrowDown');
    expect(await violationsIn(panel)).toEqual([]);
    await panel.getByRole('searchbox').fill('');

    await button(panel, 'Stored').click();
    await button(panel, 'Erase…').click();
    await devTools.resize(400, 800);
    await tab(panel, 'Events').click();
    expect(await violationsIn(panel)).toEqual([]);
    await messagesIn(panel).last().click();
    expect(await violationsIn(panel)).toEqual([]);
    const overflowing = () =>
      [...document.querySelectorAll('button, input, select')].filter(
        (each) => each.getBoundingClientRect().right > innerWidth,
      ).length;
    expect(await panel.evaluate(overflowing)).toBe(0);

    await page.emulateMedia({ colorScheme: theme });
    await openViewer(page);
    expect(await violationsIn(page)).toEqual([]);
    await page.locator('input[type=file]').setInputFiles(['e2e/fixtures/export-v1.ndjson', 'e2e/fixtures/log4j.log']);
    await messagesIn(page).nth(2).click();
    expect(await violationsIn(page)).toEqual([]);
  });
}

test('works by keyboard', async ({ page, site }) => {
  await page.goto(site.page('/app', SCRIPT));
  const panel = await openPanel(page);
  await expect(levelOf(panel, 'shop.cart')).toBeVisible();
  const press = async (...keys) => {
    for (const key of keys) await panel.page().keyboard.press(key);
  };

  await panel.getByLabel('Find or add a logger').focus();
  await press('Tab', 'End', 'ArrowLeft', 'ArrowLeft');
  await expect(levelOf(panel, 'shop.cart')).toHaveCount(0);
  await press('ArrowRight', 'ArrowDown', 'Tab');
  await expect(levelOf(panel, 'shop.cart')).toBeFocused();
  await press('w', 'Tab', 'Space');
  await expect(panel.getByText('2 edits')).toBeVisible();
  expect(await page.evaluate(`log.isEnabled('info')`)).toBe(false);

  await press('Control+f');
  await expect(panel.getByRole('searchbox')).toBeFocused();
  await panel.getByRole('slider').focus();
  await press('Tab', 'ArrowUp', 'ArrowUp');
  const details = panel.getByRole('region', { name: 'Details' });
  await expect(details).toContainText('at WARN');
  await press('Escape');
  await expect(details).toHaveCount(0);
});
