// A shop declines an order, and the reason is in a DEBUG line of `logger`: the price is text. `frame` is the error's place in the source.
import { expect } from '@playwright/test';

const REASON = /DEBUG \S+ - 45025 cents each for .*price: "450"/;

export async function findFromShell(sh, { checkOut, logger, frame }) {
  const printed = async (...args) => (await sh.run(...args)).stdout;
  await checkOut();
  await expect.poll(() => printed('search', 'level>=error failed')).toMatch(frame);
  expect(await printed('patterns')).toMatch(/1 ERROR \S+ - the order failed/);
  expect(await printed('loggers')).toMatch(new RegExp(`${logger} +INFO`));
  expect(await sh.run('search', 'cents')).toMatchObject({ code: 1, stdout: '' });

  expect(await sh.run('level', logger, 'debug', '--for', '10m')).toMatchObject({ code: 0, stderr: '' });
  const following = sh.start('search', 'cents', '--follow', '--limit', '1');
  await checkOut();
  expect(await following.ended).toMatchObject({ code: 0, stdout: expect.stringMatching(REASON) });
  await sh.run('level', logger, 'reset');
}

/** It takes four calls. */
export async function findAsAgent(sh, { checkOut, logger, frame }) {
  const { call, client } = await sh.mcp();
  expect(await call('search', { query: 'level>=error failed' })).toMatch(frame);
  expect(await call('loggers')).toMatch(new RegExp(`${logger} +INFO`));
  expect(await call('set_level', { logger, level: 'DEBUG' })).toContain('is at DEBUG until');
  await checkOut();
  expect(await call('wait_for', { query: `logger:${logger}` })).toMatch(REASON);
  await client.close();
  await expect.poll(async () => (await sh.run('loggers')).stdout).toMatch(new RegExp(`${logger} +INFO`));
}
