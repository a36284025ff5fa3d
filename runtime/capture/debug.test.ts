import createDebug from 'debug';
import { expect, onTestFinished, test, vi } from 'vitest';
import { captureDebug } from '../index.ts';
import { isolate, record } from '../testing/harness.ts';

isolate();

test('a namespace with its own log is captured, and that log gets what it got before', () => {
  const { context, messages } = record({ loggers: { quiet: 'OFF' } });
  const log = vi.fn();
  const [on, off, quiet, forced] = ['on', 'off', 'quiet', 'forced'].map((name) =>
    Object.assign(createDebug(name), { log }),
  );
  createDebug.enable('on*,quiet');
  onTestFinished(() => void createDebug.disable());
  forced.enabled = true;
  onTestFinished(captureDebug(createDebug, { context }));
  on('%d tea', 1);
  on.extend('cart')('jam');
  off('rice');
  quiet('oil');
  forced('salt');
  expect(messages()).toEqual(['1 tea', 'jam', 'rice', 'salt']);
  expect(log.mock.calls.map(([line]) => line)).toEqual(
    [/on.*%d tea/, /on:cart.*jam/, /quiet.*oil/, /forced.*salt/].map((line) => expect.stringMatching(line)),
  );
  expect(off.log).toBe(log);
});
