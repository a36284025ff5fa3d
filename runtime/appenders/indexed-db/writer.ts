import { ERROR } from '../../event/level.ts';
import type { LogEvent } from '../../event/log-event.ts';
import { type Chunk, eventsIn, gapChunk, sizeOf } from '../../format/chunk.ts';
import { shared } from '../../host/shared.ts';
import { guard } from '../../host/status-logger.ts';
import type { DatabaseHandle } from '../../storage/database-handle.ts';
import { readStashed, unstash } from '../../storage/stash.ts';
import { ChunkQueue } from './chunk-queue.ts';
import { transact } from './database.ts';
import { readRescued, rescue, rescueEntries } from './rescue.ts';
import type { Retention } from './retention.ts';

/** How many failures a flush sits through. */
const ATTEMPTS = 6;
/** ERROR events start this many transactions at a time. Further ones follow as these commit. */
const URGENT_TRANSACTIONS = 4;
// In bytes of JSON lines.
const BATCH = 1_000_000;
const MIN_WAITING = 500_000;
const MAX_WRITING = 40_000_000;
const MAX_WAITING = 40_000_000;
const MAX_IF_REFUSED = 8_000_000;
/** With no browser, only what a test may want to export. */
const MAX_IF_ABSENT = 250_000;

function overflow(dropped: Chunk[]): Chunk {
  const events = dropped.reduce((sum, { key }) => sum + eventsIn(key), 0);
  return gapChunk((dropped.at(-1) as Chunk).key, events, 'more was waiting to be stored than the limit allows');
}

/** Takes events to the database in chunks, and keeps each until its transaction commits. */
export class Writer {
  readonly #name: string;
  readonly #handle: DatabaseHandle;
  readonly #retention: Retention;
  readonly #queue = new ChunkQueue(() => this.#capacity());
  /** The batches of open transactions. */
  readonly #writing = new Map<Chunk[], Promise<void>>();
  #writingSize = 0;
  /** Lowered by a failure: a full quota or a slow disk may yet take less at a time. */
  #writingLimit = MAX_WRITING;
  /** Set while an ERROR is waiting for a transaction. */
  #isUrgent = false;
  /** The rescue entries whose chunks are in the queue. They are removed once it is empty. */
  readonly #rescued = new Set<string>();
  /** The chunks that have been put in a rescue entry. A page can go on logging as it leaves. */
  readonly #left = new WeakSet<Chunk>();
  #leavings = 0;

  constructor(name: string, handle: DatabaseHandle, retention: Retention) {
    this.#name = name;
    this.#handle = handle;
    this.#retention = retention;
  }

