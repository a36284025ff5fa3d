import type { BrowserContext } from '@playwright/test';
import type { Level } from '../../runtime/event/level.ts';

/** What `test.use({ logpane })` takes. */
export interface LogpaneOptions {
  /** Levels by logger, from the app's first line on. The root is `root`. They win over the app's own. */
  levels?: Record<string, Level>;
  /** What a retry logs at least. Default: `{ root: 'DEBUG', 'browser.http': 'TRACE' }`. `levels` win over these. */
  retryLevels?: Record<string, Level>;
  /** A search, such as `level>=error`. A test fails if one of its pages logs a match. */
  failOn?: string | undefined;
}

/** The log of all the pages, frames and workers of one test. */
export interface Logs {
  /** Sets a level in each of them, and in those that open later. With `null`, the logger inherits its level. */
  setLevel(logger: string, level: Level | null): Promise<void>;
  /** Adds a browser context that was made before the test, as in `beforeAll`. Others are watched already. */
  watch(context: BrowserContext): Promise<void>;
}
