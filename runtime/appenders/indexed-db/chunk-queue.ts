import type { LogEvent } from '../../event/log-event.ts';
import { byTime, bytesIn, CHUNK_CHARACTERS, CHUNK_SPAN, type Chunk } from '../../format/chunk.ts';
import { Pack, type PackEntry, toPackEntry } from '../../format/pack.ts';
import { storedSize } from '../../host/byte-length.ts';
import { BoundedQueue } from '../../storage/queue.ts';

/** As JSON lines. A chunk is read in one task, so it stays small however well it packs. */
const MAX_SIZE = 300_000;

const fits = (pack: Pack, { event, template = '', json, extras, size }: PackEntry, maxSize: number): boolean =>
  pack.size + size < maxSize &&
  pack.length + template.length + json.length + extras.length < CHUNK_CHARACTERS &&
  Math.abs(event.time - pack.first.time) <= CHUNK_SPAN;

/** Gathers events into chunks, and holds those that no transaction has taken. */
export class ChunkQueue extends BoundedQueue<Chunk> {
  /** The index of the last chunk closed. */
  index = 0;
  #pack: Pack | undefined;
  #maxSize = 0;
  readonly #capacity: () => number;

  /** A chunk is dropped whole, so it takes at most a tenth of `capacity`. */
  constructor(capacity: () => number) {
    super(({ key }) => bytesIn(key), byTime);
    this.#capacity = capacity;
  }

  /** Returns whether a chunk was closed. */
  addEvent(event: LogEvent): boolean {
    const entry = toPackEntry(event);
    const isFull = !!this.#pack && !fits(this.#pack, entry, this.#maxSize);
    if (isFull) this.close();
    if (!this.#pack) {
      this.#pack = new Pack(event);
      this.#maxSize = Math.min(MAX_SIZE, this.#capacity() / 10);
    }
    this.#pack.add(entry);
    return isFull;
  }

  /** Ends the chunk that is being filled. */
  close(): void {
    if (!this.#pack) return;
    const { first, count, size } = this.#pack;
    const text = this.#pack.toText();
    // A clock that is set back moves no event before its page load, where it could count as expired.
    const start = Math.max(first.time, Math.floor(performance.timeOrigin) || 1);
    this.add({ key: [start, first.run, ++this.index, first.seq, count, Math.max(size, storedSize(text))], text });
    this.#pack = undefined;
  }
}