  /** Returns whether the event should be written at once. */
  add(event: LogEvent): boolean {
    if (this.#queue.addEvent(event) && this.#queue.size >= Math.min(BATCH, this.#capacity() / 2)) this.#writeIfDue();
    this.#isUrgent ||= event.intLevel <= ERROR;
    const connection = this.#handle;
    return this.#isUrgent && this.#writing.size < URGENT_TRANSACTIONS && !!connection.db && !connection.isResting;
  }

  /** What is not known to be committed. */
  pending(): Chunk[] {
    return [...this.#writing.keys(), this.#queue.items].flat();
  }

  /** Writes what has gathered. A page that is leaving gets no further turn, so it also leaves a copy. */
  send(isLeaving: boolean): void {
    this.#queue.close();
    if (isLeaving) this.#leave();
    else this.#writeIfDue();
  }

  /** Writes what is queued, after adding these chunks. */
  write(chunks: readonly Chunk[] = [], limit = this.#writingLimit): void {
    const { db } = this.#handle;
    if (chunks.length) this.#queue.putBack(chunks);
    if (!db && this.#queue.size) void this.#handle.open();
    const batch = db ? this.#queue.take(limit - this.#writingSize) : [];
    if (!db || !batch.length) return;
    this.#isUrgent = false;
    this.#writingSize += sizeOf(batch);
    // Firefox may stop the script of a closing tab at any point. The batch must then still count as pending.
    this.#writing.set(batch, new Promise(() => {}));
    this.#writing.set(
      batch,
      transact(db, 'readwrite', (store) => batch.map(({ key, text }) => store.put(text, key))).then(
        () => this.#committed(batch),
        (thrown) => this.#aborted(batch, thrown),
      ),
    );
  }

  /** Resolves when all that was added has committed, or when that keeps failing. It then stays queued. */
  async flush(): Promise<void> {
    const connection = this.#handle;
    const isOwed = this.#addedSoFar();
    const patience = connection.failures + ATTEMPTS;
    while (await connection.open()) {
      this.write();
      await Promise.all(this.#writing.values());
      await this.#retention.sweeping;
      if (!this.#retention.isUsed || connection.failures >= patience || !this.pending().some(isOwed)) return;
    }
  }

  /** Queues what earlier pages left behind, unless their own last write got through. */
  adopt(): Promise<void> {
    return guard('The events that an earlier page left could not be stored', async () => {
      for (const entry of rescueEntries(this.#name)) {
        const { db } = this.#handle;
        if (!db || this.#rescued.has(entry)) continue;
        const chunks = readRescued(entry);
        const found = await transact(db, 'readonly', (store) => chunks.map(({ key }) => store.count(key)));
        // It may have been erased meanwhile.
        if (readStashed(entry) === null) continue;
        this.#rescued.add(entry);
        this.write(chunks.filter((_, index) => !found[index]));
      }
      this.#forgetRescued();
    });
  }

  /** Erases all that was added so far, wherever it is. */
  async erase(): Promise<void> {
    const isErased = this.#addedSoFar();
    const forget = (): void => this.#queue.putBack(this.#queue.take().filter((chunk) => !isErased(chunk)));
    forget();
    rescueEntries(this.#name).forEach(unstash);
    await this.#handle.first((db) => {
      // Retention may have handed back the chunks of a database that it was deleting.
      forget();
      return transact(db, 'readwrite', (store) => [store.clear()]);
    });
    // A transaction that was open may have failed, and given its chunks back.
    forget();
  }

  /** Gives the test of whether a chunk holds events from before this call. */
  #addedSoFar(): (chunk: Chunk) => boolean {
    this.#queue.close();
    const { index } = this.#queue;
    return ({ key }) => key[2] <= index || key[1] !== shared().run;
  }

  /** Writes what is queued, unless a failure has asked for a wait. */
  #writeIfDue(): void {
    if (!this.#handle.isResting) this.write();
    this.#queue.limitTo(this.#capacity(), overflow);
  }

  /** How much may wait for a transaction. */
  #capacity(): number {
    const { isAbsent, isRefused } = this.#handle;
    const most = isAbsent ? MAX_IF_ABSENT : isRefused ? MAX_IF_REFUSED : MAX_WAITING;
    return Math.min(Math.max(this.#retention.limit('maxBytes'), MIN_WAITING), most);
  }

  #leave(): void {
    const pending = this.pending().filter((chunk) => !this.#left.has(chunk));
    this.write([], Number.POSITIVE_INFINITY);
    // Where IndexedDB is refused, no later page would take the entry away.
    if (!pending.length || this.#handle.isRefused) return;
    const entry = rescue(this.#name, `${shared().run}:${++this.#leavings}`, pending);
    if (entry) this.#rescued.add(entry);
    // Last, so that the page's next event tries again if this one was stopped.
    for (const chunk of pending) this.#left.add(chunk);
  }

  #forgetRescued(): void {
    if (this.#writing.size || this.#queue.size) return;
    this.#rescued.forEach(unstash);
    this.#rescued.clear();
  }

  #settle(batch: Chunk[]): void {
    this.#writing.delete(batch);
    this.#writingSize -= sizeOf(batch);
  }

  async #committed(batch: Chunk[]): Promise<void> {
    this.#settle(batch);
    this.#handle.succeed();
    this.#writingLimit = Math.min(MAX_WRITING, this.#writingLimit + sizeOf(batch));
    this.#forgetRescued();
    await this.#retention.written(sizeOf(batch));
    if (this.#isUrgent) this.#queue.close();
    this.#writeIfDue();
  }

  async #aborted(batch: Chunk[], thrown: unknown): Promise<void> {
    this.#settle(batch);
    this.#queue.putBack(batch);
    const name = (thrown as Error | null)?.name;
    this.#handle.fail(`Writing to IndexedDB failed with ${name}, and will be tried again`, thrown);
    this.#writingLimit = Math.min(this.#writingLimit, sizeOf(batch) / 4);
    // Whatever else went wrong may be this connection's fault.
    if (name !== 'QuotaExceededError') return this.#handle.close();
    // The least that is ever written is a chunk, after the note of what was dropped.
    if (batch.length <= 2 || sizeOf(batch) <= this.#retention.bytes) await this.#retention.makeRoom();
  }
}
