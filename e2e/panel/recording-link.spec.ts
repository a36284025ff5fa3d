import { pathToFileURL } from 'node:url';
import { customerApp, LINK, saveWith } from '../support/customer.ts';
import { button, levelOf, messagesIn } from '../support/devtools.ts';
import { handOn } from '../support/hand.ts';
import { MARKUP } from '../support/page-panel.ts';
import { expect, test } from '../support/test.ts';

test.use({ viewport: { width: 390, height: 700 }, hasTouch: true });

test('a customer records with a link on a phone, and the file shows their words and that span', async ({
  page,
  site,
}) => {
  const app = customerApp(site);
  const { tap } = handOn(page);
  await page.goto(`${app}?q=a%20b+c&${LINK}&z#/cart`);
  await expect(page.getByRole('region')).toContainText('for up to 30 minutes');
  expect(page.url()).toBe(`${app}?q=a%20b+c&z#/cart`);
  await page.reload();
  await expect(button(page, 'Start recording')).toBeVisible();
  expect(await page.evaluate(`[log.isEnabled('DEBUG'), localStorage['logpane.recording-link']]`)).toEqual([
    false,
    undefined,
  ]);

  await tap(button(page, 'Start recording'));
  await page.waitForFunction(() => log.isEnabled('DEBUG'));
  await page.reload();
  await tap(button(page, 'Pay'));
  await expect(page).toHaveTitle('Refused');
  await tap(button(page, 'Stop'));
  await page.waitForFunction(() => !log.isEnabled('DEBUG'));
  await page.evaluate(`log.info('afterwards')`);
  await page.getByRole('textbox').fill(MARKUP[0]);
  await tap(page.getByText('See what the file holds'));
  await expect(page.getByRole('dialog')).toContainText('paying with {cardNumber: "[REDACTED]"}');
  await expect(button(page, 'Send')).toHaveCount(0);

  const path = test.info().outputPath('report.html');
  const messages = await saveWith(page, path, tap);
  expect(messages[0]).toBe(MARKUP[0]);
  expect(messages.filter((message) => /^(first line|visit|afterwards|click)/.test(message))).toEqual([
    'first line',
    'visit',
    'click button "Pay"',
  ]);
  await tap(button(page, 'Close'));
  await expect(page.locator('logpane-report, logpane-recording, logpane-spacer')).toHaveCount(0);
  expect(
    await page.evaluate(`[troubles, Object.keys(localStorage).filter((key) => /until|recording/.test(key))]`),
  ).toEqual([[], []]);

  await page.goto(pathToFileURL(path).href);
  await expect(page.getByRole('region', { name: 'Description' })).toHaveText(MARKUP[0]);
  await expect(messagesIn(page).filter({ hasText: 'refused' })).toBeVisible();
  await tap(page.getByRole('tab', { name: 'Loggers' }));
  await expect(levelOf(page, 'shop.cart')).toHaveValue('DEBUG');
});
