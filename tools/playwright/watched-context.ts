import { randomUUID } from 'node:crypto';
import type { BrowserContext, ConsoleMessage, Frame, Page, Worker } from '@playwright/test';
import { routeOf } from '../../panel/engine/session/page-facts.ts';
import { within } from '../../runtime/host/timers.ts';
import { packageFile } from '../link/package-file.ts';
import type { Heard } from './heard.ts';
import { unlisted } from './internals.ts';
import { type OwnLevel, ownEvent } from './own-events.ts';
import { IN_PAGE, type InPage, type Levels } from './wire.ts';
import { WorkerConsole } from './worker-console.ts';

/** A page that hangs, or shows an alert, never answers. */
const ANSWER_TIME = 2000;
const MAP_TIME = 5000;

/** An answer to the binding would cost a round trip, and the page has no use for one. */
const noAnswer = (): Promise<never> => new Promise(() => {});

let pageScript: string | undefined;

const callOf = <Name extends keyof InPage>(name: Name, ...args: Parameters<InPage[Name]>): string =>
  `globalThis[Symbol.for('${IN_PAGE}')]?.${name}(...${JSON.stringify(args)})`;

/** One browser context of a test, with the fixture's script in each of its pages, frames and workers. */
export class WatchedContext {
  isClosed = false;
  /** Set once the test is over. What a page logs because Playwright closes it is not the test's doing. */
  isMuted = false;
  readonly #context: BrowserContext;
  readonly #heard: Heard;
  readonly #key = `__logpane_${randomUUID().slice(0, 8)}`;
  readonly #workers = new Map<Worker, WorkerConsole>();
  readonly #crashed = new Set<Page>();
  readonly #undos: (() => unknown)[] = [];
  #levels: Levels;

  constructor(context: BrowserContext, heard: Heard, levels: Levels) {
    this.#context = context;
    this.#heard = heard;
    this.#levels = levels;
  }

  async start(): Promise<void> {
    const context = this.#context;
    this.#listen(context, 'close', () => (this.isClosed = true));
    this.#listen(context, 'page', (page: Page) => this.#watchPage(page));
    this.#listen(context, 'serviceworker', (worker: Worker) => this.#watchWorker(worker));
    this.#listen(context, 'console', (message: ConsoleMessage) =>
      this.#workers.get(message.worker?.() as Worker)?.hear(message),
    );
    const receive = (_: unknown, json: unknown): Promise<never> => {
      if (!this.isMuted) this.#heard.receive(String(json));
      return noAnswer();
    };
    await this.#install(() => context.exposeBinding(this.#key, receive));
    await this.#install(() => context.addInitScript(this.#script()));
    for (const page of context.pages()) this.#watchPage(page);
    for (const worker of context.serviceWorkers()) this.#watchWorker(worker);
    await Promise.all(this.#frames().map((frame) => this.#run(frame, this.#script())));
  }

  async setLevels(levels: Levels): Promise<void> {
    this.#levels = levels;
    if (this.isClosed) return;
    const call = callOf('start', { key: this.#key, levels });
    await this.#install(() => this.#context.addInitScript(call));
    await Promise.all([...this.#frames(), ...this.#workers.keys()].map((target) => this.#run(target, call)));
  }

  /** Resolves when all that has been logged is heard. The workers go first, since their events travel through a page. */
  async flush(hasFailed = false): Promise<void> {
    for (const targets of [[...this.#workers.keys()], this.#frames()])
      await Promise.all(targets.map((target) => this.#run(target, callOf('flush', hasFailed))));
  }

  /** What pages logged as they left, where no later page of their origin has passed it on. */
  async readStashes(): Promise<void> {
    const state = await this.#attempt(() => this.#context.storageState(), MAP_TIME);
    for (const { name, value } of state?.origins.flatMap(({ localStorage }) => localStorage) ?? [])
      if (name.startsWith(`${IN_PAGE}:${this.#key}:`)) this.#heard.receive(value);
  }

  /** Through a page where there is one, since `page.route` may be what serves the app. */
  async readText(url: string): Promise<string | undefined> {
    const frame = this.#frames().find((each) => each.url().startsWith(`${new URL(url).origin}/`));
    const text = frame && (await this.#run<string>(frame, callOf('readText', url)));
    const request = async (): Promise<string | undefined> => {
      const response = await this.#context.request.get(url, { maxRedirects: 0, timeout: MAP_TIME });
      return response.ok() ? response.text() : undefined;
    };
    return text ?? this.#attempt(request, MAP_TIME);
  }

  /** A context that outlives its test is left as it was found. */
  async stop(): Promise<void> {
    for (const undo of this.#undos) await this.#attempt(async () => undo(), ANSWER_TIME);
  }

  #script(): string {
    pageScript ??= packageFile('playwright-page.js');
    return `${pageScript}\n${callOf('start', { key: this.#key, levels: this.#levels })}`;
  }

  #watchPage(page: Page): void {
    this.#listen(page, 'worker', (worker: Worker) => this.#watchWorker(worker));
    this.#listen(page, 'crash', () => {
      this.#crashed.add(page);
      this.#note('FATAL', 'The page crashed', page);
    });
    this.#listen(page, 'popup', (popup: Page) => this.#note('INFO', 'A popup opened', popup));
    for (const worker of page.workers()) this.#watchWorker(worker);
  }

  #note(level: OwnLevel, what: string, page: Page): void {
    this.#heard.add(ownEvent('test', 'browser.page', level, `${what} at ${routeOf(page.url())}`));
  }

  #watchWorker(worker: Worker): void {
    const lines = new WorkerConsole(this.#heard);
    this.#workers.set(worker, lines);
    worker.once('close', () => this.#workers.delete(worker));
    void this.#run<ReturnType<InPage['start']>>(worker, this.#script()).then((started) => lines.settle(started));
  }

  #frames(): Frame[] {
    return this.#context.pages().flatMap((page) => (this.#crashed.has(page) ? [] : page.frames()));
  }

  #listen(emitter: object, type: string, listener: (argument: never) => unknown): void {
    const events = emitter as Record<'on' | 'off', (type: string, listener: unknown) => void>;
    events.on(type, listener);
    this.#undos.push(() => events.off(type, listener));
  }

  /** Only newer versions of Playwright give something to dispose of. */
  async #install(add: () => Promise<unknown>): Promise<void> {
    const added = (await unlisted(this.#context, add)) as { dispose(): Promise<void> } | undefined;
    this.#undos.push(() => added?.dispose());
  }

  #run<Result>(target: Frame | Worker, code: string): Promise<Result | undefined> {
    return this.#attempt(() => (target as Frame).evaluate<Result>(code), ANSWER_TIME);
  }

  /** A page may leave, close or hang at any moment. None of that is the test's failure. */
  async #attempt<Result>(call: () => Promise<Result>, limit: number): Promise<Result | undefined> {
    if (this.isClosed) return undefined;
    return within(limit, unlisted(this.#context, call)).catch(() => undefined) as Promise<Result | undefined>;
  }
}
