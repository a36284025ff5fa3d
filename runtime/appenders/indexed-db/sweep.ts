import { bytesIn, type ChunkKey } from '../../format/chunk.ts';
import { now } from '../../host/clock.ts';
import { inTime } from '../../storage/in-time.ts';
import type { Database } from '../../storage/open-database.ts';
import { listKeys } from './database.ts';

export interface Limits {
  maxBytes: number;
  /** In milliseconds. */
  maxAge: number;
}

export interface Sweep {
  /** What the store holds after it. */
  bytes: number;
  /** `maxBytes`, or less where the origin's quota is short. */
  limit: number;
  /** The time of the oldest chunk that stays. */
  oldest: number | undefined;
  /** The newest key that goes, with all before it. */
  last: ChunkKey | undefined;
}

/** Finds the oldest chunks that must go for the store to be within its limits, with a tenth to spare so that this is seldom needed. */
export async function planSweep(db: Database, { maxBytes, maxAge }: Limits): Promise<Sweep> {
  const keys = await listKeys(db);
  let bytes = keys.reduce((sum, key) => sum + bytesIn(key), 0);
  // Take at most half of what the app has left free, where the browser can tell.
  const estimate = await inTime(() => navigator.storage.estimate()).catch((): StorageEstimate => ({}));
  const { quota = Number.POSITIVE_INFINITY, usage = 0 } = estimate;
  const limit = Math.min(maxBytes, (quota - usage + bytes) / 2);
  const target = bytes > limit ? limit * 0.9 : limit;
  const earliest = now() - maxAge;

  let last: ChunkKey | undefined;
  let oldest: number | undefined;
  for (const key of keys) {
    if (bytes <= target && key[0] >= earliest) {
      oldest = key[0];
      break;
    }
    // A damaged key or an earlier note is no reason to drop anything, but goes with what follows it.
    if (!(Array.isArray(key) && key[0] > 0)) continue;
    bytes -= bytesIn(key);
    last = key;
  }
  return { bytes, limit, oldest, last };
}
