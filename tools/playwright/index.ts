// `logpane/playwright`
import {
  test as base,
  expect as baseExpect,
  type Expect,
  type ExpectMatcherState,
  type MatcherReturnType,
  type PlaywrightTestArgs,
  type PlaywrightTestOptions,
  type PlaywrightWorkerArgs,
  type PlaywrightWorkerOptions,
  type TestType,
} from '@playwright/test';
import { watchContexts } from './internals.ts';
import { toHaveLogged } from './matcher.ts';
import { TestLogs } from './test-logs.ts';
import type { LogpaneOptions, Logs } from './types.ts';

export type { LogpaneOptions, Logs };

/** The time that the fixture has of its own, so that a test which has used up its time still gets a report. */
const TIMEOUT = 60_000;

/** Playwright's `test`, with the option `logpane` and the fixture `logs`. A failed test gets its log attached. */
export const test: TestType<
  PlaywrightTestArgs & PlaywrightTestOptions & { logpane: LogpaneOptions; logs: Logs },
  PlaywrightWorkerArgs & PlaywrightWorkerOptions
> = base.extend<{ logpane: LogpaneOptions; logs: Logs }>({
  logpane: [{}, { option: true, box: true }],
  // It asks for no page, so a test that needs no browser starts none.
  logs: [
    async ({ logpane, playwright }, use, testInfo) => {
      const logs = new TestLogs(logpane, testInfo);
      const stop = watchContexts(playwright, {
        runAfterCreateBrowserContext: (context) => logs.watch(context),
        runBeforeCloseBrowserContext: (context) => logs.beforeClose(context, false),
      });
      await use(logs);
      stop();
      await logs.end();
    },
    { auto: true, box: true, timeout: TIMEOUT },
  ],
  context: [
    async ({ context, logs }, use) => {
      await logs.watch(context);
      await use(context);
      await (logs as TestLogs).beforeClose(context, true);
    },
    { scope: 'test', box: true, timeout: TIMEOUT },
  ],
});

/** Playwright's `expect`, with `toHaveLogged`. */
export const expect: Expect<{
  /** Waits until a page has logged a match of the search. With `not`, it checks what has been logged so far. */
  toHaveLogged(
    this: ExpectMatcherState,
    logs: Logs,
    search: string,
    options?: { timeout?: number },
  ): Promise<MatcherReturnType>;
}> = baseExpect.extend({ toHaveLogged });
