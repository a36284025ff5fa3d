import { deleteDB, type IDBPTransaction, openDB } from 'idb';
import { sleep } from '../host/timers.ts';
import { FORMAT_VERSION } from './open-database.ts';

// Chromium keeps an origin's databases in one LevelDB. To delete records there adds a copy of them to the usage until
// later writes cause a clean-up, and a full quota allows no writes. Only the deletion of a whole database forces one.
// Even that misses the data if something else is written at that instant, and its files go only with the next
// clean-up. So two empty databases are deleted around ours. e2e/wide/full-quota.spec.ts holds the result.

/** Reads what is to outlive a database. */
export type LastRead = (transaction: IDBPTransaction<unknown, string[], 'versionchange'>) => Promise<void>;

/** How long a clean-up is left alone, in milliseconds. */
export const QUIET_TIME = 500;

/** Made before the deletion, it shares a file with the end of our data. Its own deletion cleans up that file again. */
const NEIGHBOUR = 'logpane-neighbour';
const SCRATCH = 'logpane-scratch';

const create = (name: string): Promise<void> => openDB(name).then((db) => db.close());

/** Does not wait for the requests, which may hang. They run in order all the same. */
function pauseAfter(...requests: Promise<unknown>[]): Promise<void> {
  void Promise.allSettled(requests);
  return sleep(QUIET_TIME);
}

/** Skips `drop` while another is under way. Two tabs that read the same records would both count them as dropped. */
export const unlessDropping = (drop: () => Promise<void>): Promise<unknown> =>
  // Only a secure context has locks.
  navigator.locks?.request(SCRATCH, { ifAvailable: true }, (lock) => lock && drop()) ?? drop();

export const prepareDrop = (): Promise<void> => pauseAfter(create(NEIGHBOUR), create(SCRATCH), deleteDB(SCRATCH));

/**
 * Deletes a database so that its room is free. It never rejects. `read` runs in an upgrade, which starts once every tab
 * has finished its transactions and let go. The deletion is asked for in the same step, so no tab can write between.
 */
export async function dropDatabase(name: string, read: LastRead): Promise<void> {
  await Promise.allSettled([
    openDB(name, FORMAT_VERSION + 1, {
      upgrade(_db, _from, _to, transaction) {
        // The version must never really change. Another tab may just have deleted what `read` looks for.
        void Promise.allSettled([transaction.done, read(transaction).finally(() => transaction.abort())]);
      },
    }),
    deleteDB(name),
  ]);
  await sleep(QUIET_TIME);
  await pauseAfter(deleteDB(NEIGHBOUR));
  await pauseAfter(create(SCRATCH), deleteDB(SCRATCH));
}
