import type { ExpectMatcherState, MatcherReturnType } from '@playwright/test';
import { plural } from '../../panel/engine/format.ts';
import { findAll, findNearest, quoteFirst } from './search.ts';
import { TestLogs } from './test-logs.ts';
import type { Logs } from './types.ts';

/** In a flood, the log is searched no more often than this. */
const MIN_INTERVAL = 20;

const sleep = (delay: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, delay));

/** Waits until a page has logged a match of the search. With `not`, it checks what has been logged so far. */
export async function toHaveLogged(
  this: ExpectMatcherState,
  logs: Logs,
  search: string,
  { timeout = this.timeout }: { timeout?: number } = {},
): Promise<MatcherReturnType> {
  if (!(logs instanceof TestLogs)) throw new Error('toHaveLogged() is for the fixture logs, as in expect(logs)');
  const { heard } = logs;
  // As everywhere in Playwright, 0 is no limit.
  const deadline = timeout ? Date.now() + timeout : Number.POSITIVE_INFINITY;
  const query = await logs.readQuery(search, 'toHaveLogged()');
  if (this.isNot) await logs.flush();
  let found = findAll(query, heard);
  for (let searched = heard.log.length; !found.length && !this.isNot && !logs.hasEnded && Date.now() < deadline; ) {
    await sleep(MIN_INTERVAL);
    if (searched === heard.log.length) continue;
    searched = heard.log.length;
    found = findAll(query, heard);
  }

  function message(): string {
    if (found.length)
      return `Expected no event to match: ${search}\nFound ${plural(found.length, 'event')}:\n${quoteFirst(found)}`;
    const { length } = heard.log;
    const nearest = length
      ? `The nearest of ${plural(length, 'event')}:\n${quoteFirst(findNearest(query, heard))}`
      : 'Nothing was logged.';
    return `Expected an event to match: ${search}\nTimeout: ${timeout}ms\n\n${nearest}`;
  }

  const hint = this.utils.matcherHint('toHaveLogged', 'logs', 'search', { isNot: this.isNot });
  return { name: 'toHaveLogged', pass: found.length > 0, expected: search, message: () => `${hint}\n\n${message()}` };
}
