import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { parseLines } from '../support/ndjson.ts';
import { expect } from '../support/test.ts';
import { bridgeTo, freePort, test } from './support/daemon.ts';
import { ALL, expectOneEntry, flushUntil, logThroughOutage, openApp } from './support/outage.ts';
import { needDebian } from './support/programs.ts';
import { readOutput } from './support/read-output.ts';
import { appenderRecipe, recipe } from './support/recipe.ts';

test.beforeAll(() => needDebian('rsyslog', 'websockify'));

const TEMPLATES = ['FileFormat', 'TraditionalFileFormat', 'SyslogProtocol23Format'];

/** rsyslog, at its default size of a message, writing what it has parsed as JSON lines. */
async function startRsyslog(daemons) {
  const { folder } = daemons;
  const port = await freePort();
  const fields = { severity: 'syslogseverity-text', facility: 'syslogfacility-text', app: 'app-name', text: 'msg' };
  writeFileSync(
    `${folder}/rsyslog.conf`,
    `global(workDirectory="${folder}")
    module(load="imtcp")
    module(load="mmpstrucdata")
    template(name="json" type="list") {
      constant(value="{")
      ${Object.entries(fields)
        .map(([key, name]) => `property(outname="${key}" name="${name}" format="jsonf") constant(value=",")`)
        .join('\n')}
      property(outname="time" name="timereported" dateFormat="rfc3339" format="jsonf") constant(value=",")
      property(outname="data" name="$!rfc5424-sd" format="jsonf") constant(value="}\\n")
    }
    ruleset(name="web") {
      action(type="mmpstrucdata")
      action(type="omfile" file="${folder}/out.log" template="json")
      ${TEMPLATES.map((name) => `action(type="omfile" file="${folder}/${name}" template="RSYSLOG_${name}")`).join('\n')}
    }
    input(type="imtcp" address="127.0.0.1" port="${port}" ruleset="web")`,
  );
  const args = ['-n', '-f', `${folder}/rsyslog.conf`, '-i', `${folder}/pid`];
  const daemon = await daemons.start({ command: '/usr/sbin/rsyslogd', args, port });
  const records = () =>
    existsSync(`${folder}/out.log`) ? parseLines(readFileSync(`${folder}/out.log`, 'utf8').replace(/[^\n]*$/, '')) : [];
  return { daemon, records, url: await bridgeTo(daemons, port) };
}

test("the manual's recipe keeps an event's level, logger, run, seq and context", async ({ page, site, daemons }) => {
  const { folder } = daemons;
  const [port, bridge] = [await freePort(), await freePort()];
  const configuration = recipe('Syslog', 'text', { 5140: port, '/var/log/web.log': `${folder}/web.log` });
  const bridgeCommand = recipe('Syslog', 'sh', { '8514 127.0.0.1:5140': `${bridge} 127.0.0.1:${port}` });
  writeFileSync(`${folder}/rsyslog.conf`, configuration);
  const args = ['-n', '-f', `${folder}/rsyslog.conf`, '-i', `${folder}/pid`];
  await daemons.start({ command: '/usr/sbin/rsyslogd', args, port });
  await daemons.start({ command: 'sh', args: ['-c', bridgeCommand], port: bridge });
  await openApp({ page, site }, appenderRecipe('Syslog', { 'wss://logs.example.com': `ws://127.0.0.1:${bridge}` }));
  await page.evaluate(() => log.with({ user: 'ann' }).trace('two\nlines'));
  const written = () => (existsSync(`${folder}/web.log`) ? readFileSync(`${folder}/web.log`, 'utf8') : '');
  await flushUntil(page, written).toContain('lines\n');
  expect(written()).toMatch(
    /^\S+ \S+ \S+ shop \w+-\w+ - \[log@32473 level="TRACE" logger="app" seq="1" thread="main"]\[mdc@32473 user="ann"] two\\nlines\n$/,
  );
});

