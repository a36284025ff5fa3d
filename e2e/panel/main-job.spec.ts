import { readFileSync } from 'node:fs';
import { expect, exportFrom, levelOf, messagesIn, openPanel, test } from '../support/devtools.ts';
import { parseLines } from '../support/ndjson.ts';

test('finds the bug in the demo, and exports what was logged across a reload', async ({ page, demo }) => {
  const printed = [];
  page.on('console', (message) => printed.push(message.text()));
  await page.goto(demo);
  const panel = await openPanel(page);
  const lines = (text) => messagesIn(panel).filter({ hasText: text });
  const checkOut = async () => {
    await page.getByRole('button', { name: 'Check out' }).click();
    await expect(page.getByRole('status')).toHaveText('Your payment was declined.');
  };

  await test.step('the DEBUG line is absent', async () => {
    await page.getByRole('button', { name: 'Add Apricot jam' }).click();
    await checkOut();
    await expect(lines('the order failed')).toHaveCount(1);
    await expect(lines('cents each')).toHaveCount(0);
  });

  await test.step('DEBUG on its parent makes it appear', async () => {
    await expect(levelOf(panel, 'shop.checkout')).toHaveValue('Inherit');
    await levelOf(panel, 'shop.checkout').selectOption('DEBUG');
    await expect(panel.getByTitle('DEBUG, inherited from shop.checkout')).toBeVisible();
    await checkOut();
    await expect(lines('cents each')).toHaveText([/^45025 cents each for .*price: "450"/]);
  });

  await test.step("additivity off keeps it from the root's appenders", async () => {
    await panel.getByLabel('Additivity of shop.checkout', { exact: true }).uncheck();
    await expect(panel.getByRole('button', { name: 'shop.checkout.totals does not reach this panel' })).toBeVisible();
    await checkOut();
    await expect(lines('answered 402')).toHaveCount(3);
    await expect(lines('cents each')).toHaveCount(1);
    expect(printed.filter((text) => text.includes('cents each'))).toHaveLength(1);
  });

  await test.step('the panel reconnects after a reload', async () => {
    await page.reload();
    await page.getByRole('button', { name: 'Add Black tea' }).click();
    await expect(lines('added Black tea')).toHaveCount(1);
    await expect(levelOf(panel, 'shop.checkout')).toHaveValue('Inherit');
  });

  await test.step('the export has both runs, in order, each event once', async () => {
    const { name, bytes } = await exportFrom(panel);
    expect(name).toMatch(/^logpane-.*\.ndjson$/);
    const events = parseLines(bytes);
    const startsOf = (isWanted) =>
      events.filter(({ logger }) => isWanted(logger)).map(({ message }) => message.split(' ').slice(0, 2).join(' '));
    expect(startsOf((logger) => logger.startsWith('shop'))).toEqual([
      ...['opened', 'added Apricot'],
      ...['checking out', 'the order'],
      ...['checking out', '45025 cents', 'the order'],
      ...['opened', 'added Black'],
    ]);
    expect(startsOf((logger) => logger.startsWith('browser'))).toEqual([
      ...['load (navigate)', '#1 GET', 'click button'],
      ...[2, 3, 4].flatMap((request) => ['click button', `#${request} POST`]),
      ...['load (reload)', '#1 GET', 'click button'],
    ]);
    expect(new Set(events.map(({ run }) => run)).size).toBe(2);
  });
});

test('the built extension has no service worker or web-accessible file, and may only register a script', () => {
  const manifest = JSON.parse(readFileSync('dist/extension/manifest.json', 'utf8'));
  expect(Object.entries(manifest).filter(([key]) => /background|permissions|web_accessible/.test(key))).toEqual([
    ['permissions', ['scripting']],
    ['optional_host_permissions', ['*://*/*']],
  ]);
  expect(manifest.content_scripts).toHaveLength(1);
});

test('shows the lines to add on a page without the runtime, and leaves that page alone', async ({ page, site }) => {
  site.route('/plain', '<title>Plain</title><script>heard = []; onmessage = (e) => heard.push(e.data)</script>');
  await page.goto(`${site.url}/plain`);
  const panel = await openPanel(page);
  await expect(panel.getByText('This page does not use Logpane')).toBeVisible();
  await expect(panel.getByText("import 'logpane/auto';")).toBeVisible();
  expect(await page.evaluate(() => [heard, Object.getOwnPropertySymbols(window), localStorage.length])).toEqual([
    [],
    [],
    0,
  ]);

  await page.goto(
    site.page('/app', `logpane.configure(logpane.defaultSetup()); logpane.getLogger('app').info('started')`),
  );
  await expect(messagesIn(panel)).toHaveText(['started']);
});
