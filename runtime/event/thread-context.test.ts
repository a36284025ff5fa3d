import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import express from 'express';
import { expect, test, vi } from 'vitest';
import { consoleAppender, ThreadContext } from '../index.ts';
import { isolate, record, troubles } from '../testing/harness.ts';

isolate();

test('an event has the map and the stack of the time of its call', () => {
  const { log, events } = record();
  ThreadContext.put('user', 'ann');
  ThreadContext.put('plan', 'pro');
  ThreadContext.push('checkout');
  ThreadContext.push('pay');
  log.info('x');
  ThreadContext.remove('plan');
  expect(ThreadContext.pop()).toBe('pay');
  log.info('x');
  ThreadContext.clearAll();
  log.info('x');
  expect(events.map(({ context, contextStack }) => [context, contextStack])).toEqual([
    [{ user: 'ann', plan: 'pro' }, ['checkout', 'pay']],
    [{ user: 'ann' }, ['checkout']],
    [undefined, undefined],
  ]);
});

test('an empty context has nothing to give, not even what objects inherit', () => {
  expect([ThreadContext.pop(), ThreadContext.get('constructor')]).toEqual([undefined, undefined]);
});

test('with() adds to the ThreadContext and overrides it, for that logger alone', () => {
  const { log, events } = record();
  ThreadContext.put('user', 'ann');
  ThreadContext.put('step', 0);
  log.with({ order: 7, step: 1 }).with({ step: 2 }).info('x');
  log.info('x');
  expect(events.map(({ context }) => context)).toEqual([
    { user: 'ann', order: 7, step: 2 },
    { user: 'ann', step: 0 },
  ]);
});

test('with() follows await, where the ThreadContext has the last value put', async () => {
  const { log, events } = record();
  await Promise.all(
    [1, 2].map(async (order) => {
      const bound = log.with({ order });
      ThreadContext.put('last', order);
      await Promise.resolve();
      bound.info('x');
    }),
  );
  expect(events.map(({ context }) => context)).toEqual([
    { order: 1, last: 2 },
    { order: 2, last: 2 },
  ]);
});

test('run() returns what its function does, and keeps what is put and pushed inside', () => {
  const { log, events } = record();
  ThreadContext.put('app', 'shop');
  ThreadContext.push('outer');
  const result = ThreadContext.run({ id: 1 }, () => {
    ThreadContext.put('user', 'ann');
    ThreadContext.push('inner');
    ThreadContext.run({ id: 2 }, () => log.info('x'));
    log.info('x');
    ThreadContext.clearAll();
    return 'done';
  });
  expect(() => ThreadContext.run({ id: 3 }, () => JSON.parse('{'))).toThrow(SyntaxError);
  log.info('x');
  expect(result).toBe('done');
  expect(events.map(({ context, contextStack }) => [context, contextStack])).toEqual([
    [{ app: 'shop', id: 2, user: 'ann' }, ['outer', 'inner']],
    [{ app: 'shop', id: 1, user: 'ann' }, ['outer', 'inner']],
    [{ app: 'shop' }, ['outer']],
  ]);
});

test('run() with values that are no object reports that, and still calls its function', () => {
  expect(ThreadContext.run('r-1', () => 7)).toBe(7);
  expect(troubles()).toEqual(['ThreadContext.run() added no values: Error: Expected an object, not "r-1"']);
});

test('a copy of version 1 reads and writes the scope of run()', async () => {
  const old = new Function(`${readFileSync('e2e/fixtures/logpane-v1.min.js', 'utf8')}; return Logpane`)();
  const seen = await Promise.all(
    [1, 2].map((id) =>
      ThreadContext.run({ id }, async () => {
        old.ThreadContext.put('twice', id * 2);
        await Promise.resolve();
        return [old.ThreadContext.get('id'), ThreadContext.get('twice')];
      }),
    ),
  );
  expect([...seen, old.ThreadContext.get('twice')]).toEqual([[1, 2], [2, 4], undefined]);
});

test('each of 20 overlapping requests to Express has its own id', async () => {
  const { log, events } = record();
  const everyone = [];
  const app = express()
    .use((request, _response, next) => ThreadContext.run({ requestId: request.get('x-request-id') }, next))
    .use(express.json())
    .post('/', async (request, response) => {
      ThreadContext.put('user', request.body.user);
      await new Promise((resolve) => everyone.push(resolve) === 20 && everyone.reverse().map((go) => go()));
      log.info('{}', request.body.user);
      response.end();
    });
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  const post = (_, index) =>
    fetch(`http://127.0.0.1:${server.address().port}`, {
      method: 'POST',
      headers: { 'x-request-id': `r${index}`, 'content-type': 'application/json' },
      body: JSON.stringify({ user: index }),
    });
  await Promise.all(Array.from({ length: 20 }, post)).finally(() => server.close());
  expect(events).toHaveLength(20);
  for (const { context, args } of events) expect(context).toEqual({ requestId: `r${args[0]}`, user: args[0] });
});

test("a server's console shows the context, redacted, and still gets the objects", () => {
  const info = vi.spyOn(console, 'info').mockImplementation(() => {});
  const { log } = record({ appenders: { out: consoleAppender() }, redact: ['token'] });
  const cart = { items: 2 };
  log.with({ requestId: 'r-1', token: 'secret' }).info('paid {}', cart);
  log.info('idle');
  expect(info.mock.calls).toEqual([
    ['INFO shop.cart {requestId: "r-1", token: "[REDACTED]"} - paid {items: 2}', cart],
    ['INFO shop.cart - idle'],
  ]);
});
