import { readEvents, type StoredEvent } from '../../../runtime/export/read-events.ts';
import { nextTask } from '../../../runtime/export/write-blob.ts';
import type { ReadableStore } from '../../../runtime/format/chunk.ts';
import { parseLine } from '../parse-line.ts';
import type { Progress } from '../progress.ts';
import type { EventLog } from '../table/event-log.ts';
import { parsePack } from './parse-pack.ts';

export type StoreReader = Omit<ReadableStore, 'erase'>;

/** How long to read between two turns of the UI, in milliseconds. */
const SLICE = 12;

/** In bytes. */
const measureStores = async (stores: readonly StoreReader[]): Promise<number> =>
  (await Promise.all(stores.map((store) => store.measure()))).reduce((sum, size) => sum + size, 0);

interface Stream {
  batches: AsyncGenerator<StoredEvent[]>;
  /** What has been read and not yet passed on. */
  held: StoredEvent[];
}

/** Reads on where a stream holds nothing. Returns the streams that have not ended. */
async function refilled(streams: readonly Stream[]): Promise<Stream[]> {
  for (const stream of streams) {
    for (let isDone = false; !stream.held.length && !isDone; ) {
      const next = await stream.batches.next();
      if (next.done) isDone = true;
      else stream.held = next.value;
    }
  }
  return streams.filter(({ held }) => held.length);
}

/** Takes from each stream what no other can still come before. */
function takeEarliest(streams: readonly Stream[]): StoredEvent[] {
  const limit = Math.min(...streams.map(({ held }) => (held.at(-1) as StoredEvent).order));
  const taken = streams.flatMap(({ held }) => held.splice(0, held.findLastIndex(({ order }) => order <= limit) + 1));
  return streams.length > 1 ? taken.sort((a, b) => a.order - b.order) : taken;
}

/** The events of the page's stores, merged by time, a batch at a time. `size` is theirs, if it is known. */
export async function* readStores(
  stores: readonly StoreReader[],
  { signal, report }: Progress,
  size?: number,
): AsyncGenerator<StoredEvent[]> {
  const total = size ?? (await measureStores(stores));
  let bytes = 0;
  const options = { parser: { parseLine, parsePack }, onBytes: (more: number) => (bytes += more) };
  let streams = await refilled(stores.map((store) => ({ batches: readEvents(store, options), held: [] })));
  for (let sliceStart = performance.now(); streams.length; streams = await refilled(streams)) {
    signal.throwIfAborted();
    yield takeEarliest(streams);
    if (performance.now() - sliceStart < SLICE) continue;
    report(Math.min(1, bytes / total));
    await nextTask();
    sliceStart = performance.now();
  }
}

/** Reads the page's stores into a log. Returns their size in bytes. */
export async function loadStores(stores: readonly StoreReader[], log: EventLog, progress: Progress): Promise<number> {
  const size = await measureStores(stores);
  for await (const batch of readStores(stores, progress, size)) log.add(batch.map(({ event }) => event));
  return size;
}
