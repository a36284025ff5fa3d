import { runInnerSuite } from '../support/inner-suite.ts';
import { expect, test } from '../support/test.ts';
import { serveTestedShop } from '../support/tested-shop.ts';

const SPEC = `import { expect, test } from 'logpane/playwright';
  test.use({ logpane: { failOn: 'level>=error' } });
  test('opens', async ({ page, logs }) => {
    await page.goto('/plain');
    await expect(logs).toHaveLogged('"shop ready"');
  });
  test('pays', async ({ page, logs }) => {
    await page.goto('/plain');
    await page.getByRole('button', { name: 'Pay' }).click();
    await expect(logs).toHaveLogged('TypeError');
  });`;

test('only a failed test gets a report and a digest, and they explain it', async ({ site }) => {
  await serveTestedShop(site);
  const { tests } = await runInnerSuite(test.info().outputPath(), SPEC, { use: { baseURL: site.url } });
  expect(tests.opens).toMatchObject([{ status: 'passed', attachments: [] }]);
  const [{ error, digest, events }] = tests.pays;
  expect(error).toMatch(/failOn forbids.*TypeError.*src\/checkout\.ts:4:/s);
  expect(digest).toMatch(/^1 error:.*Click getByRole.*answered 402/s);
  expect(events.map(({ logger }) => logger)).toEqual(
    expect.arrayContaining(['test.step', 'browser.http', 'test.failure']),
  );
});
