import { execFileSync } from 'node:child_process';
import { createWriteStream, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { pathToFileURL } from 'node:url';
import { createGzip, gzipSync } from 'node:zlib';
import { DATA_START, GENERATOR } from '../../panel/engine/report-format.ts';
import { launchWithExtension, openViewer, test } from '../support/devtools.ts';
import { noisyEvents } from '../support/noisy-log.ts';
import { needDebian } from '../wide/support/programs.ts';
import { rounded, traceTasks, verdict } from './support.ts';

const NOISY = noisyEvents();

/** Lines of about 110 bytes in a layout of Log4j's that lnav knows too, four to a second. */
function* textLog(count) {
  for (let start = 0; start < count; start += NOISY.length) {
    yield NOISY.map(([time, level, logger, message]) => {
      const when = new Date(time + start * 250).toISOString().replace('T', ' ').replace('.', ',').slice(0, -1);
      return `${when} [main] ${level.padEnd(5)} ${logger.replace(/.*\./, '')} - ${message}\n`;
    }).join('');
  }
}

function* repeating(start, text, size) {
  const piece = text.repeat(Math.ceil(1e6 / text.length));
  yield start;
  for (let written = 0; written < size; written += piece.length) yield piece;
}

async function write(name, pieces, ...steps) {
  const path = test.info().outputPath(name);
  await pipeline(pieces, ...steps, createWriteStream(path));
  return path;
}

/** The same code runs more slowly in an extension's process. */
const VIEWERS = {
  'viewer.html': (page) => page.goto(pathToFileURL('dist/runtime/viewer.html').href),
  "the extension's viewer": openViewer,
};

/** Opens a file in a fresh viewer. Gives the milliseconds to its first rows and to its end, and the megabytes then held. */
async function timeOpening(path, open = VIEWERS['viewer.html']) {
  const context = await launchWithExtension();
  const page = await context.newPage();
  await open(page);
  const spin = () => page.evaluate('for (const end = Date.now() + 500; Date.now() < end; );');
  const [{ pid }] = await traceTasks(context.browser(), spin);
  await page.evaluate(() => {
    const frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    const chosen = new Promise((resolve) => addEventListener('change', () => resolve(performance.now()), true));
    window.took = chosen.then(async (start) => {
      let first: number | undefined;
      do {
        await frame();
        if (document.querySelector('.event')) first ??= performance.now() - start;
      } while (document.querySelector('progress, [aria-busy=true]'));
      return { first, whole: performance.now() - start };
    });
  });
  const cdp = await context.newCDPSession(page);
  await cdp.send('Performance.enable', { timeDomain: 'threadTicks' });
  await page.locator('input[type=file]').setInputFiles(path);
  const took = await page.evaluate('took');
  const { metrics } = await cdp.send('Performance.getMetrics');
  const cpu = metrics.find(({ name }) => name === 'TaskDuration').value * 1000;
  const status = process.platform === 'linux' ? readFileSync(`/proc/${pid}/status`, 'utf8') : '';
  const megabytes = rounded(Number(/RssAnon:\s*(\d+)/.exec(status)?.[1]) * 0.001024);
  const [count, alerts] = [
    await page.getByTestId('count').textContent(),
    await page.getByRole('alert').allTextContents(),
  ];
  await context.close();
  return { ...took, cpu, megabytes, count, alert: alerts.join(' ') };
}

/** lnav indexes the file and counts its lines, with nothing on screen. */
function timeLnav(path) {
  const home = test.info().outputPath('lnav');
  mkdirSync(home, { recursive: true });
  const command = ['lnav', '-n', '-c', ';SELECT count(*) FROM all_logs', path];
  const args = ['-f', '%e %M', '-o', `${home}/time`, ...command];
  const lines = execFileSync('/usr/bin/time', args, { env: { ...process.env, HOME: home }, encoding: 'utf8' });
  const [seconds, kilobytes] = readFileSync(`${home}/time`, 'utf8').split(' ').map(Number);
  return `${seconds} s and ${rounded(kilobytes * 0.001024)} MB for ${/\d+/.exec(lines)?.[0]} lines`;
}

const seconds = (milliseconds) => `${rounded(milliseconds / 1000)} s`;

for (const [name, open] of Object.entries(VIEWERS))
  test(`a text log of 100,000 and of 1,000,000 lines in ${name}, beside lnav`, async () => {
    needDebian('lnav', 'time');
    const results = [];
    for (const count of [100_000, 1_000_000]) {
      const path = await write('app.log', textLog(count));
      const result = await timeOpening(path, open);
      results.push(result);
      console.log(
        `       ${result.count}, ${rounded(statSync(path).size / 1e6)} MB: ${seconds(result.whole)}, ${seconds(result.cpu)} of the main thread's CPU`,
      );
      console.log(`       lnav: ${timeLnav(path)}`);
      rmSync(path);
    }
    const [small, { first, whole, megabytes, count }] = results;
    verdict('1,000,000 lines open in 8 s', whole <= 8000 && count === '1,000,000 events', seconds(whole));
    verdict('in 200 MB private', megabytes <= 200, `${megabytes} MB`);
    verdict('the first rows show within 0.5 s', first <= 500, seconds(first));
    const ratio = whole / small.whole;
    verdict('ten times the lines take at most twelve times as long', ratio <= 12, `${rounded(ratio)} times`);
  });

test('what is no log, or unpacks without end, is refused', async () => {
  const bomb = await write('junk.gz', repeating([...textLog(1)][0].split('\n')[0], '\njunk', 1.2e9), createGzip());
  const report = test.info().outputPath('report.html');
  const parts = [readFileSync(bomb), gzipSync('')].map((part) => part.toString('base64'));
  writeFileSync(report, `${GENERATOR}${DATA_START}1,${parts.join()}`);
  for (const [name, make] of Object.entries({
    '308 MB of binary data': () => write('large.log', repeating('', '\u0000\u0001\u0002\u0003', 308e6)),
    '308 MB of one JSON object': () => write('large.log', repeating('{"features":[', '[1,2],', 308e6)),
    '308 MB of XML with no event': () => write('large.log', repeating('<Events>', '<Row id="1"/>', 308e6)),
    'a gzip of one event and 1.2 GB of junk': () => bomb,
    'a report that unpacks to 1.2 GB': () => report,
  })) {
    const path = await make();
    const { whole, alert } = await timeOpening(path);
    verdict(`${name} is refused within a second`, whole <= 1000 && /failed/.test(alert), `${rounded(whole)} ms`);
    rmSync(path);
  }
});
