import { expect, test } from '../support/test.ts';
import { MIX, median, openBench, printTimes, rounded, verdict } from './support.ts';

const PEERS = ['loglevel', 'pino', 'consola', 'tslog', 'LogTape', 'log4javascript'];
const ROUNDS = 11;

/** What the last line of a batch must hold. */
const LAST = {
  json: {
    text: /"logger":"shop.area0.module49","message":"the cart was opened"/,
    primitives: /^\{"time":"[^"]{24}","level":"INFO".*1999.*ann/,
    small: /\{"id":207,"sku":"tea-207","price":211.5,"inStock":false\}/,
    large: /"orderId":1207.*"zip":"35207".*"ms":327/,
    weighted: /"orderId":1207/,
  },
  message: { primitives: /^item 1999 for ann$/, off: /^$/, offOne: /^$/ },
  pattern: { primitives: /^[\d-]{10} [\d:]{8},\d{3} INFO {2}shop.area0.module49 - item 1999 for ann\r?\n$/ },
};

/** Times the contenders in turns, each in a renderer of its own. Returns each one's nanoseconds for each kind of call. */
async function race({ browser, site }, output, kinds, names) {
  const entries = [];
  for (const name of names.filter((each) => process.env.BENCH_ONLY?.split(';').includes(each) ?? true)) {
    const page = await openBench(await browser.newPage(), site, 'calls');
    await page.evaluate((args) => prepare(...args), [name, output]);
    for (const kind of kinds) {
      await page.evaluate(`run('${kind}', 300)`);
      expect(await page.evaluate(`lines().at(-1) ?? ''`), name).toMatch(LAST[output][kind]);
    }
    entries.push({ name, page, times: kinds.map(() => []) });
  }
  for (let round = 0; round < ROUNDS; round++)
    for (const [index, kind] of kinds.entries())
      for (const { page, times } of entries) times[index].push(await page.evaluate(`run('${kind}', 100)`));
  for (const { page } of entries) await page.context().close();
  const results = Object.fromEntries(entries.map(({ name, times }) => [name, times.map(median)]));
  printTimes(results, kinds);
  return results;
}

test('the mix, to a JSON line', async ({ browser, site }) => {
  const results = await race({ browser, site }, 'json', MIX, [
    'Logpane',
    'Logpane, no layout declared',
    'Logpane, JSON.stringify(event)',
    ...PEERS,
  ]);
  const ratio = (name) => results[name].at(-1) / results.loglevel.at(-1);
  for (const name of Object.keys(results)) console.log(`${name}: ${rounded(ratio(name))} × loglevel`);
  verdict(
    "at most 2 × loglevel's time, and ahead of pino",
    ratio('Logpane') <= Math.min(2, ratio('pino')),
    `${rounded(ratio('Logpane'))} ×`,
  );
});

test('two values, to the message alone', async ({ browser, site }) => {
  const { Logpane, ...peers } = await race({ browser, site }, 'message', ['primitives'], ['Logpane', ...PEERS]);
  const ratio = Logpane[0] / Math.min(...Object.values(peers).flat());
  verdict("at most 1.5 × the best peer's time", ratio <= 1.5, `${rounded(ratio)} ×`);
});

test('a disabled call', async ({ browser, site, page }) => {
  // Each in pages of its own: a call site that has seen 50 loggers stays slower for one.
  for (const [kind, loggers] of Object.entries({ offOne: 'one logger', off: '50 loggers in turn' })) {
    const results = await race({ browser, site }, 'message', [kind], ['Logpane', 'logpane/api', ...PEERS]);
    const { Logpane, loglevel } = results;
    const more = Logpane[0] - loglevel[0];
    verdict(`within 1 ns of loglevel, with ${loggers}`, more <= 1, `${rounded(more)} ns more`);
    const extra = results['logpane/api'][0] - Logpane[0];
    verdict('logpane/api within 1 ns of that', extra <= 1, `${rounded(extra)} ns more`);
  }

  await openBench(page, site, 'calls');
  await page.evaluate(`prepare('Logpane', 'message'); run('off', 300)`);
  const cdp = await page.context().newCDPSession(page);
  await cdp.send('HeapProfiler.startSampling', { samplingInterval: 1024, includeObjectsCollectedByMinorGC: true });
  await page.evaluate(`loop('off', 10_000_000)`);
  const bytesUnder = ({ selfSize, children }) => children.reduce((sum, child) => sum + bytesUnder(child), selfSize);
  const bytes = bytesUnder((await cdp.send('HeapProfiler.stopSampling')).profile.head);
  verdict('no allocation', bytes < 100_000, `${bytes} bytes in all, around 10,000,000 calls`);
});

test('the pattern %d %-5p %c - %m%n', async ({ browser, site }) => {
  const results = await race({ browser, site }, 'pattern', ['primitives'], ['Logpane', 'log4javascript']);
  const ratio = results.log4javascript[0] / results.Logpane[0];
  verdict('3 × as fast as log4javascript', ratio >= 3, `${rounded(ratio)} ×`);
});

test('setLevel on the root with 10,000 loggers', async ({ page, site }) => {
  const times = await (await openBench(page, site, 'calls')).evaluate('timeSetLevel(10_000)');
  verdict(
    'under 16 ms',
    Math.max(...times) < 16,
    `median ${rounded(median(times))} ms, longest ${rounded(Math.max(...times))} ms`,
  );
});

test('masking of text made to be slow', async ({ page, site }) => {
  await openBench(page, site, 'calls');
  const growths = {};
  for (const piece of [
    'a',
    ':',
    'token',
    'token:',
    'token="',
    'token=\\',
    '\\',
    ' ',
    'eyJ',
    '-eyJ',
    'Bearer ',
    '--',
    '--token ',
    '<token></',
    '; name="token"--',
    '//a:@',
    '-----BEGIN ',
    'cookie: ',
  ])
    for (const start of ['', '=']) {
      const time = async (length) =>
        median(await page.evaluate((args) => [1, 2, 3].map(() => timeMasking(...args)), [start, piece, length]));
      growths[start + piece] = (await time(10_000)) / Math.max(1, await time(1000));
    }
  const [piece, growth] = Object.entries(growths).sort((a, b) => b[1] - a[1])[0];
  verdict('linear in the length', growth < 20, `at most ${rounded(growth)} × the time for 10 × the text, on ${piece}`);
});
