import type { LogEvent } from '../../../runtime/event/log-event.ts';
import type { Block } from './block.ts';
import { BlockRow } from './block-row.ts';
import { Blocks, indexIn, type Provenance } from './blocks.ts';
import { Counts } from './counts.ts';
import type { FieldIndex } from './fields.ts';
import { IntList } from './int-list.ts';
import { isAfter, type Origin, type Row, type RowList, severityOf } from './row.ts';
import { StreamRows } from './stream-rows.ts';

export interface Capacity {
  events: number;
  /** Of memory, as the blocks estimate it. */
  bytes: number;
}

export const CAPACITY: Capacity = { events: 10_000_000, bytes: 850_000_000 };

/** A panel in the page shares the app's memory. */
export const PAGE_CAPACITY: Capacity = { events: 1_000_000, bytes: 150_000_000 };

/** The oldest go in steps, once the log is this much over its capacity. */
const SLACK = 1.05;
const MAX_MARKERS = 1000;
/** When some events are removed, the fields and markers to suggest are learnt again from this many of the others. */
const RELEARNT_ROWS = 100_000;

/** The events of any number of sources, in order of time. The blocks hold them, and this lists their ids. */
export class EventLog implements RowList {
  /** How many of the oldest events went to keep within the capacity. */
  evicted = 0;
  /** Rises when rows are removed, which moves all the others. */
  epoch = 0;
  clearings = 0;
  /** By the id of the source. */
  readonly counts = new Map<string, Counts>();
  /** The markers seen. */
  readonly markers = new Set<string>();
  readonly capacity: Capacity;
  readonly #rows = new StreamRows();
  readonly #blocks = new Blocks();
  #ids = new IntList();
  /** The row objects that have been given out, so that an event always has the same one. */
  readonly #given = new WeakMap<Block, Map<number, Row>>();
  readonly #cursors = [new BlockRow(), new BlockRow()] as const;
  #movedFrom = Number.POSITIVE_INFINITY;

  constructor(capacity = CAPACITY) {
    this.capacity = capacity;
  }

  get length(): number {
    return this.#ids.length;
  }

  /** About how much memory the events take. */
  get bytes(): number {
    return this.#blocks.bytes;
  }

  get origins(): ReadonlyMap<string, Origin> {
    return this.#rows.origins;
  }

  /** The levels seen. */
  get levels(): ReadonlyMap<string, number> {
    return this.#rows.levels;
  }

  get fields(): FieldIndex {
    return this.#rows.fields;
  }

