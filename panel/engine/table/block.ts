import type { LogEvent } from '../../../runtime/event/log-event.ts';
import { FieldLists } from './columns/field-lists.ts';
import { Numbers } from './columns/numbers.ts';
import type { Recent } from './columns/recent.ts';
import { Remainders } from './columns/remainders.ts';
import { Texts } from './columns/texts.ts';
import type { Kind } from './kinds.ts';
import type { Origin, Row } from './row.ts';

export const BLOCK_BITS = 11;
export const BLOCK_ROWS = 1 << BLOCK_BITS;
/** Packing a block is one task, which this keeps to a few milliseconds. */
const MAX_BYTES = 400_000;
/** The objects of an empty block. */
const BLOCK_BYTES = 2000;
/** A row's kind, and its place in the log's order and in a view. */
const ROW_BYTES = 20;

/** Some thousand events of one source or file, with a column for each of their parts. */
export class Block {
  readonly source: string;
  readonly file: string;
  length = 0;
  /** How many of its rows the log still lists. */
  listed = 0;
  /** About how much memory it takes. */
  bytes = 0;
  readonly times = new Numbers();
  /** How far each row's `order` is ahead of its time. */
  readonly leads = new Numbers();
  readonly seqs = new Numbers();
  kinds: Kind[] = [];
  readonly texts: Texts;
  readonly mores: Texts;
  readonly fields: FieldLists;
  readonly #remainders: Remainders;
  /** Once it is packed, one origin may stand for all. */
  #origins: Origin[] = [];
  #kindBytes = 0;

  constructor(source: string, file: string, recent: Recent) {
    this.source = source;
    this.file = file;
    this.texts = new Texts(recent);
    this.mores = new Texts(recent);
    this.fields = new FieldLists(recent);
    this.#remainders = new Remainders(recent);
  }

  get isFull(): boolean {
    return this.length === BLOCK_ROWS || this.bytes > MAX_BYTES;
  }

  /** The mean size of its rows, which says about how long one takes to search. */
  get rowBytes(): number {
    return this.bytes / this.length;
  }

  /** Returns the row's index. `kindBytes` is the memory of the kind, if it is new. */
  add(row: Row, kind: Kind, kindBytes: number): number {
    this.times.push(row.time);
    this.leads.push(row.order - row.time);
    this.seqs.push(row.seq);
    this.kinds.push(kind);
    this.#origins.push(row.origin);
    this.texts.push(row.text);
    this.mores.push(row.more ?? '');
    this.fields.push(row.fields);
    this.#remainders.push(row.event);
    this.#kindBytes += kindBytes;
    this.listed++;
    this.length++;
    this.#measure();
    return this.length - 1;
  }

  /** Ends the adding, and makes the columns compact. */
  pack(deflates: boolean): void {
    const { times, leads, seqs, texts, mores, fields } = this;
    for (const column of [times, leads, seqs, texts, mores, fields]) column.pack();
    this.#remainders.pack(deflates);
    const [first] = this.#origins;
    this.#origins = this.#origins.slice(0, this.#origins.every((origin) => origin === first) ? 1 : undefined);
    this.kinds = this.kinds.slice();
    this.#measure();
  }

  originAt(index: number): Origin {
    return this.#origins[this.#origins.length > 1 ? index : 0] as Origin;
  }

  eventAt(index: number): LogEvent {
    const { level, intLevel, logger, template } = this.kinds[index] as Kind;
    const { run, thread } = this.originAt(index);
    const rest = this.#remainders.at(index);
    return {
      time: this.times.at(index),
      level,
      intLevel,
      logger,
      message: rest.message ?? this.texts.at(index),
      run,
      seq: this.seqs.at(index),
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

  #measure(): void {
    const numbers = this.times.bytes + this.leads.bytes + this.seqs.bytes;
    const others = this.texts.bytes + this.mores.bytes + this.fields.bytes + this.#remainders.bytes;
    this.bytes = BLOCK_BYTES + this.length * ROW_BYTES + this.#kindBytes + numbers + others;
  }
}
