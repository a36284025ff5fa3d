import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { button, expect, extensionUrl, messagesIn, openViewer, selectLogger, test } from '../support/devtools.ts';

const EXPORT = readFileSync('e2e/fixtures/export-v1.ndjson');

async function drop(page, name, bytes) {
  const dataTransfer = await page.evaluateHandle(
    ([name, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    },
    [name, [...bytes]],
  );
  await page.dispatchEvent('main', 'drop', { dataTransfer });
}

test("the toolbar icon's popup opens the viewer", async ({ page }) => {
  const { action } = JSON.parse(readFileSync('dist/extension/manifest.json', 'utf8'));
  const popup = await page.context().newPage();
  const [viewer] = await Promise.all([
    page.context().waitForEvent('page'),
    popup.goto(extensionUrl(action.default_popup), { waitUntil: 'commit' }),
  ]);
  await expect(viewer.getByText('Drop log files here')).toBeVisible();
  await Promise.all([viewer.close(), popup.close()]);
});

test('a dropped, gzipped export is browsed with no app running', async ({ page }) => {
  await drop(await openViewer(page), 'logs.ndjson.gz', gzipSync(EXPORT));
  await expect(messagesIn(page)).toHaveCount(8);
  await selectLogger(page, 'shop');
  await button(page, 'Focus').click();
  await page.getByRole('searchbox').fill('level>=notice');
  await expect(messagesIn(page)).toHaveText([/added 2/, /two↵lines TypeError: no cart/, /Audit/]);
  await messagesIn(page).nth(1).click();
  await expect(page.getByRole('region', { name: 'Details' })).toContainText('src/pay.ts:3');
});

test('skipped lines are reported by number, and a wrong file leaves the open one', async ({ page }) => {
  await drop(
    await openViewer(page),
    'logs.txt',
    Buffer.concat([Buffer.from('Here are the logs:\n\n'), EXPORT.subarray(0, -20)]),
  );
  await expect(messagesIn(page)).toHaveCount(7);
  await expect(page.getByText('Line 10 was skipped: it is cut off.')).toBeVisible();

  await drop(page, 'package.json', Buffer.from('{ "name": "shop" }\n'));
  await expect(page.getByRole('alert')).toContainText('This is one JSON object');
  await expect(messagesIn(page)).toHaveCount(7);
});
