import type { Row } from '../../panel/engine/table/row.ts';
import { within } from '../../runtime/host/timers.ts';

class Stream {
  rows: Row[] = [];
  at = 0;
  isDone = false;
  /** Set while a followed file has nothing new, so that the others do not wait for it. */
  isQuiet = false;
  #reading: Promise<void> | undefined;
  readonly batches: AsyncIterator<Row[]>;

  constructor(batches: AsyncIterable<Row[]>) {
    this.batches = batches[Symbol.asyncIterator]();
  }

  get head(): Row | undefined {
    return this.rows[this.at];
  }

  /** Resolves when it has a row again, or has ended. */
  fill(): Promise<void> {
    this.#reading ??= this.#read().finally(() => {
      this.#reading = undefined;
    });
    return this.#reading;
  }

  async #read(): Promise<void> {
    while (!this.head && !this.isDone) {
      const { done = false, value = [] } = await this.batches.next();
      [this.rows, this.at, this.isDone, this.isQuiet] = [value, 0, done, false];
    }
  }
}

/** The earliest rows, until a stream has none left and so may have an earlier one to come. */
function takeEarliest(streams: readonly Stream[]): Row[] {
  const rows: Row[] = [];
  for (;;) {
    let first = streams[0] as Stream;
    for (const stream of streams) if ((stream.head as Row).order < (first.head as Row).order) first = stream;
    rows.push(first.rows[first.at++] as Row);
    if (!first.head) return rows;
  }
}

/** Merges streams that are each in order of time. With `patience`, one that is quiet for so long holds up no other. */
export async function* mergeByTime(inputs: AsyncIterable<Row[]>[], patience?: number): AsyncGenerator<Row[]> {
  let streams = inputs.map((batches) => new Stream(batches));
  try {
    while (streams.length) {
      const awaited = Promise.all(streams.flatMap((stream) => (stream.isQuiet ? [] : stream.fill())));
      await (patience === undefined ? awaited : within(patience, awaited));
      streams = streams.filter(({ isDone }) => !isDone);
      for (const stream of streams) stream.isQuiet = !stream.head;
      const ready = streams.filter(({ head }) => head);
      if (ready.length) yield takeEarliest(ready);
      else if (streams.length) await Promise.race(streams.map((stream) => stream.fill()));
    }
  } finally {
    // Not awaited, since a followed file answers only when it grows.
    for (const { batches } of streams) batches.return?.().catch(() => {});
  }
}
