import type { Layout } from '../core/appender.ts';
import type { LogEvent } from '../event/log-event.ts';
import { toLine } from '../format/line.ts';
import { fail } from '../values/fail.ts';

export interface WriteOptions {
  /** Without one, each event is written as its JSON line. */
  layout?: Layout | undefined;
  gzip?: boolean | undefined;
  signal?: AbortSignal | undefined;
}

/** An event to write, with its JSON line where that is at hand. */
export interface Entry {
  readonly event: LogEvent;
  readonly line?: string | undefined;
}

/** How long to work before the page gets a turn, in milliseconds. */
const SLICE = 8;
/** How much text to gather before it goes to a Blob, which the browser keeps off the heap. */
const PART = 250_000;

/** Resolves in a later task. Unlike a timer, this is neither delayed nor throttled in a hidden page. */
export const nextTask = (): Promise<void> =>
  new Promise((resolve) => {
    // Jest's jsdom has none.
    if (!globalThis.MessageChannel) return resolve();
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(0);
  });

/** Writes batches of events to a Blob, in slices of time, with a bounded part of the text in memory. */
export async function writeBlob(
  batches: AsyncIterable<readonly Entry[]> | Iterable<readonly Entry[]>,
  { layout, gzip, signal }: WriteOptions,
): Promise<Blob> {
  if (gzip && !globalThis.CompressionStream) fail('gzip needs CompressionStream: Firefox 113, Safari 16.4 or later');
  const parts: Blob[] = [];
  let text = layout?.header ?? '';
  let separator = '';
  let sliceStart = performance.now();
  for await (const batch of batches) {
    signal?.throwIfAborted();
    for (const entry of batch) {
      text += separator + (layout ? layout.format(entry.event) : `${entry.line ?? toLine(entry.event)}\n`);
      separator = layout?.separator ?? '';
    }
    if (text.length >= PART) {
      parts.push(new Blob([text]));
      text = '';
    }
    if (performance.now() - sliceStart > SLICE) {
      await nextTask();
      sliceStart = performance.now();
    }
  }
  const type = layout ? (layout.contentType ?? 'text/plain') : 'application/x-ndjson';
  const blob = new Blob([...parts, text, layout?.footer ?? ''], { type });
  if (!gzip) return blob;
  const compressed = await new Response(blob.stream().pipeThrough(new CompressionStream('gzip'), { signal })).blob();
  return compressed.slice(0, compressed.size, 'application/gzip');
}
