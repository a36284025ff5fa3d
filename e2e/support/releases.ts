import { readFileSync } from 'node:fs';
import { parseLines } from './ndjson.ts';
import { receive } from './receiver.ts';
import { exported, troublesOf } from './store.ts';
import { expect, test } from './test.ts';

/** The script-tag build of a release, which gives `Logpane`. Today's build is `logpane`. */
export const releaseScript = (version) =>
  `<script>${readFileSync(`e2e/fixtures/logpane-v${version}.min.js`, 'utf8').replaceAll('</script', '<\\/script')}</script>`;

export const setUp = (copy) => `{
  const setup = ${copy}.defaultSetup();
  const appenders = { ...setup.appenders, console: { append() {} }, server: ${copy}.httpAppender({ url: '/logs' }) };
  ${copy}.configure({ ...setup, appenders, root: { level: 'INFO', appenders: Object.keys(appenders) } });
}`;

/** Tests a page in which a release runs beside today's copy, in each order. */
export function testBeside(version) {
  for (const first of ['Logpane', 'logpane'])
    for (const configurer of ['Logpane', 'logpane']) {
      const nameOf = (copy) => (copy === 'Logpane' ? `release ${version}` : "today's copy");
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
        await page.goto(site.page('/app', script, releaseScript(version)));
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
}
