import type { LogEvent } from '../../event/log-event.ts';
import { type Cursor, type ReadableStore, type StorePage, sizeOf } from '../../format/chunk.ts';
import { asLines } from '../../format/unpack.ts';
import { createPacer, type Pacer } from '../../host/pacer.ts';
import { DatabaseHandle } from '../../storage/database-handle.ts';
import { ChunkReader } from './chunk-reader.ts';
import { CHUNKS } from './database.ts';
import { Retention } from './retention.ts';
import type { Limits } from './sweep.ts';
import { Writer } from './writer.ts';

const WRITE_DELAY = 150;

/** One database as one page or worker uses it. It outlives configurations, so a reconfiguration loses nothing. */
export class Store implements ReadableStore {
  readonly name: string;
  readonly #handle: DatabaseHandle;
  readonly #retention: Retention;
  readonly #writer: Writer;
  readonly #reader: ChunkReader;
  #pacer: Pacer | undefined;

  constructor(name: string) {
    this.name = name;
    this.#handle = new DatabaseHandle(name, { [CHUNKS]: {} }, () => {
      if (!this.#retention.isUsed) return this.#handle.close();
      this.#writer.write();
      return this.#writer.adopt();
    });
    this.#retention = new Retention(this.#handle, (chunks) => this.#writer.write(chunks));
    this.#writer = new Writer(name, this.#handle, this.#retention);
    this.#reader = new ChunkReader(this.#handle);
  }

  start(limits: Limits): void {
    this.#retention.join(limits);
    if (this.#handle.isAbsent) return;
    this.#pacer ??= createPacer(WRITE_DELAY, (isLeaving) => this.#writer.send(isLeaving));
    void this.#handle.open().then(() => this.#retention.sweep());
  }

  stop(limits: Limits): void {
    this.#retention.leave(limits);
    if (this.#retention.isUsed) return;
    this.#pacer?.stop();
    this.#pacer = undefined;
    this.#handle.close();
  }

  append(event: LogEvent): void {
    if (this.#writer.add(event)) this.#pacer?.fire();
    else this.#pacer?.touch(event.time);
  }

  flush(): Promise<void> {
    return this.#writer.flush();
  }

  /** One page of the log, in order, with what could not be written in its place. */
  async read(after?: Cursor, takesPacks?: boolean): Promise<StorePage> {
    if (!after) await this.measure();
    const page = await this.#reader.read(after ?? (await this.#reader.start(this.#writer.pending())));
    if (!takesPacks) for (const chunk of page.chunks) chunk.text = asLines(chunk.text);
    return page;
  }

  /** Counts what other tabs have written or left behind too. */
  async measure(): Promise<number> {
    await this.flush();
    await this.#writer.adopt();
    await this.#retention.sweep();
    if (this.#handle.db) await this.flush();
    return this.#retention.bytes + sizeOf(this.#writer.pending());
  }

  async erase(): Promise<void> {
    await this.#writer.erase();
    await this.#retention.sweep();
  }
}
