import { pathToFileURL } from 'node:url';
import { button, messagesIn } from '../support/devtools.ts';
import { handOn, pointOf } from '../support/hand.ts';
import { strictApp } from '../support/page-panel.ts';
import { expect, test } from '../support/test.ts';

test('past its capacity the oldest events go, the list says so, and any row can be reached', async ({ page, site }) => {
  // The panel in the page has the lowest capacity.
  await page.goto(strictApp(site));
  await page.evaluate('openPanel()');
  await page.getByRole('searchbox').evaluate((box) => {
    const line = (index) => `{"time":"2030-01-01T00:00:00Z","level":"INFO","logger":"a","message":"line ${index}"}\n`;
    const parts = Array.from({ length: 1051 }, (_, part) =>
      Array.from({ length: 1000 }, (_, index) => line(part * 1000 + index)).join(''),
    );
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(parts, 'large.ndjson'));
    box.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
  });
  await expect(page.getByRole('alert')).toContainText('Only the newest will be kept');
  const notice = page.getByText(/^The oldest .* events left the list, which holds 1,000,000/);
  await expect(notice).toBeVisible({ timeout: 200_000 });
  await expect(messagesIn(page).getByText('line 1050999')).toBeInViewport();
  const evicted = /[\d,]+/.exec(await notice.textContent())[0].replaceAll(',', '');
  await page.getByRole('grid').press('Home');
  await expect(messagesIn(page).first()).toHaveText(`line ${evicted}`);

  await page.getByRole('searchbox').fill('"line 777777"');
  await expect(messagesIn(page)).toHaveCount(1);
  await messagesIn(page).click();
  await button(page, 'Show surrounding events').click();
  await expect(messagesIn(page).getByText('line 777778')).toBeInViewport();
});

test('where the scroll bar is scaled, the wheel and the keys still move the list row by row', async ({ page }) => {
  await page.goto(pathToFileURL('dist/runtime/viewer.html').href);
  await page.evaluate(() => {
    const part = (start) => Array.from({ length: 1000 }, (_, index) => `line ${start + index}\n`).join('');
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(
      new File(
        Array.from({ length: 2000 }, (_, index) => part(index * 1000)),
        'large.log',
      ),
    );
    document.querySelector('main').dispatchEvent(new DragEvent('drop', { dataTransfer }));
  });
  const hand = handOn(page);
  const row = (index) => messagesIn(page).getByText(`line ${index}`, { exact: true });
  await expect(row(1_999_999)).toBeInViewport({ timeout: 200_000 });
  const [, before] = await pointOf(row(1_999_990));
  for (const pixels of [-100, 3]) await hand.wheel(row(1_999_990), pixels);
  await expect.poll(async () => Math.abs((await pointOf(row(1_999_990)))[1] - before - 97)).toBeLessThan(2);

  await hand.click(row(1_999_990));
  for (let index = 1_999_989; index > 1_999_940; index--) {
    await hand.press('ArrowUp');
    await expect(row(index)).toBeInViewport({ ratio: 0.8 });
  }
});
