import type { DBSchema, IDBPDatabase, IDBPTransaction } from 'idb';
import { now } from '../../host/clock.ts';
import { report } from '../../host/status-logger.ts';
import { DatabaseHandle } from '../../storage/database-handle.ts';
import { inTime } from '../../storage/in-time.ts';
import { type Batch, canJoin, DAMAGED, EXPIRED, hasExpired, isBatch, MAX_AGE } from './batch.ts';

/** The size is in the key so that a queue can be measured without reading it. */
type Key = [queue: string, time: number, run: string, seq: number, bytes: number];

type Place = [time: number, run: string, seq: number, queue: string];

/** Keeps other tabs from sending out of a queue: while one is sending `keys`, or while the receiver wants a pause. */
interface Hold {
  until: number;
  keys: Key[];
}

interface Schema extends DBSchema {
  batches: { key: Key; value: Batch };
  /** Under a queue's name, its hold. Under a provisional gap's place, the proof that its batches were stored. */
  holds: { key: string | Place; value: Hold };
}

type Transaction = IDBPTransaction<Schema, ['batches', 'holds'], 'readwrite'>;

const STORES = { batches: { keyPath: ['queue', 'time', 'run', 'seq', 'bytes'] }, holds: {} };

/** A hold that ends later than this comes from a clock that has since been set back. */
export const MAX_HOLD = 3_600_000;

/** The oldest batches that make a parcel, and whether others wait behind them. */
export interface Head {
  readonly batches: readonly Batch[];
  readonly hasMore: boolean;
}

const keyOf = ({ queue, time, run, seq, bytes }: Batch): Key => [queue, time, run, seq, bytes];
const placeOf = ({ time, run, seq, queue }: Batch): Place => [time, run, seq, queue];
const isInForce = (hold: Hold | undefined): hold is Hold =>
  !!hold && hold.until > now() && hold.until <= now() + MAX_HOLD;

/** One queue's batches in IndexedDB, which all tabs of the origin share. */
export class OutboxDatabase {
  readonly connection: DatabaseHandle;
  readonly #queue: string;
  /** Transactions that wait for this page's next step. A frozen page would hold their locks. */
  readonly #unfinished: Set<Transaction> = new Set();
  readonly #onReady: () => void;
  #hasTimedOut = false;
  #isProbing = false;
  #wasFull = false;

  constructor(queue: string, onReady: () => void) {
    this.#queue = queue;
    this.#onReady = onReady;
    this.connection = new DatabaseHandle('logpane-outbox', STORES, onReady);
  }

  /** Whether the last open or transaction got no answer, or the open failed. */
  get isHanging(): boolean {
    return this.#hasTimedOut || (!this.connection.db && this.connection.failures > 0);
  }

  /** Finds out whether a database that was hanging answers again. It never rejects. */
  async probe(): Promise<void> {
    await this.connection.open();
    if (!this.#hasTimedOut || this.#isProbing || !this.connection.db) return;
    this.#isProbing = true;
    await this.#update((transaction) => transaction.objectStore('holds').count()).catch(() => {});
    this.#isProbing = false;
    this.#onReady();
  }

  /** Aborts what a page that is leaving cannot finish. */
  interrupt(): void {
    for (const transaction of this.#unfinished) abort(transaction);
  }

  /**
   * Stores batches, with the proof that the provisional `gap` for them is void. The transaction is committed before this
   * returns, so it can outlive the page.
   */
  put(batches: readonly Batch[], gap?: Batch): Promise<void> {
    return this.#write((transaction) => [
      ...batches.map((batch) => transaction.objectStore('batches').put(batch)),
      gap && transaction.objectStore('holds').put({ until: 0, keys: [] }, placeOf(gap)),
    ]);
  }

