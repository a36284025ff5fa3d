import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { Client } from '@stomp/stompjs';
import { WebSocket } from 'ws';
import { codeUnder } from '../support/docs.ts';
import { parseLines } from '../support/ndjson.ts';
import { expect } from '../support/test.ts';
import { bridgeTo, erlangOnLoopback, freePort, test } from './support/daemon.ts';
import { ALL, expectOneEntry, flushUntil, logThroughOutage, openApp } from './support/outage.ts';
import { needDebian } from './support/programs.ts';
import { anEvent, readOutput } from './support/read-output.ts';

const openStompApp = (app, options) =>
  openApp(app, `stompAppender({ ${options} })`, `import { stompAppender } from 'logpane/stomp';`);

/** Resolves once the broker has answered a few messages, while more are on their way. */
const whileSending = (page) =>
  new Promise((resolve) => {
    let answers = 0;
    page.on('websocket', (socket) => socket.on('framereceived', () => ++answers > 3 && resolve()));
  });

const inOrder = (messages) => [...new Set(messages)].sort((a, b) => a - b);

async function startRabbitMq(daemons) {
  needDebian('rabbitmq-server');
  const { folder } = daemons;
  const port = await freePort();
  writeFileSync(`${folder}/plugins`, '[rabbitmq_web_stomp].');
  writeFileSync(
    `${folder}/rabbitmq.conf`,
    `listeners.tcp = none\nstomp.listeners.tcp = none\nweb_stomp.tcp.ip = 127.0.0.1\nweb_stomp.tcp.port = ${port}\n`,
  );
  const env = {
    ...(await erlangOnLoopback(daemons, 'epmd')),
    RABBITMQ_NODENAME: 'logpane@localhost',
    RABBITMQ_DIST_PORT: `${await freePort()}`,
    RABBITMQ_CONFIG_FILE: `${folder}/rabbitmq.conf`,
    RABBITMQ_ENABLED_PLUGINS_FILE: `${folder}/plugins`,
    RABBITMQ_MNESIA_BASE: `${folder}/data`,
    RABBITMQ_LOG_BASE: `${folder}/log`,
  };
  const daemon = await daemons.start({ command: '/usr/lib/rabbitmq/bin/rabbitmq-server', env, port });
  const recipe = `${codeUnder('destinations.md', 'STOMP, and JMS brokers', 'text').replace(/^rabbitmq-plugins.*/, '')}
    rabbitmqctl set_permissions -p logs guest '.*' '.*' '.*'`;
  await promisify(execFile)('sh', ['-ec', `rabbitmqctl await_startup\n${recipe}`], {
    env: { ...process.env, ...env, PATH: `/usr/lib/rabbitmq/bin:${process.env.PATH}` },
  });
  return { daemon, url: `ws://127.0.0.1:${port}/ws` };
}

test('RabbitMQ gets 20,000 events through its restart and a reload, and none is lost to a wrong login', async ({
  page,
  site,
  daemons,
}) => {
  const { daemon, url } = await startRabbitMq(daemons);
  const events = [];
  /** The first one declares the queue. */
  const connect = () =>
    new Promise((resolve) => {
      const client = new Client({
        webSocketFactory: () => new WebSocket(url, 'v12.stomp'),
        connectHeaders: { login: 'guest', passcode: 'guest', host: 'logs' },
        heartbeatIncoming: 0,
        heartbeatOutgoing: 0,
        onConnect() {
          client.watchForReceipt('ready', () => resolve(client));
          client.subscribe('/queue/logs', ({ body }) => events.push(...parseLines(body)), { receipt: 'ready' });
        },
      });
      client.activate();
    });
  await (await connect()).deactivate();

  const options = `url: '${url}', destination: '/amq/queue/logs',
    connectHeaders: () => ({ login: 'browser', passcode: window.name || 'public', host: 'logs' })`;
  await openStompApp({ page, site }, options);
  const sending = whileSending(page);
  await logThroughOutage(page, daemon, () => sending);
  const consumer = await connect();
  const messages = () => inOrder(events.map(({ message }) => message));
  await flushUntil(page, () => messages().length).toBe(ALL.length);
  expect(messages()).toEqual(ALL);

  await page.evaluate(`name = 'wrong'`);
  await page.reload();
  await expectOneEntry(page, 'thé \0 waited', /wait for another try: the broker refused \(Bad CONNECT: Access refused/);
  await page.evaluate(`name = ''`);
  await flushUntil(page, () => events.at(-1).message).toBe('thé \0 waited');

  await openStompApp({ page, site }, `${options}, destination: '/exchange/misspelt'`);
  await expectOneEntry(page, 'waits', /wait for another try: the broker hung up.*Check destination/);
  await consumer.deactivate({ force: true });
});

test("behind websockify, ActiveMQ's JMS consumer gets 20,000 events through its restart and a reload", async ({
  page,
  site,
  daemons,
}) => {
  needDebian('activemq', 'default-jdk-headless', 'websockify');
  const [stomp, openWire] = [await freePort(), await freePort()];
  const java = [
    '-cp',
    '/usr/share/activemq/lib/*:/usr/share/activemq/lib/optional/*',
    'e2e/wide/fixtures/ActiveMq.java',
  ];
  const args = [...java, 'broker', daemons.folder, openWire, stomp];
  const daemon = await daemons.start({ command: 'java', args, port: stomp });
  await openStompApp(
    { page, site },
    `url: '${await bridgeTo(daemons, stomp)}', destination: '/queue/logs', bridged: true`,
  );
  const sending = whileSending(page);
  await logThroughOutage(page, daemon, () => sending);
  const consumed = promisify(execFile)('java', [...java, 'consumer', `${openWire}`, 'the last'], { maxBuffer: 1e8 });
  await page.evaluate(() => log.info('thé, the last'));
  const messages = parseLines((await consumed).stdout).map(({ message }) => message);
  expect(messages.pop()).toBe('thé, the last');
  expect(inOrder(messages)).toEqual(ALL);
  expect(await readOutput(daemon.output())).toContainEqual(anEvent({ level: 'WARN', logger: 'log4j' }));
});

test("RabbitMQ's own log opens", async ({ daemons }) => {
  await startRabbitMq(daemons);
  const written = () => readFileSync(`${daemons.folder}/log/logpane@localhost.log`, 'utf8');
  await expect.poll(written).toContain('Server startup complete');
  const text = written();
  const events = await readOutput(text);
  expect(events).toContainEqual(
    anEvent({ level: 'INFO', message: expect.stringContaining('Server startup complete') }),
  );
  expect(events).toHaveLength(text.match(/^\d{4}-.*\n/gm).length);
});
