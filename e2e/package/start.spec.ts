import { spawn } from 'node:child_process';
import { messagesIn, until } from '../support/devtools.ts';
import { expect, test } from '../support/test.ts';

test('with no display, npm start prints an address that shows the demo with the panel', async ({ page }) => {
  test.skip(process.platform !== 'linux', 'Other systems always have a display.');
  const server = spawn(process.execPath, ['scripts/start.mjs'], {
    env: { ...process.env, DISPLAY: '', WAYLAND_DISPLAY: '' },
  });
  let printed = '';
  server.stdout.on('data', (text) => (printed += text));
  try {
    const url = await until(() => printed.match(/http\S+\?panel/)?.[0]);
    const scripts = [];
    page.on('request', (request) => request.resourceType() === 'script' && scripts.push(request.url()));
    await page.goto(url.replace('?panel', ''));
    await page.getByRole('button', { name: 'Add Black tea' }).click();
    // The app's bundler has left the panel in a chunk of its own.
    const code = (await Promise.all(scripts.map(async (each) => (await page.request.get(each)).text()))).join();
    expect([code.includes('logpane.rescue'), code.includes('Fold away')]).toEqual([true, false]);

    await page.goto(url);
    await page.getByRole('button', { name: 'Add Apricot jam' }).click();
    await expect(messagesIn(page).last()).toHaveText('added Apricot jam');
  } finally {
    server.kill();
  }
});