  /** Whether the batches that a provisional gap counts were stored after all. */
  async isVoid(gap: Batch): Promise<boolean> {
    return !!(await this.#update((transaction) => transaction.objectStore('holds').count(placeOf(gap))));
  }

  /**
   * Takes the oldest batches for this tab to send, or resolves to the time until which the queue is held. With no
   * `duration` it writes no hold, which is all that a full quota allows.
   */
  claim(maxBytes: number, duration?: number): Promise<Head | number> {
    return this.#update(async (transaction) => {
      const holds = transaction.objectStore('holds');
      const hold = await holds.get(this.#queue);
      if (isInForce(hold)) return hold.until;
      const batches: Batch[] = [];
      let cursor = await transaction.objectStore('batches').openCursor(this.#range());
      for (; cursor; cursor = await cursor.continue()) {
        if (!isBatch(cursor.value)) {
          report(DAMAGED);
          await cursor.delete();
        } else if (canJoin(batches, cursor.value, maxBytes)) batches.push(cursor.value);
        else break;
      }
      if (batches.length && duration)
        await holds.put({ until: now() + duration, keys: batches.map(keyOf) }, this.#queue);
      return { batches, hasMore: !!cursor };
    });
  }

  /** Ends a claim, and holds the queue `until` then. With nothing to add and no such time, it needs no room. */
  release(removed: readonly Batch[], added: readonly Batch[] = [], until = 0): Promise<void> {
    return this.#write((transaction) => {
      const [batches, holds] = [transaction.objectStore('batches'), transaction.objectStore('holds')];
      return [
        ...removed.map((batch) => batches.delete(keyOf(batch))),
        ...added.map((batch) => batches.put(batch)),
        until ? holds.put({ until, keys: [] }, this.#queue) : holds.delete(this.#queue),
      ];
    });
  }

  /** Drops the oldest batches past the limit, and returns them. Those of queues unused for a month go too. */
  trim(maxBytes: number): Promise<Batch[]> {
    return this.#update(async (transaction) => {
      const store = transaction.objectStore('batches');
      const hold = await transaction.objectStore('holds').get(this.#queue);
      const beingSent = new Set(isInForce(hold) ? hold.keys.map(String) : []);
      const keys = await store.getAllKeys();
      const own = keys.filter(([queue]) => queue === this.#queue);
      let excess = own.reduce((sum, key) => sum + key[4], -maxBytes);
      const oldest = own.filter((key) => {
        if (!(excess > 0) || beingSent.has(String(key))) return false;
        excess -= key[4];
        return true;
      });
      const abandoned = keys.filter(([queue, time]) => queue !== this.#queue && hasExpired(time));
      if (abandoned.length) report(EXPIRED);
      const dropped = (await Promise.all(oldest.map((key) => store.get(key)))).filter(isBatch);
      await Promise.all([...oldest, ...abandoned].map((key) => store.delete(key)));
      await transaction.objectStore('holds').delete(IDBKeyRange.bound([0], [now() - MAX_AGE]));
      return dropped;
    });
  }

  /** After a full quota, gives the app the room of the batches that have been delivered since, once none is left. */
  async freeRoom(): Promise<void> {
    if (!this.#wasFull || (await this.#update((transaction) => transaction.objectStore('batches').count()))) return;
    let newcomers: Batch[] = [];
    await this.connection.drop(async (transaction) => {
      this.#wasFull = false;
      newcomers = await transaction.objectStore('batches').getAll();
    });
    if (newcomers.length && (await this.connection.open())) await this.put(newcomers);
  }

  erase(): Promise<void> {
    return this.connection.first(() =>
      this.#write((transaction) => [transaction.objectStore('batches').delete(this.#range())]),
    );
  }

  #range(): IDBKeyRange {
    // An array sorts after every number.
    return IDBKeyRange.bound([this.#queue], [this.#queue, []]);
  }

  #begin(): Transaction {
    try {
      return (this.connection.db as unknown as IDBPDatabase<Schema>).transaction(['batches', 'holds'], 'readwrite');
    } catch (thrown) {
      this.connection.close();
      throw thrown;
    }
  }

  async #run<Result>(transact: () => Promise<Result>): Promise<Result> {
    try {
      const result = await inTime(transact);
      this.#hasTimedOut = false;
      return result;
    } catch (thrown) {
      const name = (thrown as Error | null)?.name;
      this.#wasFull ||= name === 'QuotaExceededError';
      if (name === 'TimeoutError') this.#abandon();
      throw thrown;
    }
  }

  /** A connection whose transaction never ends may be what is broken. */
  #abandon(): void {
    this.#hasTimedOut = true;
    this.interrupt();
    this.#unfinished.clear();
    this.connection.close();
    void this.connection.open();
  }

  #write(requests: (transaction: Transaction) => unknown[]): Promise<void> {
    return this.#run(async () => {
      const transaction = this.#begin();
      const pending = [transaction.done, ...requests(transaction)];
      transaction.commit();
      await Promise.all(pending);
    });
  }

  #update<Result>(steps: (transaction: Transaction) => Promise<Result>): Promise<Result> {
    return this.#run(async () => {
      const transaction = this.#begin();
      this.#unfinished.add(transaction);
      try {
        return (await Promise.all([steps(transaction), transaction.done]))[0];
      } catch (thrown) {
        abort(transaction);
        throw thrown;
      } finally {
        this.#unfinished.delete(transaction);
      }
    });
  }
}

function abort(transaction: Transaction): void {
  try {
    transaction.abort();
  } catch {
    // It has ended already.
  }
}
