import { execFile } from 'node:child_process';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { WebSocketServer } from 'ws';
import { shared } from '../../host/shared.ts';
import {
  fileAppender,
  httpAppender,
  LoggerContext,
  otlpAppender,
  StatusLogger,
  webSocketAppender,
} from '../../index.ts';
import { backoff } from './courier.ts';
import { parseRetryAfter } from './http-transport.ts';

const troubles = () => StatusLogger.getStatusData().map(({ message }) => message);

beforeEach(() => {
  shared().status.clear();
  vi.spyOn(console, 'error').mockImplementation(() => {});
});

/** `answer` gives the status of each request, or nothing to leave it unanswered. */
async function listen(answer = () => 200) {
  const taken = [];
  const take = (body) => taken.push(...`${body}`.trim().split('\n').map(JSON.parse));
  const server = createServer(async (request, response) => {
    const body = await text(request);
    const status = answer();
    if (status === 200) take(body);
    if (status) response.writeHead(status).end();
  });
  new WebSocketServer({ server }).on('connection', (socket) => socket.on('message', take));
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  return { taken, url: `http://127.0.0.1:${server.address().port}/logs` };
}

function use(out) {
  const context = new LoggerContext('outbox');
  const isConfigured = context.configure({ appenders: { out }, root: { level: 'INFO', appenders: ['out'] } });
  onTestFinished(() => void context.configure({}));
  return { context, isConfigured, log: context.getLogger('app') };
}

const url = 'http://127.0.0.1/never-reached';

test.each([
  [() => httpAppender(), 'url is required'],
  [() => httpAppender(url), 'Expected an object with some of the keys url'],
  [() => httpAppender({ url, header: {} }), 'Unknown key "header"'],
  [() => otlpAppender({ url, layout: {} }), 'Unknown key "layout"'],
  [() => webSocketAppender({ url, headers: {} }), 'Unknown key "headers"'],
  [() => fileAppender({ maxBytes: 1 }), 'Unknown key "maxBytes"'],
  [() => otlpAppender(null), 'url is required'],
  [() => webSocketAppender({ url: '/logs' }), 'Outside a page it must be absolute'],
  [() => httpAppender({ url: 'ftp://127.0.0.1/' }), 'url must start with https: or http:'],
  [() => httpAppender({ url: 'http://a:b@127.0.0.1/' }), 'must not hold a user name'],
  [() => httpAppender({ url, headers: { 'x-a': 'one\ntwo' } }), 'invalid header value'],
  [() => httpAppender({ url, credentials: true }), 'credentials is'],
  [() => httpAppender({ url, delay: '5' }), 'delay is a whole number'],
  [() => httpAppender({ url, layout: 'json' }), 'layout has no format()'],
  [() => otlpAppender({ url, resource: { a: {} } }), 'resource is an object'],
  [() => fileAppender({ fileName: '../a.log' }), 'fileName is the name of a file'],
  [() => fileAppender({ directory: 'a/../b' }), 'directory is a path'],
  [() => fileAppender({ maxFiles: 0 }), 'maxFiles is a whole number'],
])('a mistake is reported by configure(): %s', (create, message) => {
  expect(use(create()).isConfigured).toBe(false);
  expect(troubles()).toEqual([expect.stringContaining(message)]);
});

test('without IndexedDB, events wait in memory within the limit, and a gap counts the others', async () => {
  let status = 503;
  const { taken, url } = await listen(() => status);
  const { log, context } = use(httpAppender({ url, maxQueueBytes: 20_000 }));
  for (let index = 0; index < 2000; index++) log.info('{}', index);
  await context.flush();
  status = 200;
  await context.flush();
  const [gap, ...kept] = taken;
  expect(gap).toMatchObject({ level: 'WARN', logger: 'logpane', data: { dropped: 2000 - kept.length } });
  expect(kept.map(({ args }) => args[0])).toEqual(kept.map((_, index) => gap.data.dropped + index));
  expect(JSON.stringify(taken).length).toBeLessThan(21_000);
});

test('flush() settles when the receiver never answers, and the events go with the next try', async () => {
  let status: number | undefined;
  const { taken, url } = await listen(() => status);
  const { log, context } = use(httpAppender({ url, timeout: 200 }));
  log.info('patient');
  await context.flush();
  await expect.poll(troubles).toEqual([expect.stringContaining('No answer in 200 ms')]);
  status = 200;
  await expect.poll(() => taken[0]?.message, { timeout: 20_000 }).toBe('patient');
});

test('headers that come as a promise are reported, and the events wait', async () => {
  const { taken, url } = await listen();
  let headers = Promise.resolve({});
  const { log, context } = use(httpAppender({ url, headers: () => headers }));
  log.info('kept');
  await context.flush();
  expect([taken, troubles()]).toEqual([[], [expect.stringContaining('headers gave a promise')]]);
  headers = {};
  await context.flush();
  expect(taken).toMatchObject([{ message: 'kept' }]);
});

test('an appender that is brought back after it has stopped works again', async () => {
  const { taken, url } = await listen();
  const out = httpAppender({ url });
  const { log, context } = use(out);
  log.info('one');
  context.configure({});
  await context.flush();
  context.configure({ appenders: { out }, root: { appenders: ['out'] } });
  log.error('two');
  await context.flush();
  expect(taken.map(({ message }) => message)).toEqual(['one', 'two']);
});

test.each([
  ['httpAppender', 200, ['last words']],
  ['webSocketAppender', 200, ['last words']],
])('Node exits by itself with %s and a receiver that answers %i', async (factory, status, messages) => {
  const { taken, url } = await listen(() => status);
  const script = `
    import { configure, getLogger, ${factory} } from './dist/runtime/index.js';
    globalThis.WebSocket ??= (await import('ws')).WebSocket;
    configure({ appenders: { out: ${factory}({ url: '${url}' }) }, root: { appenders: ['out'] } });
    getLogger('app').error('last words');`;
  await promisify(execFile)(process.execPath, ['--input-type=module', '-e', script], { timeout: 30_000 });
  await expect.poll(() => taken.map(({ message }) => message)).toEqual(messages);
});

test('the wait doubles up to a minute, and differs between clients', () => {
  for (const [failures, most] of [
    [1, 1000],
    [3, 4000],
    [5000, 60_000],
  ]) {
    const waits = Array.from({ length: 100 }, () => backoff(failures));
    expect(waits.every((wait) => wait >= most / 2 && wait <= most)).toBe(true);
    expect(new Set(waits).size).toBeGreaterThan(50);
  }
});

test('Retry-After is seconds or a date', () => {
  vi.setSystemTime('2030-01-01T00:00:00Z');
  onTestFinished(() => void vi.useRealTimers());
  const headers = ['120', 'Tue, 01 Jan 2030 00:00:30 GMT', 'Mon, 31 Dec 2029 00:00:00 GMT', 'soon', null];
  expect(headers.map(parseRetryAfter)).toEqual([120_000, 30_000, undefined, undefined, undefined]);
});
