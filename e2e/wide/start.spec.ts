import { readFileSync } from 'node:fs';
import { shell } from '../support/command.ts';
import { messagesIn, selectLogger } from '../support/devtools.ts';
import { expect, test } from '../support/test.ts';

test('with no display, npm start prints an address that shows the demo with the panel, and links it', async ({
  page,
}) => {
  test.skip(process.platform !== 'linux', 'Other systems always have a display.');
  const sh = shell({ cwd: process.cwd() });
  try {
    await page.goto(await sh.node('scripts/start.mjs').printed(/http\S+\?panel/));
    await page.getByRole('button', { name: 'Add Apricot jam' }).click();
    await expect(messagesIn(page).last()).toHaveText('added Apricot jam');
    await selectLogger(page, 'shop.cart');
    await expect(page.getByRole('list', { name: 'Silent calls' })).toHaveText(
      /DEBUG the cart has {} kinds.*cart\.ts:20/,
    );

    await sh.run('level', 'shop.cart', 'debug');
    await expect(page.getByRole('list', { name: 'Silent calls' })).toBeHidden();
    await page.reload();
    await page.getByRole('button', { name: 'Add Black tea' }).click();
    const { stdout } = await sh.run('search', 'logger:shop.cart');
    expect(stdout).toMatch(/^.*added Apricot jam.*\n.*added Black tea.*\n.*DEBUG shop.cart - the cart has 1 .*\n$/);
  } finally {
    await sh.remove();
  }
});

test("the demo's build has the panel in a chunk of its own, and nothing of the link", () => {
  const html = readFileSync('dist/demo/index.html', 'utf8');
  const code =
    html + [...html.matchAll(/"(\/assets\/[^"]+\.js)"/g)].map(([, file]) => readFileSync(`dist/demo${file}`, 'utf8'));
  expect(
    ['logpane.rescue', 'Fold away', '@logpane/', '"shop.cart","DEBUG"'].filter((text) => code.includes(text)),
  ).toEqual(['logpane.rescue']);
});
