import { readFileSync } from 'node:fs';
import { parseLines } from './support/ndjson.ts';
import { numbers, receive } from './support/receiver.ts';
import { exported, exportedMessages, NEVER_OPENS, troublesOf } from './support/store.ts';
import { expect, test } from './support/test.ts';

// The script-tag build of the first release, which gives `Logpane`. Today's build is `logpane`.
const RELEASE = `<script>${readFileSync('e2e/fixtures/logpane-v1.min.js', 'utf8').replaceAll('</script', '<\\/script')}</script>`;

const setUp = (copy) => `{
  const setup = ${copy}.defaultSetup();
  const appenders = { ...setup.appenders, console: { append() {} }, server: ${copy}.httpAppender({ url: '/logs' }) };
  ${copy}.configure({ ...setup, appenders, root: { level: 'INFO', appenders: Object.keys(appenders) } });
}`;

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

for (const first of ['Logpane', 'logpane'])
  for (const configurer of ['Logpane', 'logpane']) {
    const nameOf = (copy) => (copy === 'Logpane' ? 'the first release' : "today's copy");
    test(`in one page, ${nameOf(first)} comes first and ${nameOf(configurer)} configures`, async ({ page, site }) => {
      const receiver = receive(site);
      const printed = [];
      page.on('console', (message) => message.type() === 'info' && printed.push(message.text()));
      const script = `${first}.getLogger('early'); ${setUp(configurer)}
        logpane.getContext().configure({ ...${configurer}.defaultSetup(), appenders: { ...${configurer}.defaultSetup().appenders, server: logpane.getContext().getAppender('server') },
          root: { level: 'INFO', appenders: ['console', 'store', 'panel', 'server'] } });
        for (const copy of [Logpane, logpane]) {
          copy.ThreadContext.put('user', 'ann');
          copy.setLevel('app', 'DEBUG');
          copy.getLogger('app').info(copy.getMarker('AUDIT'), 'paid {}', copy.lazy(() => ({ token: 't' })));
          const undo = copy.captureConsole();
          console.info('%s', 'captured');
          copy.getLogger('app').info('beside');
          undo();
        }`;
      await page.goto(site.page('/app', script, RELEASE));
      await page.evaluate('logpane.flush()');
      const paid = { message: 'paid {token: "[REDACTED]"}', marker: 'AUDIT', context: { user: 'ann' } };
      const each = [paid, { message: 'captured' }, { message: 'beside' }];
      expect(await exported(page)).toMatchObject([...each, ...each]);
      const oldExport = await page.evaluate(async () => (await Logpane.exportLogs()).text());
      expect(parseLines(oldExport)).toEqual(await exported(page));
      expect(receiver.events()).toMatchObject([...each, ...each]);
      expect(printed.map((line) => line.match(/paid|captured|beside/)?.[0]).join()).toBe(
        'paid,captured,beside,paid,captured,beside',
      );
      expect(await troublesOf(page)).toEqual([]);
    });
  }
