import { report } from '../../host/status-logger.ts';
import { BoundedQueue } from '../../storage/queue.ts';
import { type Batch, type GapMaker, labelOf, oldestFirst, takeParcel, total } from './batch.ts';
import { type Head, OutboxDatabase } from './outbox-database.ts';
import { stashBatches, stashedBatches, unstashBatches } from './stash.ts';

/** Batches that this page alone may send, until it ends the claim. */
export interface Claim extends Head {
  /** Gives the batches back, and holds the queue `until` then. */
  keep(until?: number): Promise<void>;
  /** Removes the batches, and puts these in their place. */
  replace(batches: readonly Batch[]): Promise<void>;
}

/** What a outbox belongs to. */
export interface OutboxOwner {
  readonly queue: string;
  readonly maxBytes: number;
  readonly toGap: GapMaker;
  /** Says that there may be something to send which the owner has not added. */
  notify(): void;
}

const FULL = 'too much was waiting to be delivered';
const UNSAVED = 'the page was left with more than could be saved';

const running: Set<Outbox> = /* @__PURE__ */ new Set();

/** The batches of one queue that wait. Each is in memory until IndexedDB has it, and stays there where that fails. */
export class Outbox {
  readonly #owner: OutboxOwner;
  readonly #database: OutboxDatabase;
  readonly #waiting = new BoundedQueue<Batch>(({ bytes }) => bytes, oldestFirst);
  /** Taken from `#waiting` to be stored or sent. */
  readonly #busy: Set<Batch> = new Set();
  /** Batches that `leave` has dealt with. */
  readonly #left: WeakSet<Batch> = new WeakSet();
  /** The provisional gaps of earlier pages, until IndexedDB has told whether they hold. */
  readonly #unchecked: Batch[];
  /** The provisional gaps that this page has left, each with the batches that it counts. */
  readonly #provisional: Map<Batch, Batch[]> = new Map();
  #saving: Promise<void> | undefined;
  #bytesSinceTrim = Number.POSITIVE_INFINITY;
  #isLeaving = false;

