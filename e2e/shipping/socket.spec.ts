import { WebSocketServer } from 'ws';
import { expectRestored } from '../support/navigation.ts';
import { parseLines } from '../support/ndjson.ts';
import { numbers, sendTo } from '../support/receiver.ts';
import { expect, test } from '../support/test.ts';

function listen(site, onMessage = () => {}) {
  const server = new WebSocketServer({ server: site.server });
  const messages = [];
  server.on('connection', (socket) =>
    socket.on('message', (data) => {
      messages.push(...parseLines(data).map(({ message }) => message));
      onMessage(socket);
    }),
  );
  return { server, messages };
}

test.afterEach(({ context }) => context.close());

test('events go over one socket, and over a new one after the server has closed it', async ({ page, site }) => {
  const { server, messages } = listen(site);
  await page.goto(site.page('/app', sendTo(`webSocketAppender({ url: '/socket', protocols: 'logs' })`)));
  await page.evaluate((all) => say(...all), numbers(3000));
  await expect.poll(() => messages).toEqual(numbers(3000));
  const [socket, ...others] = server.clients;
  expect([socket.protocol, others]).toEqual(['logs', []]);
  await new Promise((resolve) => socket.on('close', resolve).close());
  await page.evaluate(() => say('again'));
  await expect.poll(() => messages.slice(3000)).toEqual(['again']);
});

test('events wait until the server takes connections', async ({ page, site }) => {
  await page.goto(site.page('/app', sendTo(`webSocketAppender({ url: '/socket' })`)));
  await page.evaluate(() => say('waited'));
  expect(await page.evaluate(() => troubles())).toEqual([expect.stringContaining('The socket closed with code 1006')]);
  const { messages } = listen(site);
  await expect.poll(() => messages).toEqual(['waited']);
});

test('with acknowledgements, a message that got no answer is sent again', async ({ page, site }) => {
  const { messages } = listen(site, (socket) => (messages.length === 1 ? socket.terminate() : socket.send('ok')));
  await page.goto(site.page('/app', sendTo(`webSocketAppender({ url: '/socket', acknowledged: true })`)));
  await page.evaluate(() => say('a'));
  await expect.poll(() => messages).toEqual(['a', 'a']);
  await page.evaluate(() => say('b'));
  expect(messages).toEqual(['a', 'a', 'b']);
});

test('the socket takes the last events, and keeps no page out of the back/forward cache', async ({ page, site }) => {
  const { server, messages } = listen(site);
  await page.goto(site.page('/app', sendTo(`webSocketAppender({ url: '/socket', delay: 60_000 })`)));
  await page.evaluate(() => say('early'));
  await page.evaluate(() => log.info('late'));
  await page.goto(site.otherUrl);
  await expect.poll(() => [messages, server.clients.size]).toEqual([['early', 'late'], 0]);
  await page.goBack({ waitUntil: 'commit' });
  await expectRestored(page, '/app');
  await page.evaluate(() => say('back'));
  await expect.poll(() => messages.at(-1)).toBe('back');
});