  add(events: readonly LogEvent[], source = '', file = ''): void {
    const counts = this.counts.get(source) ?? new Counts();
    this.counts.set(source, counts);
    const rows = events.map((event) => this.#rows.rowOf(event, file, source));
    let ordered: number[] = [];
    let previous: Row | undefined;
    for (const row of rows.sort((a, b) => a.order - b.order)) {
      counts.add(row.logger, severityOf(row.intLevel), 1);
      this.#noteMarkers(row);
      if (previous && isAfter(previous, row)) {
        this.#merge(ordered);
        ordered = [];
      }
      ordered.push(this.#blocks.add(row));
      previous = row;
    }
    this.#merge(ordered);
    if (this.length > this.capacity.events * SLACK || this.bytes > this.capacity.bytes * SLACK) this.#evict();
  }

  /** The row at a position, to show or to hold on to. An event has the same object each time. */
  at(position: number): Row | undefined {
    if (!(position >= 0 && position < this.length)) return undefined;
    const id = this.#ids.at(position);
    const block = this.#blocks.of(id);
    const given = this.#given.get(block) ?? new Map<number, Row>();
    const row = given.get(id) ?? new BlockRow().moveTo(block, indexIn(id));
    this.#given.set(block, given.set(id, row));
    return row;
  }

  /** The row at a position, if `at` has made an object for it. */
  givenAt(position: number): Row | undefined {
    if (position >= this.length) return undefined;
    const id = this.#ids.at(position);
    return this.#given.get(this.#blocks.of(id))?.get(id);
  }

  read(position: number, cursor = this.#cursors[0]): BlockRow {
    return this.#move(cursor, this.#ids.at(position));
  }

  /** Names an event until the epoch changes, wherever later rows move it. */
  idAt(position: number): number {
    return this.#ids.at(position);
  }

  /** The position of a row that `at` gave, or -1 if it has gone. */
  positionOf(row: Row): number {
    const { block, index, order } = row as BlockRow;
    const first = this.#ids.firstWhere((id) => this.#move(this.#cursors[0], id).order >= order);
    for (let position = first; position < this.length; position++) {
      const other = this.#move(this.#cursors[0], this.#ids.at(position));
      if (other.block === block && other.index === index) return position;
      if (other.order > order) break;
    }
    return -1;
  }

  /** The rows as they are now, or those at these positions, whatever the log takes or loses later. */
  copy(positions?: IntList): RowList {
    const ids = new Int32Array((positions ?? this).length);
    for (let at = 0; at < ids.length; at++) ids[at] = this.#ids.at(positions ? positions.at(at) : at);
    const [blockOf, cursor] = [this.#blocks.copy(), new BlockRow()];
    return {
      length: ids.length,
      read: (at) => cursor.moveTo(blockOf(ids[at] as number), indexIn(ids[at] as number)),
    };
  }

  /** Removes the events of the sources and files that do not pass. */
  keep(test: (from: Provenance) => boolean): void {
    this.#rows.keep(test);
    const sources = new Set([...this.origins.values()].map(({ source }) => source));
    for (const source of this.counts.keys()) if (!sources.has(source)) this.counts.delete(source);
    const ids = new IntList();
    for (let position = 0; position < this.length && sources.size; position++) {
      const id = this.#ids.at(position);
      if (test(this.#blocks.of(id))) ids.push(id);
      else this.#uncount(id);
    }
    this.#ids = ids;
    this.#blocks.keep(test);
    this.evicted = 0;
    this.epoch++;
    this.clearings++;
    this.markers.clear();
    for (let position = Math.max(0, this.length - RELEARNT_ROWS); position < this.length; position++) {
      const row = this.read(position);
      this.#noteMarkers(row);
      this.fields.note(row.fields);
    }
  }

  /** The first position whose row has changed since this was last called, because a late row went before others. */
  takeMovedFrom(): number {
    const position = this.#movedFrom;
    this.#movedFrom = Number.POSITIVE_INFINITY;
    return position;
  }

  #move(cursor: BlockRow, id: number): BlockRow {
    return cursor.moveTo(this.#blocks.of(id), indexIn(id));
  }

  #noteMarkers({ markers }: Row): void {
    if (markers && this.markers.size < MAX_MARKERS) for (const name of markers) this.markers.add(name);
  }

  #uncount(id: number): void {
    const { logger, intLevel, block } = this.#move(this.#cursors[0], id);
    this.counts.get(block.source)?.add(logger, severityOf(intLevel), -1);
  }

  /** Puts ordered rows in their places. It works from the end, since new rows nearly always belong there. */
  #merge(added: readonly number[]): void {
    const ids = this.#ids;
    const [first, second] = this.#cursors;
    const { length } = ids;
    for (const id of added) ids.push(id);
    let old = length - 1;
    for (let next = added.length - 1, target = ids.length - 1; next >= 0; target--) {
      const id = added[next] as number;
      const isOldLater = old >= 0 && isAfter(this.#move(first, ids.at(old)), this.#move(second, id));
      ids.set(target, isOldLater ? ids.at(old--) : (added[next--] as number));
    }
    if (old + 1 < length) this.#movedFrom = Math.min(this.#movedFrom, old + 1);
  }

  #evict(): void {
    let count = 0;
    while (count < this.length && (this.length - count > this.capacity.events || this.bytes > this.capacity.bytes)) {
      const id = this.#ids.at(count++);
      this.#uncount(id);
      this.#blocks.release(id);
    }
    this.#ids.dropFirst(count);
    this.evicted += count;
    this.epoch++;
  }
}
