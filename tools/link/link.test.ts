import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, statSync } from 'node:fs';
import { get } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createServer } from 'vite';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { CLIENT_PATH, FEED_PATH, MAX_MESSAGE } from '../../panel/engine/session/link-wire.ts';
import { serveFiles } from '../cli/file-server.ts';
import { logpane } from '../plugin/vite.ts';
import { findLinks } from './link-file.ts';
import { LinkedSources } from './linked-sources.ts';
import { type Link, startLink } from './server.ts';

const home = realpathSync(mkdtempSync(join(tmpdir(), 'logpane-link-')));
const root = join(home, 'shop');
const APP = 'http://localhost:3000';
let link: Link;
let token: string;

beforeAll(async () => {
  for (const name of ['HOME', 'USERPROFILE']) vi.stubEnv(name, home);
  mkdirSync(join(root, 'src'), { recursive: true });
  link = await startLink({ root, allows: ({ origin }) => origin === APP });
  token = findLinks(root)[0].token;
});
afterAll(async () => {
  await link.close();
  expect(findLinks(root)).toEqual([]);
  rmSync(home, { recursive: true });
});

/** Resolves to the open socket, or to the status with which it was refused. */
const connect = (url, headers, protocol = []) =>
  new Promise((resolve) => {
    const socket = new WebSocket(url.replace('http', 'ws'), protocol, { headers });
    onTestFinished(() => socket.terminate());
    socket.on('error', () => {}).on('open', () => resolve(socket));
    socket.on('unexpected-response', (_request, { statusCode }) => resolve(statusCode));
  });

const request = (url, headers) =>
  new Promise((resolve) => get(url, { headers }, (response) => resolve(response.destroy().statusCode)));

test('the link is on loopback, and its token is in a file that only the user can read, found from the project alone', () => {
  const folder = join(home, '.cache/logpane/links');
  expect(link.url).toMatch(/^http:\/\/127\.0\.0\.1:/);
  if (process.platform !== 'win32')
    expect([folder, join(folder, readdirSync(folder)[0])].map((path) => statSync(path).mode & 0o777)).toEqual([
      0o700, 0o600,
    ]);
  expect([join(root, 'src'), home, folder].map((directory) => findLinks(directory).length)).toEqual([1, 1, 0]);
});

test('reading needs the token, and even with it the own Host and Origin', async () => {
  const url = link.url + CLIENT_PATH;
  expect(await connect(url, {})).toBe(403);
  expect(await connect(url, {}, 'guess')).toBe(403);
  expect(await connect(url, { origin: link.url })).toBe(403);
  expect(await connect(url, { origin: APP }, token)).toBe(403);
  expect(await connect(url, { host: 'other.test', origin: 'http://other.test' }, token)).toBe(403);
  expect(await request(link.url, { host: 'other.test' })).toBe(403);
  expect(await connect(url, { origin: link.url }, token)).toBeInstanceOf(WebSocket);
});

test("feeding needs the app's Origin or the token", async () => {
  const url = link.url + FEED_PATH;
  for (const headers of [{}, { origin: 'null' }, { origin: 'https://other.test' }, { origin: APP, host: 'other.test' }])
    expect(await connect(url, headers)).toBe(403);
  expect(await connect(url, { origin: APP })).toBeInstanceOf(WebSocket);
  expect(await connect(url, {}, token)).toBeInstanceOf(WebSocket);
});

test("a feed can neither read nor edit, and another site's script tag learns no edit", async () => {
  const client = await connect(link.url + CLIENT_PATH, {}, token);
  const command = JSON.stringify({ id: 1, command: { name: 'level', logger: 'secret.plan', level: 'debug' } });
  client.send(command);
  await once(client, 'message');
  const script = async (headers) => (await fetch(`${link.url}/link.js`, { headers })).text();
  expect(await script({ origin: APP })).toContain('secret.plan');
  for (const headers of [{}, { origin: 'https://other.test' }])
    expect(await script(headers)).not.toContain('secret.plan');

  for (const [message, code] of [
    [command, 1008],
    ['process.exit()', 1008],
    ['x'.repeat(MAX_MESSAGE + 1), 1009],
  ]) {
    const feed = await connect(link.url + FEED_PATH, { origin: APP });
    feed.send(message);
    expect(await new Promise((resolve) => feed.on('close', resolve))).toBe(code);
  }
});

test('the number of sockets is bounded', async () => {
  const sockets = await Promise.all(Array.from({ length: 21 }, () => connect(link.url + CLIENT_PATH, {}, token)));
  expect(sockets).toContain(503);
});

test('the hub keeps the newest events within its size, counts the others, and forgets what the app erases', () => {
  const sources = new LinkedSources(() => {});
  const peer = { document: '1', origin: APP, isTop: true };
  const source = sources.of(peer, { id: 'a' });
  const kept = () => [...sources.replay()].flatMap(({ message }) => (message?.type === 'events' ? message.from : []));
  for (let from = 0; from < 100; from += 10)
    sources.take(source, { type: 'events', from, count: 10, text: 'x'.repeat(7e6) }, 7e6);
  expect([kept(), sources.dropped]).toEqual([[50, 60, 70, 80, 90], 50]);
  sources.take(source, { type: 'state', state: { erased: [1, 100] } }, 100);
  expect(kept()).toEqual([]);
  for (let id = 0; id < 1000; id++)
    sources.take(sources.of(peer, { id }), { type: 'state', state: {} }, id < 500 ? 100 : 1e6);
  expect(sources.all.reduce((sum, { stateSize }) => sum + stateSize, 0)).toBeLessThanOrEqual(20e6);
  expect(sources.all.length).toBeLessThanOrEqual(200);
});

test("Vite's server takes only its own pages, and lets nobody read", async () => {
  const server = await createServer({
    root: join(root, 'src'),
    configFile: false,
    logLevel: 'error',
    plugins: [logpane({ link: true })],
    server: { host: '127.0.0.1', port: 0, allowedHosts: ['.shop.test'], cors: { origin: 'http://backend.test' } },
  });
  await server.listen();
  onTestFinished(() => server.close());
  const { origin } = new URL(server.resolvedUrls.local[0]);
  const feed = (headers) => connect(origin + FEED_PATH, headers);
  for (const headers of [
    {},
    { origin: APP },
    { origin: 'https://other.test' },
    { host: 'other.test', origin: 'http://other.test' },
  ])
    expect(await feed(headers)).toBe(403);
  for (const headers of [
    { origin },
    { origin: 'http://backend.test' },
    { host: 'm.shop.test', origin: 'http://m.shop.test' },
  ])
    expect(await feed(headers)).toBeInstanceOf(WebSocket);
  const script = async (headers) => (await fetch(`${origin}/@logpane/link`, { headers })).text();
  expect(await script({ origin })).toContain('logpaneLink.start');
  expect(await script({ origin: APP })).toMatch(/^console.warn\('Logpane: This page is not linked/);
  expect(await connect(origin + CLIENT_PATH, { origin }, findLinks(join(root, 'src'))[0].token)).toBe(403);
});

test("the viewer's events need the token, and the own Host and Origin", async () => {
  const { origin, hash } = new URL(await serveFiles(['e2e/fixtures/export-v2.ndjson'], {}));
  const events = (headers) => request(`${origin}/@logpane/events`, headers);
  const authorization = hash.slice(1);
  for (const headers of [{}, { authorization, host: 'other.test' }, { authorization, origin: APP }])
    expect(await events(headers)).toBe(403);
  expect(await events({ authorization })).toBe(200);
});
