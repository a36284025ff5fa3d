import { expect, test } from 'vitest';
import { consoleAppender, defaultSetup } from '../index.ts';
import { eventOf, isolate, record } from '../testing/harness.ts';

const { redact } = defaultSetup();

isolate();

class Money {
  #text;
  constructor(text) {
    this.#text = text;
  }
  toString() {
    return this.#text.trim();
  }
}

test.each([
  ['a class with only private fields', new Money('4.50 EUR'), '4.50 EUR'],
  ['one whose text has a secret', new Money('token=abc'), 'token=[REDACTED]'],
  ['one whose toString throws', new Money(), 'Money {}'],
  ['one that has fields to show', Object.assign(new Money('1'), { id: 1 }), 'Money {id: 1}'],
  ['a class with nothing to show', new (class Empty {})(), 'Empty {}'],
  ['an AbortSignal', AbortSignal.abort('left'), 'AbortSignal {reason: "left", aborted: true}'],
  ['an AbortController', new AbortController(), 'AbortController {signal: AbortSignal {aborted: false}}'],
  ['a File', new File(['abc'], 'a.txt'), 'File(a.txt, 3 bytes)'],
  ['a Blob', new Blob(['abc']), 'Blob(3 bytes)'],
  [
    'a MessageEvent',
    new MessageEvent('message', { data: { id: 1, token: 't' } }),
    'MessageEvent {type: "message", data: {id: 1, token: "[REDACTED]"}}',
  ],
])('%s says what it holds', (_name, value, text) => {
  for (const template of ['{}', '%s'])
    expect(eventOf((log) => log.info(template, value), { redact }).message).toBe(text);
});

test('an error keeps what its getters give, but for a secret', () => {
  class HttpError extends Error {
    get status() {
      return 404;
    }
    get token() {
      return 'abc';
    }
    retry() {}
  }
  const thrown = new (class NotFound extends HttpError {})('gone');
  expect(eventOf((log) => log.error('failed', thrown), { redact }).error).toEqual({
    $type: 'NotFound',
    name: 'Error',
    message: 'gone',
    stack: expect.any(String),
    status: 404,
    token: '[REDACTED]',
  });
});

test.each([
  [true, new Response('', { headers: { 'content-type': 'text/plain' } })],
  [true, new Request('https://shop.test/')],
  [true, new MessageEvent('message', { data: 'hello' })],
  [false, new Response('', { headers: { 'x-auth-token': 'abc' } })],
  [false, new Request('https://shop.test/?token=abc')],
  [false, new MessageEvent('message', { data: { token: 'abc' } })],
])('the console gets the live object only if it holds no secret: %s, case %#', (isLive, value) => {
  record({ redact, appenders: { out: consoleAppender() } }).log.error('{}', value);
  expect(console.error.mock.calls[0].includes(value)).toBe(isLive);
});
