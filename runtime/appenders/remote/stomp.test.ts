import { once } from 'node:events';
import { expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { LoggerContext } from '../../index.ts';
import { isolate, troubles } from '../../testing/harness.ts';
import { stompAppender } from './stomp.ts';

isolate();

/** A broker that lets `answer` deal with each message. e2e/wide has the real ones, which cannot be made to do all this. */
async function connectTo(answer) {
  vi.stubGlobal('WebSocket', WebSocket);
  const taken = [];
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 }).on('connection', (socket) =>
    socket.on('message', (data) => {
      const [head, body] = `${data}`.slice(0, -1).split('\n\n');
      if (head.startsWith('CONNECT')) return socket.send('CONNECTED\nversion:1.2\n\n\0');
      answer({
        socket,
        body,
        take: () => taken.push(...body.match(/.+/g).map((line) => JSON.parse(line).message)),
        confirm: () => socket.send(`RECEIPT\nreceipt-id:${/^receipt:(.*)/m.exec(head)[1]}\n\n\0`),
        refuse(message) {
          socket.send(`ERROR\nmessage:${message}\n\n\0`);
          socket.close(1002);
        },
      });
    }),
  );
  await once(server, 'listening');
  const out = stompAppender({
    url: `ws://127.0.0.1:${server.address().port}`,
    destination: '/queue/logs',
    timeout: 2000,
  });
  const context = new LoggerContext('stomp');
  context.configure({ appenders: { out }, root: { level: 'INFO', appenders: ['out'] } });
  onTestFinished(() => {
    out.stop();
    server.close();
    vi.unstubAllGlobals();
  });
  function say(...messages) {
    for (const message of messages) context.getLogger('app').info(message);
    return context.flush();
  }
  return { say, taken, flushed: () => expect.poll(() => say().then(() => taken), { interval: 5, timeout: 10_000 }) };
}

test.each([
  ['an ERROR', ({ refuse }) => refuse('The buffer size limit of 8192 bytes has been exceeded')],
  ['a closed socket', ({ socket }) => socket.close(1000)],
])('an event that is answered with %s costs only itself', { timeout: 15_000 }, async (_, object) => {
  const { say, flushed } = await connectTo((frame) =>
    frame.body.length > 8192 ? object(frame) : [frame.take(), frame.confirm()],
  );
  await say('before', 'x'.repeat(9000), 'after');
  await flushed().toEqual(['before', expect.stringContaining('1 event was dropped: the broker'), 'after']);
});

test('a broker that refuses every message costs no event, whatever it says', async () => {
  let isFull = true;
  const { say, flushed } = await connectTo(({ refuse, take, confirm }) =>
    isFull ? refuse('The size of the queue is exceeded') : [take(), confirm()],
  );
  for (const message of 'abcdef') await say(message);
  isFull = false;
  await flushed().toEqual([...'abcdef']);
});

test('a broker that gives no receipts gets each event once', { timeout: 15_000 }, async () => {
  const { say, taken } = await connectTo(({ take }) => take());
  for (const message of 'abc') await say(message);
  await say();
  expect(taken).toEqual([...'abc']);
  expect(troubles()).toEqual([expect.stringContaining('gives no receipts')]);
});

test('a connection that dies in silence does not pass for a broker with no receipts', { timeout: 15_000 }, async () => {
  let isDead = true;
  const { say, flushed } = await connectTo(({ socket, take, confirm }) => {
    if (isDead) socket.pause();
    else [take(), confirm()];
    isDead = false;
  });
  await say('kept');
  await flushed().toEqual(['kept']);
});
