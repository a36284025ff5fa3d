import type { LogEvent } from '../../event/log-event.ts';
import { Pack, toPackEntry } from '../../format/pack.ts';
import type { EventBatch } from '../../format/protocol.ts';

/** A port carries one long string ten times as fast as many short ones. Sizes here are those of the events as JSON lines. */
const BATCH_SIZE = 256_000;

type SizedBatch = EventBatch & { size: number };

/** The latest events in numbered batches, for a panel that opens late or falls behind. */
export class Backlog {
  /** That of each running appender. The largest counts. */
  readonly limits: number[] = [];
  readonly erased: [times: number, from: number] = [0, 0];
  readonly #batches: SizedBatch[] = [];
  readonly #onErase: (isAsked: boolean) => void;
  #size = 0;
  /** The open batch, and the number of its first event. */
  #pack: Pack | undefined;
  #from = 0;

  constructor(onErase: (isAsked: boolean) => void) {
    this.#onErase = onErase;
  }

  /** Returns whether the open batch is full. */
  add(event: LogEvent): boolean {
    const entry = toPackEntry(event);
    this.#pack ??= new Pack(event);
    this.#pack.add(entry);
    return this.#pack.size >= Math.min(BATCH_SIZE, (this.limits[0] as number) / 4);
  }

  /** Ends the open batch. */
  close(): void {
    if (!this.#pack) return;
    const { count, size } = this.#pack;
    const batch: SizedBatch = { type: 'events', from: this.#from, count, size, text: this.#pack.toText() };
    this.#from += count;
    this.#pack = undefined;
    this.#size += size;
    while (this.#size > Math.max(...this.limits) && this.#batches.length)
      this.#size -= (this.#batches.shift() as SizedBatch).size;
    this.#batches.push(batch);
  }

  /** `isAsked` is false where it follows another tab. */
  erase(isAsked = true): void {
    this.close();
    this.#batches.length = this.#size = 0;
    this.erased[0]++;
    this.erased[1] = this.#from;
    this.#onErase(isAsked);
  }

  /** The batches kept that start at or after this event. */
  since(from: number): SizedBatch[] {
    return this.#batches.slice(this.#batches.findLastIndex((batch) => batch.from < from) + 1);
  }
}
