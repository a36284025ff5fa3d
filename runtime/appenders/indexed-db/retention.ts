import { CHUNK_CHARACTERS, type Chunk, type ChunkKey, eventsIn, gapChunk } from '../../format/chunk.ts';
import { now } from '../../host/clock.ts';
import { guard } from '../../host/status-logger.ts';
import { later, type Timer } from '../../host/timers.ts';
import type { DatabaseHandle } from '../../storage/database-handle.ts';
import { CHUNKS, transact } from './database.ts';
import { type Limits, planSweep } from './sweep.ts';

/** In milliseconds. Expired chunks wait this long at most, so that they go together. */
const MAX_LATENESS = 300_000;
/** After a full quota, the store may double in this many milliseconds. */
const ROOM_DOUBLING = 300_000;
/** How long a browser may take to count the room that it has got back, in milliseconds. */
const FREEING_TIME = 5000;

/** Counts all that retention has dropped so far, since earlier notes are among the keys. */
function notesFor(dropped: IDBValidKey[], last: ChunkKey | undefined): Chunk[] {
  const events = (dropped as ChunkKey[]).reduce((sum, key) => sum + eventsIn(key), 0);
  return last && events ? [gapChunk(last, events, 'the store keeps to its limits of size and age', 0)] : [];
}

/** Decides when the store is swept, and to what size. */
export class Retention {
  /** The limits of each appender that is running, once for each context that has started it. */
  readonly #users: Limits[] = [];
  /** What the database holds, as last known. */
  bytes = 0;
  sweeping: Promise<void> | undefined;
  /** Lowered when the browser says that the quota is full. Chromium's own estimate does not tell. */
  #room = Number.POSITIVE_INFINITY;
  #fullAt = 0;
  #isFull = false;
  #freedAt = 0;
  #sweepAtBytes = 0;
  #timer: Timer | undefined;
  readonly #handle: DatabaseHandle;
  readonly #write: (chunks: Chunk[]) => void;

  constructor(handle: DatabaseHandle, write: (chunks: Chunk[]) => void) {
    this.#handle = handle;
    this.#write = write;
  }

  get isUsed(): boolean {
    return this.#users.length > 0;
  }

  join(limits: Limits): void {
    this.#users.push(limits);
  }

  leave(limits: Limits): void {
    this.#users.splice(this.#users.indexOf(limits), 1);
    clearTimeout(this.#timer);
    void this.sweep();
  }

  /** The most generous counts, so that a configuration that is refused or shares the store drops nothing. */
  limit(name: keyof Limits): number {
    return Math.max(...this.#users.map((limits) => limits[name]));
  }

  async written(bytes: number): Promise<void> {
    this.bytes += bytes;
    if (this.bytes > this.#sweepAtBytes) await this.sweep();
  }

  /**
   * Gives half of the store back to the app, and leaves it a quarter from then on. Once next to nothing is left, the
   * store is not what fills the quota.
   */
  makeRoom(): Promise<void> {
    this.#isFull = true;
    if (Math.abs(now() - this.#freedAt) > FREEING_TIME) {
      // Soon after a deletion the database may hold only a part of what is being written back.
      const isAgain = this.#room < Number.POSITIVE_INFINITY && now() - this.#fullAt < ROOM_DOUBLING;
      const size = isAgain ? this.#room : this.bytes;
      this.#room = size > 2 * CHUNK_CHARACTERS ? size * 0.75 : Number.POSITIVE_INFINITY;
      this.#fullAt = this.#freedAt = now();
    }
    return this.sweep();
  }

  /** One sweep runs at a time, and at most one waits behind it. */
  async sweep(isTimed?: boolean): Promise<void> {
    if (this.sweeping) await this.sweeping;
    this.sweeping ??= guard('The store could not be trimmed', () => this.#sweepNow(isTimed)).finally(() => {
      this.sweeping = undefined;
    });
    await this.sweeping;
  }

  /** Sets a timer only for a chunk that will expire, so that a test which runs all timers comes to an end. */
  async #sweepNow(isTimed?: boolean): Promise<void> {
    const maxAge = this.limit('maxAge');
    const { db } = this.#handle;
    if (!db || !this.#users.length) return;
    const room = this.#room * 2 ** Math.max(0, Math.floor((now() - this.#fullAt) / ROOM_DOUBLING));
    const maxBytes = Math.min(this.limit('maxBytes'), this.#isFull || this.bytes > room ? room * 0.75 : room);
    const { bytes, limit, oldest, last } = await planSweep(db, { maxBytes, maxAge });
    // Near the quota, to delete records would fill it: see `dropDatabase`.
    const mustRenew = this.#isFull || (last && room < this.limit('maxBytes'));
    this.#isFull = false;
    this.bytes = bytes;
    // Other tabs write too, so look again well before the limit. In an empty store, look for the first chunk.
    this.#sweepAtBytes = oldest ? Math.min(limit, bytes + limit / 10) : 0;
    clearTimeout(this.#timer);
    const delay = (oldest ?? Number.NaN) + maxAge - now() + Math.min(MAX_LATENESS, Math.max(250, maxAge / 10));
    if (delay < 2 ** 31 && (last || !isTimed) && this.#users.length)
      this.#timer = later(() => void this.sweep(true), delay);

    const older = IDBKeyRange.upperBound(last ?? 0);
    if (mustRenew) {
      await this.#handle.drop(async (transaction) => {
        const store = transaction.objectStore(CHUNKS);
        const newer = IDBKeyRange.lowerBound(last ?? 0, true);
        const [dropped, keys, texts] = await Promise.all([
          store.getAllKeys(older),
          store.getAllKeys(newer),
          store.getAll(newer),
        ]);
        this.bytes = 0;
        this.#write([...notesFor(dropped, last), ...keys.map((key, index) => ({ key, text: texts[index] }) as Chunk)]);
      });
      if (last) this.#freedAt = now();
    } else if (last) {
      // The note is written apart, because a transaction that adds anything fails when the quota is full.
      const [dropped] = await transact(db, 'readwrite', (store) => [store.getAllKeys(older), store.delete(older)]);
      this.#write(notesFor(dropped, last));
    }
  }
}
