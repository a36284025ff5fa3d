import { readFileSync } from 'node:fs';
import { preview } from 'vite';
import { runInnerSuite } from '../support/inner-suite.ts';
import { expect, test } from '../support/test.ts';
import { serveTestedShop } from '../support/tested-shop.ts';
import { median, rounded, verdict } from './support.ts';

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 5);
const TESTS = 20;

const CONTENDERS = {
  'Playwright alone': { from: '@playwright/test' },
  'logpane/playwright': { from: 'logpane/playwright' },
  'With failOn': { from: 'logpane/playwright', use: { logpane: { failOn: 'level>=fatal' } } },
  "Playwright's tracing": { from: '@playwright/test', use: { trace: 'retain-on-failure' } },
};

const BUY = `await page.goto('/');
  await page.getByRole('button', { name: 'Sign in' }).click();
  for (const name of ['Add Sourdough loaf', 'Add Black tea', 'Check out']) await page.getByRole('button', { name }).click();
  await expect(page.getByRole('status')).toContainText(/\\d{4}/);`;

const PAY = `await page.goto('/plain');
  await page.getByLabel('Password').fill('tea');
  for (let count = 0; count < 3; count++) await page.getByRole('button', { name: 'Pay' }).click();
  await expect(page).toHaveTitle('Paid 690');`;

/** The CPU time of the child processes that have ended, browsers included. Only Linux tells. */
function childrenCpu() {
  if (process.platform !== 'linux') return Number.NaN;
  const [user, system] = readFileSync('/proc/self/stat', 'utf8').split(') ')[1].split(' ').slice(13);
  return (Number(user) + Number(system)) * 10;
}

async function runSuite({ from, use }, baseURL, steps) {
  const spec = `import { expect, test } from '${from}';
    for (let index = 0; index < ${TESTS}; index++) test('test ' + index, async ({ page }) => { ${steps} });`;
  const before = childrenCpu();
  const { tests, duration } = await runInnerSuite(test.info().outputPath(), spec, { use: { baseURL, ...use } });
  expect(Object.values(tests).map(([{ status }]) => status)).toEqual(Array(TESTS).fill('passed'));
  return { wall: duration, cpu: childrenCpu() - before };
}

/** The contenders take turns, and each is compared with Playwright alone in the same round. */
async function compare(baseURL, steps) {
  const names = Object.keys(CONTENDERS);
  const runs = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round < ROUNDS; round++)
    for (const name of round % 2 ? names.toReversed() : names)
      runs[name].push(await runSuite(CONTENDERS[name], baseURL, steps));
  const added = (name, key) =>
    rounded(median(runs[name].map((run, round) => (run[key] / runs[names[0]][round][key] - 1) * 100)));
  const row = (name) => ({
    'ms a test': rounded(median(runs[name].map(({ wall }) => wall)) / TESTS),
    '% added by the clock': added(name, 'wall'),
    '% added of CPU': added(name, 'cpu'),
  });
  console.table(Object.fromEntries(names.map((name) => [name, row(name)])));
  verdict('it adds under 5% to a passing suite', added(names[1], 'wall') < 5, `${added(names[1], 'wall')}%`);
}

test('a passing Playwright suite of the demo shop', async () => {
  const server = await preview({ configFile: 'e2e/demo/vite.config.ts', preview: { port: 0 } });
  await compare(server.resolvedUrls.local[0], BUY).finally(() => server.close());
});

test('a passing Playwright suite of an app with no Logpane', async ({ site }) => {
  await serveTestedShop(site);
  site.route('/pay', '{"total":{"cents":690}}');
  await compare(site.url, PAY);
});
