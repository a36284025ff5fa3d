import type { LogEvent } from '../../../runtime/event/log-event.ts';
import type { FieldList, FieldValue } from './fields.ts';
import type { Kind } from './kinds.ts';
import { ownCopy } from './own-copy.ts';
import { Remainders } from './remainders.ts';
import type { Origin, Row } from './row.ts';

export const BLOCK_BITS = 11;
const MAX_ROWS = 1 << BLOCK_BITS;
/** Packing a block is one task, which this keeps to a few milliseconds. */
const MAX_BYTES = 300_000;
/** A row's place in the columns, in the log's order and in a view. */
const ROW_BYTES = 48;
const SLOT_BYTES = 4;

/** A list while rows are added, and a typed array from then on. */
type Column = number[] | Float64Array | Uint32Array;

const push = (column: Column, value: number): number => (column as number[]).push(value);

/** Some thousand events of one source or file, a column for each of their parts. */
export class Block {
  readonly source: string;
  readonly file: string;
  length = 0;
  /** How many of its rows the log still lists. */
  listed = 0;
  /** About how much memory it takes. */
  bytes = 0;
  times: Column = [];
  orders: Column = [];
  seqs: Column = [];
  kinds: Kind[] = [];
  origins: Origin[] = [];
  /** Each row's `text` and then its `more`. Packing joins them, and `#textEnds` then says where each ends. */
  #texts: string[] | string = [];
  #textEnds: Column = [0];
  #fields: FieldValue[] = [];
  #fieldEnds: Column = [0];
  readonly #remainders = new Remainders();

  constructor(source: string, file: string) {
    this.source = source;
    this.file = file;
  }

  get isFull(): boolean {
    return this.length === MAX_ROWS || this.bytes > MAX_BYTES;
  }

  /** The mean size of its rows, which says about how long one takes to search. */
  get rowBytes(): number {
    return this.bytes / this.length;
  }

  /** Returns the row's index. `kindBytes` is the memory of the kind, if it is new. */
  add(row: Row, kind: Kind, kindBytes: number): number {
    const { text, more = '', fields } = row;
    push(this.times, row.time);
    push(this.orders, row.order);
    push(this.seqs, row.seq);
    this.kinds.push(kind);
    this.origins.push(row.origin);
    (this.#texts as string[]).push(text, more);
    const start = this.#textEnds[2 * this.length] as number;
    push(this.#textEnds, start + text.length);
    push(this.#textEnds, start + text.length + more.length);
    this.bytes += ROW_BYTES + kindBytes + text.length + more.length;
    if (fields) this.#addFields(fields);
    push(this.#fieldEnds, this.#fields.length);
    this.#remainders.add(row.event);
    this.listed++;
    return this.length++;
  }

  /** Ends the adding, and makes the columns compact. */
  pack(): void {
    const isInOrder = this.orders.every((order, index) => order === this.times[index]);
    this.times = new Float64Array(this.times);
    this.orders = isInOrder ? this.times : new Float64Array(this.orders);
    this.seqs = new (this.seqs.every((seq) => seq >>> 0 === seq) ? Uint32Array : Float64Array)(this.seqs);
    this.kinds = this.kinds.slice();
    this.origins = this.origins.every((origin) => origin === this.origins[0])
      ? this.origins.slice(0, 1)
      : this.origins.slice();
    // A text that is joined with nothing would stay a part of its file.
    this.#texts = [...this.#texts, '\n'].join('');
    this.#textEnds = new Uint32Array(this.#textEnds);
    const shared = new Map<string, string>();
    this.#fields = this.#fields.map((value, at) => {
      if (typeof value !== 'string' || at % 2 === 0) return value;
      if (!shared.has(value)) shared.set(value, ownCopy(value));
      return shared.get(value) as string;
    });
    this.#fieldEnds = new Uint32Array(this.#fields.length ? this.#fieldEnds : []);
    this.#remainders.pack();
    this.bytes += this.#remainders.bytes;
  }

  originAt(index: number): Origin {
    return this.origins[this.origins.length > 1 ? index : 0] as Origin;
  }

  textAt(index: number): string {
    return this.#part(2 * index);
  }

  moreAt(index: number): string | undefined {
    return this.#part(2 * index + 1) || undefined;
  }

  fieldsAt(index: number): FieldList | undefined {
    if (!this.#fields.length) return undefined;
    const start = this.#fieldEnds[index];
    const end = this.#fieldEnds[index + 1];
    return start === end ? undefined : this.#fields.slice(start, end);
  }

  eventAt(index: number): LogEvent {
    const { level, intLevel, logger, template } = this.kinds[index] as Kind;
    const { run, thread } = this.originAt(index);
    const rest = this.#remainders.at(index);
    return {
      time: this.times[index] as number,
      level,
      intLevel,
      logger,
      message: rest.message ?? this.textAt(index),
      run,
      seq: this.seqs[index] as number,
      thread,
      template,
      args: rest.args ?? [],
      error: rest.error,
      marker: rest.marker,
      context: rest.context,
      contextStack: rest.contextStack,
      location: rest.location,
      data: rest.data,
      structured: rest.structured,
    };
  }

  #addFields(fields: FieldList): void {
    for (let at = 0; at < fields.length; at += 2) {
      const value = fields[at + 1] as FieldValue;
      this.#fields.push(fields[at] as string, value);
      this.bytes += 2 * SLOT_BYTES + (typeof value === 'string' ? value.length : 0);
    }
  }

  #part(at: number): string {
    const texts = this.#texts;
    if (typeof texts !== 'string') return texts[at] as string;
    return texts.substring(this.#textEnds[at] as number, this.#textEnds[at + 1]);
  }
}
