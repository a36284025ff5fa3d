import { readEvents } from '../../../runtime/export/read-events.ts';
import { nextTask } from '../../../runtime/export/write-blob.ts';
import type { ReadableStore } from '../../../runtime/format/chunk.ts';
import { parseLine } from '../parse-line.ts';
import type { Progress } from '../progress.ts';
import type { EventLog } from '../table/event-log.ts';
import { parsePack } from './parse-pack.ts';

export type StoreReader = Omit<ReadableStore, 'erase'>;

/** Reads the page's stores into a log. Returns their size in bytes. */
export async function loadStores(
  stores: readonly StoreReader[],
  log: EventLog,
  { signal, report }: Progress,
): Promise<number> {
  const total = (await Promise.all(stores.map((store) => store.measure()))).reduce((sum, size) => sum + size, 0);
  let bytes = 0;
  for (const store of stores) {
    for await (const batch of readEvents(store, {
      parser: { parseLine, parsePack },
      onBytes: (more) => (bytes += more),
    })) {
      signal.throwIfAborted();
      log.add(batch);
      report(Math.min(1, bytes / total));
      await nextTask();
    }
  }
  return total;
}
