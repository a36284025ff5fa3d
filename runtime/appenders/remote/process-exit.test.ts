import { execFile } from 'node:child_process';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { test } from 'vitest';

/** Runs a script in Node, beside a receiver whose `answer` gives the status of the nth request, or nothing to hang. */
async function run(script, answer = () => 200) {
  const taken = [];
  let requests = 0;
  const server = createServer(async (request, response) => {
    const lines = (await text(request)).trim().split('\n');
    const status = answer(++requests);
    if (status === 200) taken.push(...lines.map((line) => JSON.parse(line).message));
    if (status) response.writeHead(status).end();
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const program = `
    import { configure, flush, getLogger, httpAppender } from './dist/runtime/index.js';
    const out = httpAppender({ url: 'http://127.0.0.1:${server.address().port}/logs', delay: 600_000, timeout: 600_000 });
    configure({ appenders: { out }, root: { level: 'INFO', appenders: ['out'] } });
    const log = getLogger('app');
    ${script}`;
  const { error, stderr } = await new Promise((resolve) =>
    execFile(process.execPath, ['--input-type=module', '-e', program], { timeout: 25_000 }, (error, _out, stderr) =>
      resolve({ error, stderr }),
    ),
  );
  server.close().closeAllConnections();
  return { taken, requests, stderr, hasEnded: !error?.killed };
}

const each = (name, body) => test.concurrent(name, { timeout: 40_000 }, body);

/** Crashes once this many requests have been answered. */
const crashAfter = (answers) => `
  const native = fetch;
  let left = ${answers};
  globalThis.fetch = (...args) => native(...args).finally(() => --left || setTimeout(() => { throw new Error('crash'); }));
  setInterval(() => {}, 1000);`;

each('an ERROR goes at once, with what came before it, and the storm after it in one request', async ({ expect }) => {
  const { taken, requests, hasEnded } = await run(`${crashAfter(2)}
    log.info('before');
    log.fatal('last');
    await new Promise((resolve) => setImmediate(resolve));
    for (let index = 0; index < 20; index++) log.error('more');`);
  expect(taken).toEqual(['before', 'last', ...Array(20).fill('more')]);
  expect([requests, hasEnded]).toEqual([2, true]);
});

each('a process that would exit stays for another try', async ({ expect }) => {
  const { taken, stderr, hasEnded } = await run(`log.info('last')`, (nth) => (nth === 1 ? 503 : 200));
  expect([taken, hasEnded]).toEqual([['last'], true]);
  expect(stderr).not.toContain('undelivered');
});

each('the tries end, also one that gets no answer, and what is left is counted', async ({ expect }) => {
  const { stderr, hasEnded } = await run(`log.info('a'); log.info('b')`, (nth) => (nth === 1 ? 503 : undefined));
  expect(hasEnded).toBe(true);
  expect(stderr).toMatch(/\/logs were undelivered when the process ended: 2\n/);
});

for (const end of ['process.exit(0)', `throw new Error('crash')`]) {
  each(`what is unsent at ${end} is counted`, async ({ expect }) => {
    const { stderr } = await run(
      `log.info('sent'); await flush(); log.info('a'); log.error('b'); log.info('c'); ${end}`,
    );
    expect(stderr).toMatch(/undelivered when the process ended: 3\n/);
  });
}