  constructor(owner: OutboxOwner) {
    this.#owner = owner;
    this.#database = new OutboxDatabase(owner.queue, () => {
      if (!running.has(this)) this.#database.connection.close();
      else if (this.#database.connection.db) owner.notify();
    });
    const stashed = stashedBatches(owner.queue);
    this.#unchecked = stashed.filter(({ isProvisional }) => isProvisional);
    this.#waiting.putBack(stashed.filter(({ isProvisional }) => !isProvisional));
    running.add(this);
  }

  add(batch: Batch): void {
    this.#waiting.add(batch);
    this.#waiting.limitTo(this.#owner.maxBytes, (dropped) => this.#overflow(dropped));
  }

  /** How many events are in memory, or counted by a gap there. */
  count(): number {
    return total(this.#inMemory(), 'count');
  }

  /** Moves what is in memory into IndexedDB. It never rejects. */
  save(): Promise<void> {
    this.#saving ??= this.#saveAll()
      .catch((thrown) => this.#reportFailure(thrown))
      .finally(() => {
        this.#saving = undefined;
      });
    return this.#saving;
  }

  /** The oldest batches, or the time until which another tab or the receiver holds the queue, or nothing. */
  async claim(maxBytes: number, duration: number): Promise<Claim | number | undefined> {
    await this.save();
    return (await this.#claimStored(maxBytes, duration)) ?? this.#claimWaiting(maxBytes);
  }

  /** Saves what is in memory by every means that a page has while it leaves. Returns what is new since the last call. */
  leave(): Batch[] {
    this.#isLeaving = true;
    this.#database.interrupt();
    const batches = this.#inMemory().filter((batch) => !this.#left.has(batch));
    for (const batch of batches) this.#left.add(batch);
    const surplus = stashBatches(batches);
    const gap = this.#noteUnsaved(surplus);
    if (gap) this.#provisional.set(gap, surplus);
    if (this.#database.connection.db) this.#put(surplus, gap).catch(() => {});
    return batches;
  }

  /** The page is back, and still has what its provisional gaps count. */
  resume(): void {
    this.#isLeaving = false;
    for (const [gap, surplus] of this.#provisional) {
      unstashBatches([gap]);
      for (const batch of surplus) this.#left.delete(batch);
    }
    this.#provisional.clear();
  }

  /** What is still in memory goes to an appender that has taken over the queue, or waits for the next visit. */
  close(): void {
    running.delete(this);
    this.#isLeaving = true;
    this.#database.connection.close();
    const unsent = this.#inMemory();
    const heir = [...running].find((other) => other.#owner.queue === this.#owner.queue);
    if (heir) {
      heir.#waiting.putBack(unsent);
      heir.#owner.notify();
      return;
    }
    const surplus = stashBatches(unsent);
    this.#noteUnsaved(surplus);
    const lost = total(surplus, 'count');
    if (lost) report(`Events for ${labelOf(this.#owner.queue)} were unsent when its appender stopped`, lost);
  }

  erase(): Promise<void> {
    this.#waiting.take();
    this.#busy.clear();
    this.#unchecked.length = 0;
    unstashBatches(stashedBatches(this.#owner.queue));
    return this.#database.erase();
  }

  #inMemory(): Batch[] {
    return [...this.#busy, ...this.#waiting.items];
  }

  /** Counts, in localStorage, the batches that did not fit there. A write to IndexedDB may yet save them. */
  #noteUnsaved(surplus: readonly Batch[]): Batch | undefined {
    if (!surplus.length) return undefined;
    const gap = { ...this.#owner.toGap(surplus, UNSAVED), isProvisional: true };
    stashBatches([gap]);
    return gap;
  }

  /** Where IndexedDB cannot tell, a gap stands: a false alarm is better than a silent loss. */
  async #checkProvisional(): Promise<void> {
    while (this.#unchecked.length && !this.#isLeaving) {
      const gap = this.#unchecked[0] as Batch;
      if (!this.#database.isHanging) await this.#database.connection.open();
      const isVoid = !this.#database.isHanging && (await this.#database.isVoid(gap).catch(() => false));
      if (this.#isLeaving || this.#unchecked.shift() !== gap) return;
      if (isVoid) unstashBatches([gap]);
      else this.#waiting.putBack([{ ...gap, isProvisional: false }]);
    }
  }

  #overflow(dropped: Batch[]): Batch {
    report(`Events for ${labelOf(this.#owner.queue)} were dropped: ${FULL}`);
    unstashBatches(dropped);
    return this.#owner.toGap(dropped, FULL);
  }

  #borrow(bytes?: number): Batch[] {
    const batches = this.#waiting.take(bytes);
    for (const batch of batches) this.#busy.add(batch);
    return batches;
  }

  /** Those that were erased meanwhile do not come back. */
  #giveBack(batches: readonly Batch[]): void {
    this.#waiting.putBack(batches.filter((batch) => this.#busy.delete(batch)));
  }

  #forget(batches: readonly Batch[]): void {
    for (const batch of batches) this.#busy.delete(batch);
    unstashBatches(batches);
  }

  #claimWaiting(maxBytes: number): Claim | undefined {
    const batches = this.#borrow(total(takeParcel(this.#waiting.items, maxBytes), 'bytes'));
    if (!batches.length) return undefined;
    return {
      batches,
      hasMore: this.#waiting.items.length > 0,
      keep: async () => this.#giveBack(batches),
      replace: async (others) => {
        this.#forget(batches);
        this.#waiting.putBack(others);
      },
    };
  }

  /** Each step that a full quota refuses is done again without what needs room. */
  async #claimStored(maxBytes: number, duration: number): Promise<Claim | number | undefined> {
    const database = this.#database;
    const isUsable = (): boolean => !!database.connection.db && !database.isHanging && !this.#isLeaving;
    if (!isUsable()) return undefined;
    const head = await database
      .claim(maxBytes, duration)
      .catch((thrown) => (isUsable() ? database.claim(maxBytes) : Promise.reject(thrown)))
      .catch((thrown) => this.#reportFailure(thrown));
    if (typeof head !== 'object') return head;
    const { batches, hasMore } = head;
    if (!batches.length)
      return database.freeRoom().then(
        () => undefined,
        (thrown) => this.#reportFailure(thrown),
      );
    return {
      batches,
      hasMore: hasMore || this.#waiting.items.length > 0,
      // If this fails, the hold runs out by itself.
      keep: (until) =>
        database
          .release([], [], until)
          .catch(() => database.release([]))
          .catch(() => {}),
      replace: (others) =>
        database.release(batches, others).catch(async () => {
          await database.connection.open();
          await database.release(batches);
          this.#waiting.putBack(others);
        }),
    };
  }

  /** Stores what waits. All that `gap` counts goes in the same transaction, even if another is storing it. */
  async #put(counted: readonly Batch[] = [], gap?: Batch): Promise<void> {
    const batches = this.#borrow();
    if (!batches.length && !gap) return;
    try {
      await this.#database.put([...new Set([...counted, ...batches])], gap);
      this.#forget(batches);
      this.#database.connection.succeed();
      this.#bytesSinceTrim += total(batches, 'bytes');
    } finally {
      this.#giveBack(batches);
    }
  }

  async #saveAll(): Promise<void> {
    const { connection } = this.#database;
    const { maxBytes } = this.#owner;
    if (this.#unchecked.length) await this.#checkProvisional();
    // A database that does not answer must not hold up each parcel.
    const { isHanging } = this.#database;
    if (isHanging) void this.#database.probe();
    while (!isHanging && !this.#isLeaving && (await connection.open()) && connection.db) {
      await this.#put();
      // Measuring reads every key, so it waits until the queue can have grown by a twentieth.
      if (this.#bytesSinceTrim > maxBytes / 20 && !this.#isLeaving) {
        this.#bytesSinceTrim = 0;
        const dropped = await this.#database.trim(maxBytes);
        if (dropped.length) this.#waiting.putBack([this.#overflow(dropped)]);
        await this.#put();
      }
      if (!this.#waiting.items.length) return;
    }
  }

  #reportFailure(thrown: unknown): undefined {
    if (!this.#isLeaving) report('The outbox could not use IndexedDB, so unsent events wait in memory', thrown);
    return undefined;
  }
}