test('rsyslog parses each field, and no text makes a second record', async ({ page, site, daemons }) => {
  const { url, records } = await startRsyslog(daemons);
  const forged = '<9>1 2020-01-01T00:00:00Z host forged - - - forged';
  await page.clock.setFixedTime('2031-02-03T04:05:06.789Z');
  await openApp({ page, site }, `logpane.syslogAppender({ url: '${url}', appName: 'shop', facility: 'USER' })`);
  await page.evaluate((forged) => {
    log.with({ user: 'ann "A" ]\\' }).warn('thé 😀');
    log.error('failed', new RangeError('far\naway'));
    log.info(`a\n${forged}\n${forged.length} ${forged}\0`);
    log.info('{} {}', '😀'.repeat(4000), `${forged.length} ${forged}`);
    log.with({ big: 'x'.repeat(9000) }).debug('large context');
    log.fatal('last');
  }, forged);
  await flushUntil(page, () => records().at(-1)?.text).toBe('last');
  expect(records()).toMatchObject([
    { severity: 'warning', facility: 'user', time: '2031-02-03T04:05:06.789Z', text: 'thé 😀' },
    { severity: 'err', text: expect.stringMatching(/^failed\\nRangeError: far\\naway\\n.*at /) },
    { severity: 'info', text: expect.stringContaining(`a\\n${forged}`) },
    { text: expect.stringMatching(/^😀{1900,}…\[cut\]$/u) },
    { severity: 'debug', text: 'large context…[cut]' },
    { severity: 'alert' },
  ]);
  expect(new Set(records().map(({ app }) => app))).toEqual(new Set(['shop']));
  expect(JSON.parse(records()[0].data)).toMatchObject({
    'log@32473': { logger: 'app', level: 'WARN' },
    'mdc@32473': { user: 'ann "A" ]\\' },
  });
});

test("rsyslog's own files and websockify's output open", async ({ page, site, daemons }) => {
  const { url } = await startRsyslog(daemons);
  await openApp({ page, site }, `logpane.syslogAppender({ url: '${url}', appName: 'shop', hostName: 'web1' })`);
  await page.evaluate(() => log.warn('slow'));
  for (const name of TEMPLATES) {
    const path = `${daemons.folder}/${name}`;
    await flushUntil(page, () => (existsSync(path) ? readFileSync(path, 'utf8') : '')).toContain('slow\n');
    expect(await readOutput(readFileSync(path, 'utf8')), name).toMatchObject([
      { message: 'slow', context: { hostname: 'web1' } },
    ]);
  }
  const lines = daemons.started[0].output().trimEnd().split('\n');
  expect(await readOutput(daemons.started[0].output())).toHaveLength(lines.length);
});

test('20,000 events reach rsyslog through its restart and a reload', async ({ page, site, daemons }) => {
  const { url, records, daemon } = await startRsyslog(daemons);
  const texts = () => [...new Set(records().map(({ text }) => text))].sort((a, b) => a - b);
  const sockets = [];
  page.on('websocket', (socket) => sockets.push(socket));
  await openApp({ page, site }, `logpane.syslogAppender({ url: '${url}' })`);
  // Syslog has no receipt, so what is on the wire when the daemon stops is lost. Here nothing is.
  const stop = () => daemon.stop().then(() => expect.poll(() => sockets.every((each) => each.isClosed())).toBe(true));
  await logThroughOutage(page, { ...daemon, stop }, () => flushUntil(page, () => texts().length).toBe(10_000));
  await flushUntil(page, () => texts().length).toBe(ALL.length);
  expect(texts()).toEqual(ALL);
});

test('events wait at a wrong address, and a plain socket server gets another layout', async ({
  page,
  site,
  daemons,
}) => {
  const port = await freePort();
  const url = await bridgeTo(daemons, port);
  await openApp({ page, site }, `logpane.syslogAppender({ url: '${url}', layout: logpane.patternLayout('%p %m%n') })`);
  await expectOneEntry(
    page,
    'two\nlines',
    /wait for another try: The socket closed with code 1011 \(Failed to connect/,
  );
  let text = '';
  const server = createServer((socket) => socket.on('data', (data) => (text += data)).unref()).listen(
    port,
    '127.0.0.1',
  );
  await flushUntil(page, () => text).toBe('INFO two\\nlines\n');
  server.close();
});
