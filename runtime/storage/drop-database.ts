import { deleteDB, type IDBPTransaction, openDB } from 'idb';
import { sleep } from '../host/timers.ts';
import { FORMAT_VERSION } from './open-database.ts';

/** Reads what is to outlive a database. */
export type LastRead = (transaction: IDBPTransaction<unknown, string[], 'versionchange'>) => Promise<void>;

/** How long nothing is written after a deletion, in milliseconds. A write just then can make Chromium skip its clean-up. */
export const QUIET_TIME = 700;

const SCRATCH = 'logpane-scratch';

/**
 * Deletes a whole database, which is the only way to get room back from Chromium on disk. To delete records there adds
 * a copy of them to the usage until later writes cause a clean-up, and a full quota allows no writes. It never rejects.
 *
 * `read` runs in an upgrade, which starts once every tab has finished its transactions and let go. The deletion is
 * asked for in the same step, so that no tab can write between the two.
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
  // Chromium removes the files of one deletion during the next.
  await Promise.allSettled([openDB(SCRATCH).then((db) => db.close()), deleteDB(SCRATCH)]);
  await sleep(QUIET_TIME);
}
