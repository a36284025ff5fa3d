// What passes between the script in a test's pages and the fixture. Both are of one build, so this needs no version.
import type { Hello, PageMessage } from '../../runtime/format/protocol.ts';

/** The key of `InPage` on the global object of a page or a worker. */
export const IN_PAGE = 'logpane.playwright';

export interface Levels {
  /** These win over the app's. Null makes a logger inherit. */
  exact: [logger: string, level: string | null][];
  /** These hold unless the app logs more already. */
  atLeast: [logger: string, level: string][];
}

export interface Settings {
  /** Names the binding, the workers' channel and what is left in localStorage. It is another in each test. */
  key: string;
  levels: Levels;
}

/** Messages of the bridge's protocol, from one context. */
export interface Parcel {
  hello: Hello;
  messages: PageMessage[];
  /** The number of the test's first event. The earlier ones are another test's, in a page that they share. */
  first: number;
  origin: string;
  isTop: boolean;
  /** By how many milliseconds the page's clock is ahead, as under `page.clock`. */
  skew: number;
}

export interface InPage {
  /** Returns the run, and whether a bridge has kept what was logged before this call. */
  start(settings: Settings): { run: string; hasBacklog: boolean };
  /** Sends all that has been logged. After a failure, also what an app that never called `configure()` still holds. */
  flush(hasFailed: boolean): Promise<void>;
  readText(url: string): Promise<string | undefined>;
}
