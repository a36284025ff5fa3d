import type { IDBPObjectStore } from 'idb';
import type { ChunkKey } from '../../format/chunk.ts';
import { inTime } from '../../storage/in-time.ts';
import type { Database } from '../../storage/open-database.ts';

export const CHUNKS = 'chunks';

/**
 * Makes requests and commits at once. Any other transaction, even one that reads, keeps its lock until the page's next
 * turn. A page that is leaving gets none: its last write would wait behind that lock, and so would later pages.
 */
export function transact<Mode extends IDBTransactionMode, Results extends readonly unknown[]>(
  db: Database,
  mode: Mode,
  request: (store: IDBPObjectStore<unknown, [typeof CHUNKS], typeof CHUNKS, Mode>) => [...Results],
): Promise<{ -readonly [Index in keyof Results]: Awaited<Results[Index]> }> {
  return inTime(async () => {
    const transaction = db.transaction(CHUNKS, mode);
    const results = Promise.all(request(transaction.store) as Results);
    transaction.commit();
    try {
      return (await Promise.all([results, transaction.done]))[0];
    } catch (thrown) {
      // A request may only say that it was aborted.
      throw transaction.error ?? thrown;
    }
  });
}

/** A thousand at a time, so that no task is long. */
export async function listKeys(db: Database): Promise<ChunkKey[]> {
  const keys: ChunkKey[] = [];
  for (let page: IDBValidKey[] | undefined; !page || page.length === 1000; keys.push(...(page as ChunkKey[])))
    [page] = await transact(db, 'readonly', (store) => [
      store.getAllKeys(page && IDBKeyRange.lowerBound(keys.at(-1), true), 1000),
    ]);
  return keys;
}

/** The records from the first key to the last, by their key as text. One that cannot be read is empty, and costs the others nothing. */
export async function readTexts(db: Database, keys: ChunkKey[]): Promise<Map<string, string>> {
  keys.sort((a, b) => indexedDB.cmp(a, b));
  const range = IDBKeyRange.bound(keys[0], keys.at(-1));
  const readOne = async (key: ChunkKey): Promise<unknown> =>
    (await transact(db, 'readonly', (store) => [store.get(key)]).catch(() => []))[0];
  const [found, values] = await transact(db, 'readonly', (store) => [
    store.getAllKeys(range),
    store.getAll(range),
  ]).catch(async () => [keys, await Promise.all(keys.map(readOne))] as const);
  return new Map(found.map((key, index) => [`${key}`, typeof values[index] === 'string' ? values[index] : '']));
}
