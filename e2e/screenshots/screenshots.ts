import {
  appScript,
  button,
  expect,
  exportFrom,
  levelOf,
  messagesIn,
  openDevTools,
  openViewer,
  tab,
  test,
} from '../support/devtools.ts';
import { parseLines } from '../support/ndjson.ts';
import { noisyScript } from '../support/noisy-log.ts';

const FOLDER = process.env.SCREENSHOTS ?? 'docs/images';

async function screenshot(devTools, panel, name, theme) {
  await devTools.setTheme(theme);
  await expect(panel.locator('html')).toHaveCSS('color-scheme', theme);
  await devTools.window.mouse.move(0, 0);
  await devTools.window.screenshot({ path: `${FOLDER}/${name}.png` });
}

test('takes the screenshot of the patterns', async ({ page, site }) => {
  await page.goto(site.page('/app', appScript()));
  const devTools = await openDevTools(page);
  const panel = await devTools.show();
  await devTools.resize(1400, 700);
  await page.evaluate(`(async () => { logpane.setLevel('', 'DEBUG'); ${noisyScript()} })()`);
  await button(panel, 'Sort by count').click();
  await tab(panel, 'Patterns').click();
  await expect(panel.getByTestId('count')).toHaveText('2,000 events');
  await button(panel, 'Hide these lines').first().click();
  await screenshot(devTools, panel, 'patterns', 'light');
});

test('takes the screenshots of the docs', async ({ page, demo }) => {
  const press = (name) => page.getByRole('button', { name }).click();
  const checkOut = async (outcome) => {
    await press('Check out');
    await expect(page.getByRole('status')).toContainText(outcome);
  };
  await page.goto(demo);
  const devTools = await openDevTools(page);
  const panel = await devTools.show();
  await devTools.resize(1280, 520);
  const shoot = (name, theme) => screenshot(devTools, panel, name, theme);

  for (const name of ['Add Black tea', 'Add Whole milk', 'Add Whole milk']) await press(name);
  await checkOut('Thank you');
  await page.reload();
  for (const name of ['Sign in', 'Add Sourdough loaf', 'Add Apricot jam']) await press(name);
  await checkOut('declined');
  await levelOf(panel, 'shop.checkout').selectOption('DEBUG');
  await expect(panel.getByText('1 edit')).toBeVisible();
  await checkOut('declined');
  await expect(messagesIn(panel).filter({ hasText: 'the order failed' })).toHaveCount(2);

  await panel.getByTitle('shop.checkout.totals', { exact: true }).click();
  await messagesIn(panel).filter({ hasText: '45025' }).click();
  await panel.locator('summary', { hasText: 'Apricot jam' }).click();
  await shoot('panel', 'light');

  await panel.getByRole('searchbox').fill('level>=warn /order\\w*/');
  await messagesIn(panel).last().click();
  await shoot('panel-dark', 'dark');

  await devTools.resize(400, 700);
  await panel.getByRole('searchbox').fill('');
  await shoot('narrow-dark', 'dark');
  await devTools.resize(520, 910);
  await panel.getByTitle('security', { exact: true }).click();
  await shoot('narrow', 'light');

  const { bytes } = await exportFrom(panel);
  const viewer = await openViewer(await page.context().newPage());
  await viewer.setViewportSize({ width: 1200, height: 480 });
  const orders = parseLines(bytes).filter(({ message }) => message.includes('POST /api/orders'));
  const serverLine = ({ time, message }, index) => {
    const fields = { time: Date.parse(time) - 2, name: 'api.payments', reqId: index + 1 };
    const outcome = message.includes('402')
      ? { level: 40, msg: 'over the limit', cents: 45_425 }
      : { level: 30, msg: 'charged' };
    return `${JSON.stringify({ ...fields, ...outcome })}\n`;
  };
  await viewer.locator('input[type=file]').setInputFiles([
    { name: 'browser.ndjson', mimeType: 'text/plain', buffer: bytes.subarray(0, -40) },
    { name: 'server.log', mimeType: 'text/plain', buffer: Buffer.from(orders.map(serverLine).join('')) },
  ]);
  await expect(viewer.getByText('was skipped')).toBeVisible();
  await viewer.screenshot({ path: `${FOLDER}/viewer.png` });
});
