import type { BrowserContext, TestInfo } from '@playwright/test';
import { plural } from '../../panel/engine/format.ts';
import { parseQuery, type Query } from '../../panel/engine/query/query.ts';
import type { Row } from '../../panel/engine/table/row.ts';
import { unknownName } from '../../runtime/core/nearest.ts';
import { STANDARD_LEVELS } from '../../runtime/event/level.ts';
import type { LogEvent } from '../../runtime/event/log-event.ts';
import { attachFailure } from './attachments.ts';
import { Heard } from './heard.ts';
import { levelsOf, toLevelEntry } from './levels.ts';
import { findAll, quoteFirst, readQuery } from './search.ts';
import { SourcePlaces } from './source-places.ts';
import { logSteps } from './steps.ts';
import type { LogpaneOptions, Logs } from './types.ts';
import { WatchedContext } from './watched-context.ts';
import type { Levels } from './wire.ts';

/** The fixture `logs`: one test's log, from its first page to its attachments. */
export class TestLogs implements Logs {
  readonly heard: Heard = new Heard();
  hasEnded = false;
  /** Apart from what the pages log, so that no search matches the step that makes it. */
  readonly #steps: LogEvent[] = [];
  readonly #contexts = new Map<BrowserContext, WatchedContext>();
  readonly #places = new SourcePlaces(this.heard, this.#contexts);
  readonly #collected = new Set<WatchedContext>();
  readonly #testInfo: TestInfo;
  readonly #failOn: string | undefined;
  #levels: Levels;
  #address: string | undefined;
  #browser = '';

  constructor(options: LogpaneOptions, testInfo: TestInfo) {
    this.#levels = levelsOf(options, testInfo.retry > 0);
    this.#failOn = options.failOn;
    this.#testInfo = testInfo;
    logSteps(testInfo, this.#steps);
  }

  async watch(context: BrowserContext): Promise<void> {
    if (this.#contexts.has(context)) return;
    const watched = new WatchedContext(context, this.heard, this.#levels);
    this.#contexts.set(context, watched);
    await watched.start();
  }

  async setLevel(logger: string, level: string | null): Promise<void> {
    const entry = toLevelEntry(logger, level);
    if (this.heard.sources.length) await this.#checkLevels([entry]);
    this.#levels = { ...this.#levels, exact: [...this.#levels.exact.filter(([name]) => name !== entry[0]), entry] };
    await Promise.all([...this.#contexts.values()].map((watched) => watched.setLevels(this.#levels)));
  }

  async flush(): Promise<void> {
    await Promise.all([...this.#contexts.values()].map((watched) => watched.flush()));
  }

  /** A search may name a level of the app's own, which is known once its configuration has been heard. */
  async readQuery(search: string, place: string): Promise<Query> {
    if (parseQuery(String(search), this.heard.levels).problem) await this.flush();
    return readQuery(search, this.heard, place);
  }

  /** Takes what can be had only while a context is open. A test that passes, and has no `failOn`, pays nothing here. */
  async beforeClose(context: BrowserContext, isTestOver: boolean): Promise<void> {
    const watched = this.#contexts.get(context);
    if (!watched || watched.isClosed || this.#collected.has(watched)) return;
    this.#collected.add(watched);
    if (!isTestOver || this.#failOn !== undefined || this.#customLevels(this.#allLevels()).length)
      await watched.flush();
    if (!isTestOver || this.#hasFailed() || (await this.#forbidden().catch(() => [])).length)
      await this.#collect(context, watched, isTestOver);
    watched.isMuted = isTestOver;
  }

  async #collect(context: BrowserContext, watched: WatchedContext, isTestOver: boolean): Promise<void> {
    this.#address = context.pages().at(-1)?.url() ?? this.#address;
    const browser = context.browser();
    if (browser) this.#browser = `${browser.browserType().name()} ${browser.version()}`;
    if (isTestOver) {
      await watched.flush(true);
      await watched.readStashes();
    }
    await this.#places.loadMaps();
  }

  /** Attaches the log if the test has failed. Throws if it fails here. */
  async end(): Promise<void> {
    for (const context of this.#contexts.keys()) await this.beforeClose(context, true);
    this.hasEnded = true;
    const failure = await this.#check().catch((thrown: Error) => thrown);
    try {
      if ((failure || this.#hasFailed()) && this.#contexts.size)
        await attachFailure(this.#testInfo, {
          heard: this.heard,
          steps: this.#steps,
          places: this.#places,
          page: { address: this.#address, browser: this.#browser },
          failure,
        });
    } finally {
      await Promise.all([...this.#contexts.values()].map((watched) => watched.stop()));
    }
    if (failure) throw failure;
  }

  #hasFailed(): boolean {
    const { status, expectedStatus } = this.#testInfo;
    return status !== expectedStatus && status !== 'skipped';
  }

  async #check(): Promise<undefined> {
    if (this.#testInfo.status === 'skipped') return;
    if (this.#customLevels(this.#allLevels()).length && this.heard.sources.length)
      await this.#checkLevels(this.#allLevels());
    const found = await this.#forbidden();
    if (!found.length) return;
    const quoted = quoteFirst(await this.#places.mapRows(found));
    const message = `The page logged ${plural(found.length, 'event')} that failOn forbids (${this.#failOn}):\n${quoted}`;
    // The fixture's own frames would only hide those of the page.
    throw Object.assign(new Error(message), { stack: '' });
  }

  async #forbidden(): Promise<Row[]> {
    return this.#failOn === undefined ? [] : findAll(await this.readQuery(this.#failOn, 'failOn'), this.heard);
  }

  #allLevels(): Levels['exact'] {
    return [...this.#levels.exact, ...this.#levels.atLeast];
  }

  #customLevels(entries: Levels['exact']): string[] {
    return entries.flatMap(([, level]) => (level === null || level in STANDARD_LEVELS ? [] : level));
  }

  async #checkLevels(entries: Levels['exact']): Promise<void> {
    for (const level of this.#customLevels(entries)) {
      await this.flush();
      const known = [...this.heard.levels.keys()];
      if (!known.includes(level)) throw new Error(unknownName('level', level, known));
    }
  }
}
