import { numbers, receive } from '../support/receiver.ts';
import { releaseScript, setUp, testBeside } from '../support/releases.ts';
import { exportedMessages, NEVER_OPENS, troublesOf } from '../support/store.ts';
import { expect, test } from '../support/test.ts';

const RELEASE = releaseScript(1);

test('what the first release stored, queued and left in localStorage is exported and sent', async ({ page, site }) => {
  const receiver = receive(site);
  receiver.answer = () => ({ status: 503 });
  const old = `${setUp('Logpane')}
    window.write = (from, to) => { for (let index = from; index < to; index++) Logpane.getLogger('app').info('{}', index); };`;
  await page.goto(site.page('/old', old, RELEASE));
  await page.evaluate('write(0, 2000); Logpane.flush()');
  await page.goto(site.page('/brief', `${NEVER_OPENS} ${old} write(2000, 3000); location.href = '/';`, RELEASE), {
    waitUntil: 'commit',
  });
  await page.waitForURL(`${site.url}/`);
  const keys = await page.evaluate('Object.keys(localStorage).join()');
  expect([keys.includes('logpane.rescue.1:'), keys.includes('logpane-outbox:')]).toEqual([true, true]);

  // Its batches are larger than this, and do not say where each event ends.
  receiver.answer = ({ body }) => ({ status: body.length > 8000 ? 413 : 200 });
  await page.goto(site.page('/new', setUp('logpane')));
  expect(await exportedMessages(page)).toEqual(numbers(3000));
  await expect.poll(() => [...new Set(receiver.messages())], { timeout: 60_000 }).toEqual(numbers(3000));
  expect(await troublesOf(page)).toEqual([]);

  await page.evaluate(`logpane.getLogger('app').info('{}', 3000)`);
  expect(await exportedMessages(page)).toEqual(numbers(3001));
});

testBeside(1);
