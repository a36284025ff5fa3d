import { loadavg } from 'node:os';
import { bundleSize, DEFAULT_SETUP, WITH_ACTIVITY } from '../../scripts/bundle-size.mjs';
import { expect, test } from '../support/test.ts';
import { median, openBench, rounded, verdict } from './support.ts';

/** Each contender, and how many events it makes of a request. */
const CONTENDERS = { nothing: 0, 'Logpane at INFO': 1, 'Logpane at DEBUG': 2, "Sentry's breadcrumbs": 1 };
const WARM_UP = 2;
const ROUNDS = 9;

for (const isReal of [false, true]) {
  test(`activity: a request that ${isReal ? 'goes to a server' : 'is answered at once'}`, async ({ browser, site }) => {
    const pages = [];
    for (const name of Object.keys(CONTENDERS)) {
      const page = await openBench(await browser.newPage(), site, 'activity');
      await page.evaluate(([name, isReal]) => start(name, isReal), [name, isReal]);
      const cdp = await page.context().newCDPSession(page);
      await cdp.send('Performance.enable', { timeDomain: 'threadTicks' });
      const cpu = async () =>
        (await cdp.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'ThreadTime').value;
      pages.push({ name, page, cpu, times: [] });
    }
    for (const path of await pages[0].page.evaluate('PATHS')) site.route(path, '{}');
    for (let round = -WARM_UP; round < ROUNDS; round++) {
      for (const { name, page, cpu, times } of pages) {
        await page.evaluate('prepare()');
        const before = await cpu();
        const { recorded, requests } = await page.evaluate('round()');
        if (round >= 0) times.push((((await cpu()) - before) * 1e6) / requests);
        expect(recorded, name).toBe(requests * CONTENDERS[name]);
      }
    }
    const [base, ...others] = pages.map(({ times }) => median(times));
    console.log(`With no capture: ${rounded(base)} µs of the main thread's CPU. Load: ${loadavg()[0]}`);
    console.table(
      Object.fromEntries(others.map((time, at) => [pages[at + 1].name, { 'µs more': rounded(time - base) }])),
    );
    verdict('at most 50 µs for a request at INFO', others[0] - base <= 50, `${rounded(others[0] - base)} µs`);
    for (const { page } of pages) await page.close();
  });
}

test('activity: gzipped sizes', async () => {
  const sentry = (integrations) => `import * as Sentry from '@sentry/browser';
    const options = { transport: Sentry.makeFetchTransport, stackParser: Sentry.defaultStackParser };
    new Sentry.BrowserClient({ ...options, integrations: [${integrations}] }).init();`;
  const added = (await bundleSize(WITH_ACTIVITY)) - (await bundleSize(DEFAULT_SETUP));
  const client = await bundleSize(sentry(''));
  console.table({
    "import 'logpane/auto'": await bundleSize(`import 'logpane/auto';`),
    "Sentry's client alone": client,
    'what its breadcrumbs add': (await bundleSize(sentry('Sentry.breadcrumbsIntegration()'))) - client,
  });
  verdict('captureActivity() adds at most 4,000 bytes', added <= 4000, `${added} bytes`);
});
