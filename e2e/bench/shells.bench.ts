import { readdirSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { button } from '../support/devtools.ts';
import { expect, test } from '../support/test.ts';
import { longestOf, median, openBench, rounded, shareOf, traceTasks, verdict } from './support.ts';

const ROUNDS = 5;

/** A page script: resolves with the page's clock once the list is drawn, whole, with at least this many rows. */
function drawn(rows) {
  return new Promise((resolve) => {
    function look() {
      const root = document.querySelector('logpane-panel')?.shadowRoot ?? document;
      const grid = root.querySelector('[aria-label=Events][aria-busy=false]:has(.event)');
      if (grid?.getAttribute('aria-rowcount') >= rows) resolve(performance.now());
      else requestAnimationFrame(look);
    }
    look();
  });
}

/** The milliseconds from the start of `action` until that. */
const timeOf = (page, action, rows) =>
  page.evaluate(`(async (start) => (${action}, (await (${drawn})(${rows})) - start))(performance.now())`);

const STORED = `[...document.querySelector('logpane-panel').shadowRoot.querySelectorAll('button')]
  .find(({ textContent }) => textContent === 'Stored').click()`;

async function withStoredEvents(page, site) {
  await openBench(page, site, 'shells');
  await page.evaluate('fill(100_000)');
}

test('the panel in the page, with 100,000 stored events', async ({ page, site }) => {
  await withStoredEvents(page, site);
  const inRun = await timeOf(page, 'openPanel()', 1);
  verdict('it opens in 1 s in the run that logged them', inRun < 1000, `${rounded(inRun)} ms`);
  const [openings, readings] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    await page.reload();
    await page.evaluate('stream(100, 0.1)');
    openings.push(await timeOf(page, 'openPanel()', 10));
    await expect(button(page, 'Stored')).toBeEnabled();
    readings.push(await timeOf(page, STORED, 100_000));
  }
  verdict('it opens in 1 s after a reload', median(openings) < 1000, `${rounded(median(openings))} ms`);
  verdict('Stored then lists them all in 0.7 s', median(readings) <= 700, `${rounded(median(readings))} ms`);
  const sizeOf = (file) => rounded(gzipSync(readFileSync(`dist/runtime/panel/${file}`)).length / 1000);
  const common = readdirSync('dist/runtime/panel').find((file) => file.startsWith('common'));
  console.log(
    `Gzipped, the entry is ${sizeOf('index.js')} kB and the panel ${rounded(sizeOf('page.js') + sizeOf(common))} kB`,
  );
});

test('the panel in the page, at 1,000 events/s', async ({ page, site, browser }) => {
  await withStoredEvents(page, site);
  await page.reload();
  await page.evaluate('openPanel().then(() => stream(1000, 2))');
  const [thread] = await traceTasks(browser, () => page.evaluate('stream(1000, 30)'));
  await expect(page.getByTestId('count')).toHaveText('32,000 events');
  verdict('no task over 50 ms', thread.longest <= 50, longestOf(thread));
  verdict('the page and the panel take at most 10% of the main thread', thread.cpu <= 3000, shareOf(thread, 30));
});

test('a report of 100,000 events', async ({ page, site, browser }) => {
  await withStoredEvents(page, site);
  await page.reload();
  const path = test.info().outputPath('report.html');
  const [thread] = await traceTasks(browser, async () => {
    const took = await page.evaluate(async () => {
      const start = performance.now();
      window.report = await createReport();
      return performance.now() - start;
    });
    console.log(`Made in ${rounded(took)} ms`);
  });
  console.log(`The longest task meanwhile: ${longestOf(thread)}`);
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.evaluate(
      `Object.assign(document.createElement('a'), { href: URL.createObjectURL(report), download: 'r' }).click()`,
    ),
  ]);
  await download.saveAs(path);
  const times = [];
  for (let round = 0; round < ROUNDS; round++) {
    await page.goto('about:blank');
    await page.goto(pathToFileURL(path).href);
    times.push(await page.evaluate(drawn, 100_000));
  }
  const megabytes = rounded(readFileSync(path).length / 1e6);
  verdict('it opens in 3 s', median(times) < 3000, `${rounded(median(times))} ms for ${megabytes} MB`);
});
