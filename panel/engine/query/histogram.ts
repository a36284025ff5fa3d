import { BitSet } from '../bit-set.ts';
import { type Row, severityOf, type Tally } from '../table/row.ts';

const MAX_BUCKETS = 120;

/** Counts by severity over time. The buckets double in width as the span grows, so a row is counted only once. */
export class Histogram {
  /** In milliseconds. */
  width = 16;
  /** The time of the first bucket, in widths. */
  first = 0;
  buckets: Tally[] = [];
  readonly #counted = new BitSet();

  /** With a span of time, it covers all of it from the start, as finely as it can. */
  constructor(span?: readonly [from: number, to: number]) {
    if (!span) return;
    this.width = Math.ceil((span[1] - span[0]) / (MAX_BUCKETS - 2));
    this.#reach(span[0]);
    this.#reach(span[1] - 1);
  }

  /** A row with an id that it has counted is not counted again. */
  add(row: Row, id: number): void {
    if (!this.#counted.add(id)) return;
    let index = Math.floor(row.time / this.width) - this.first;
    if (index < 0 || index >= this.buckets.length) index = this.#reach(row.time);
    (this.buckets[index] as Tally)[severityOf(row.intLevel)]++;
  }

  /** Extends the buckets to this time, and returns the index of its own. */
  #reach(time: number): number {
    const { buckets, width, first } = this;
    const from = buckets.length ? Math.min(time, first * width) : time;
    const to = buckets.length ? Math.max(time, (first + buckets.length - 1) * width) : time;
    const lengthAt = (size: number): number => Math.floor(to / size) - Math.floor(from / size) + 1;
    while (lengthAt(this.width) > MAX_BUCKETS) this.width *= 2;
    this.first = Math.floor(from / this.width);
    this.buckets = Array.from({ length: lengthAt(this.width) }, (): Tally => [0, 0, 0, 0]);
    for (const [index, tally] of buckets.entries()) {
      const target = this.buckets[Math.floor(((first + index) * width) / this.width) - this.first] as Tally;
      for (const severity of [0, 1, 2, 3] as const) target[severity] += tally[severity];
    }
    return Math.floor(time / this.width) - this.first;
  }
}
