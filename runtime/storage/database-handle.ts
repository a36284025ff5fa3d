import { now } from '../host/clock.ts';
import { isBrowser } from '../host/environment.ts';
import { report } from '../host/status-logger.ts';
import { later, sleep, type Timer, within } from '../host/timers.ts';
import { dropDatabase, type LastRead, prepareDrop, QUIET_TIME, unlessDropping } from './drop-database.ts';
import { type Database, openDatabase, type Stores } from './open-database.ts';

const OPEN_TIMEOUT = 5000;
/** After this many failures only a new write tries again, so that a database that is gone leaves no timer. */
const TIMED_TRIES = 12;
const IN_MEMORY = 'so events wait in memory, until the page is left';

/** A connection to a database that is opened again whenever it is needed, and waits longer after each failure. */
export class DatabaseHandle {
  /** True on a server and in most tests. That is no trouble to report. */
  readonly isAbsent: boolean = !('indexedDB' in globalThis || isBrowser());
  #db: Database | undefined;
  #failures = 0;
  #failedAt = 0;
  #retry: Timer | undefined;
  #opening: Promise<boolean> | undefined;
  /** Settles when a deletion, by this tab or another, has had its time. */
  #quiet: Promise<unknown> | undefined;
  #hasOpened = false;
  #hasThrown = false;
  #onOpened: ((db: Database) => void) | undefined;
  readonly #name: string;
  readonly #stores: Stores;
  readonly #onReady: () => unknown;

  /** `onReady` is called when it has opened, and when a wait is over. */
  constructor(name: string, stores: Stores, onReady: () => unknown) {
    this.#name = name;
    this.#stores = stores;
    this.#onReady = onReady;
  }

  /** Absent while it is not open. */
  get db(): Database | undefined {
    return this.#db;
  }

  /** Since the last commit. */
  get failures(): number {
    return this.#failures;
  }

  /** Whether the last failure is so recent that a write should wait. */
  get isResting(): boolean {
    return this.#failures > TIMED_TRIES ? Math.abs(now() - this.#failedAt) < this.#wait : this.#retry !== undefined;
  }

  /** Whether it has never opened, and the browser has said no. */
  get isRefused(): boolean {
    return !this.#hasOpened && this.#hasThrown;
  }

  /** Never rejects: `db` tells how it went. Resolves to false where there was no answer at all. */
  async open(): Promise<boolean> {
    if (this.isAbsent) return false;
    if (!this.#db) this.#opening ??= this.#openInTime();
    return (await this.#opening) ?? true;
  }

  /** Starts a transaction ahead of any later write, though the database may not be open yet. */
  async first(start: (db: Database) => Promise<unknown>): Promise<void> {
    let started = this.#db && start(this.#db);
    if (!started) {
      this.#onOpened = (db) => {
        this.#onOpened = undefined;
        started = start(db);
      };
      await this.open();
    }
    await started;
  }

  close(): void {
    this.#db?.close();
    this.#db = undefined;
  }

  /** Deletes the database to free its room. The next `open` makes an empty one. */
  drop(read: LastRead): Promise<unknown> {
    return unlessDropping(async () => {
      await prepareDrop();
      // Another tab may have deleted the database already, or a newer version may have taken it over.
      if (!this.#db) return;
      this.close();
      this.#quiet = within(OPEN_TIMEOUT, dropDatabase(this.#name, read));
      await this.#quiet;
    });
  }

  succeed(): void {
    this.#failures = 0;
  }

  fail(what: string, thrown?: unknown): void {
    report(what, thrown);
    this.#failedAt = now();
    if (++this.#failures > TIMED_TRIES) return;
    this.#retry ??= later(() => {
      this.#retry = undefined;
      this.#onReady();
    }, this.#wait);
  }

  get #wait(): number {
    return Math.min(30_000, 25 * 2 ** this.#failures);
  }

  /** An open can hang for good, as in some versions of Safari, where a second one works. */
  async #openInTime(): Promise<boolean> {
    const hasAnswered =
      !!(await within(
        OPEN_TIMEOUT,
        this.#open().then(() => true),
      )) || !!this.#db;
    this.#opening = undefined;
    if (!hasAnswered) this.fail(`IndexedDB has not opened, ${IN_MEMORY}`);
    return hasAnswered;
  }

  async #open(): Promise<void> {
    if (this.#quiet) await this.#quiet;
    try {
      const db = await openDatabase(this.#name, this.#stores, (closed) => {
        if (this.#db !== closed) return;
        this.#db = undefined;
        // Another tab may be deleting it, which takes three pauses.
        this.#quiet = sleep(3 * QUIET_TIME);
      });
      // An open that was given up may answer after its successor.
      if (this.#db) return db.close();
      this.#db = db;
      this.#hasOpened = true;
      this.#onOpened?.(db);
      await this.#onReady();
    } catch (thrown) {
      this.#hasThrown = true;
      this.fail(`IndexedDB cannot be used, ${IN_MEMORY}`, thrown);
    }
  }
}
