import { pathToFileURL } from 'node:url';
import { button, expect, levelOf, messagesIn, tab, test } from '../support/devtools.ts';

const FOLDER = process.env.SCREENSHOTS ?? 'docs/images';

const PLACES = {
  page: { viewport: { width: 1200, height: 760 }, colorScheme: 'light' },
  phone: { viewport: { width: 390, height: 760 }, colorScheme: 'dark', isMobile: true, hasTouch: true },
};

for (const [name, options] of Object.entries(PLACES))
  test(`takes the screenshots of the panel in a ${name}, and of its report`, async ({ browser, demo }) => {
    const page = await browser.newPage(options);
    const press = (label) => page.getByRole('button', { name: label }).click();
    await page.goto(`${demo}?panel`);
    await tab(page, 'Loggers').click();
    await levelOf(page, 'shop.checkout').selectOption('DEBUG');
    await press('Fold away');
    for (const label of ['Sign in', 'Add Sourdough loaf', 'Add Apricot jam', 'Check out']) await press(label);
    await expect(page.getByText('Your payment was declined.')).toBeVisible();
    if (process.env.SCREENSHOTS) await page.screenshot({ path: `${FOLDER}/${name}-folded.png` });
    await press('Show Logpane');
    if (name === 'phone') await tab(page, 'Events').click();
    await expect(messagesIn(page).filter({ hasText: 'the order failed' })).toBeVisible();
    await page.evaluate('scrollTo(0, 0)');
    await page.screenshot({ path: `${FOLDER}/${name}.png` });
    // The rest are to look at, and not in the docs.
    if (!process.env.SCREENSHOTS) return;
    await messagesIn(page).last().click();
    await page.screenshot({ path: `${FOLDER}/${name}-details.png` });

    await button(page, 'Close the panel').click();
    const [download] = await Promise.all([page.waitForEvent('download'), press('Report a problem')]);
    const path = test.info().outputPath('report.html');
    await download.saveAs(path);
    await page.emulateMedia({ colorScheme: options.colorScheme === 'dark' ? 'light' : 'dark' });
    await page.goto(pathToFileURL(path).href);
    await messagesIn(page).last().click();
    await page.screenshot({ path: `${FOLDER}/${name}-report.png` });
  });
