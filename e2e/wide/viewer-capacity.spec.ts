import { button, expect, messagesIn, openViewer, test } from '../support/devtools.ts';

test('past its capacity the oldest events go, the list says so, and any row can be reached', async ({ page }) => {
  await openViewer(page);
  await page.evaluate(() => {
    const line = (index) => `{"time":"2030-01-01T00:00:00Z","level":"INFO","logger":"a","message":"line ${index}"}\n`;
    const parts = Array.from({ length: 1051 }, (_, part) =>
      Array.from({ length: 1000 }, (_, index) => line(part * 1000 + index)).join(''),
    );
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(parts, 'large.ndjson'));
    document.querySelector('main').dispatchEvent(new DragEvent('drop', { dataTransfer }));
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
