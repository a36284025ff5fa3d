import type { LogEvent, Marker } from '../../../runtime/event/log-event.ts';
import type { Entry } from '../../../runtime/export/write-blob.ts';
import { toLine } from '../../../runtime/format/line.ts';
import { Block } from './block.ts';
import { Counts } from './counts.ts';
import { FieldIndex } from './fields.ts';
import { type Origin, type Row, severityOf } from './row.ts';
import { allFramesOf, moreOf, siteOf, textOf } from './row-text.ts';
import { Shapes } from './shapes.ts';

export interface Capacity {
  events: number;
  /** Of the JSON lines, taking a character for a byte. */
  bytes: number;
}

export const CAPACITY: Capacity = { events: 1_000_000, bytes: 300_000_000 };

/** The oldest go in steps, once the log is this much over its capacity. */
const SLACK = 1.05;
const MAX_SHARED_NAMES = 200_000;

const namesOf = (marker: Marker): string[] => [marker.name, ...marker.parents.flatMap(namesOf)];

const isSameRun = (a: Origin, b: Origin): boolean => a.run === b.run && a.file === b.file;

/** The contexts of one run share their seq, which orders the events of one millisecond. */
const isAfter = (a: Row, b: Row): boolean =>
  a.order > b.order || (a.order === b.order && a.origin !== b.origin && isSameRun(a.origin, b.origin) && a.seq > b.seq);

/** The events of any number of sources, in order of time. */
export class EventLog {
  rows: Row[] = [];
  /** How many of the oldest events went to keep within the capacity. */
  evicted = 0;
  /** Rises when rows are removed, which moves all the others. */
  epoch = 0;
  clearings = 0;
  /** By the id of the source. */
  readonly counts = new Map<string, Counts>();
  readonly origins = new Map<string, Origin>();
  /** The custom levels seen. */
  readonly levels = new Map<string, number>();
  /** The markers seen. */
  readonly markers = new Set<string>();
  fields = new FieldIndex();
  readonly capacity: Capacity;
  #shapes = new Shapes();
  /** One string for each logger, level, stack and call site, however many rows have it. */
  readonly #names = new Map<string, string>();
  #bytes = 0;
  #movedFrom = Number.POSITIVE_INFINITY;

  constructor(capacity = CAPACITY) {
    this.capacity = capacity;
  }

  add(entries: readonly Entry[], source = '', file = ''): void {
    const counts = this.counts.get(source) ?? new Counts();
    this.counts.set(source, counts);
    let origin: Origin | undefined;
    const lines = entries.map(({ event, line }) => line ?? toLine(event));
    const block = new Block(lines);
    const rows = entries.map(({ event }, index) => {
      if (origin?.run !== event.run || origin.thread !== event.thread) origin = this.#originOf(source, file, event);
      return this.#toRow(event, origin, block, index, (lines[index] as string).length);
    });
    let ordered: Row[] = [];
    for (const row of rows.sort((a, b) => a.order - b.order)) {
      counts.add(row.logger, severityOf(row.intLevel), 1);
      if (ordered.length && isAfter(ordered.at(-1) as Row, row)) {
        this.merge(ordered);
        ordered = [];
      }
      ordered.push(row);
    }
    this.merge(ordered);
    if (this.rows.length > this.capacity.events * SLACK || this.#bytes > this.capacity.bytes * SLACK) this.#evict();
  }

  /** Removes all but the events of the sources with these ids. */
  clear(staying: ReadonlySet<string> = new Set()): void {
    this.rows = this.rows.filter(({ origin }) => staying.has(origin.source));
    this.#bytes = this.rows.reduce((sum, { size }) => sum + size, 0);
    this.evicted = 0;
    this.epoch++;
    this.clearings++;
    // These hold pieces of the events, which must not be suggested once they are erased.
    this.fields = new FieldIndex();
    this.#shapes = new Shapes();
    this.#names.clear();
    this.markers.clear();
    for (const source of this.counts.keys()) if (!staying.has(source)) this.counts.delete(source);
    for (const [key, { source }] of this.origins) if (!staying.has(source)) this.origins.delete(key);
  }

  /** The first position whose row has changed since this was last called, because a late row went before others. */
  takeMovedFrom(): number {
    const position = this.#movedFrom;
    this.#movedFrom = Number.POSITIVE_INFINITY;
    return position;
  }

  #originOf(source: string, file: string, { run, thread, time }: LogEvent): Origin {
    const key = `${source}\n${file}\n${run}\n${thread}`;
    const origin = this.origins.get(key) ?? { source, file, run, thread, earliest: time, latest: time };
    if (this.origins.size < MAX_SHARED_NAMES) this.origins.set(key, origin);
    return origin;
  }

  #shared(name: string): string {
    const known = this.#names.get(name);
    if (known === undefined && this.#names.size < MAX_SHARED_NAMES) this.#names.set(name, name);
    return known ?? name;
  }

  #toRow(event: LogEvent, origin: Origin, block: Block, index: number, size: number): Row {
    this.#bytes += size;
    origin.latest = Math.max(origin.latest, event.time);
    if (this.levels.size < 1000) this.levels.set(event.level, event.intLevel);
    const markers = event.marker && namesOf(event.marker);
    if (markers && this.markers.size < 1000) for (const name of markers) this.markers.add(name);
    const text = textOf(event);
    const [frames, site] = [allFramesOf(event), siteOf(event)];
    return {
      time: event.time,
      // Only a run is known to be in order. Another tool's file may have its newest line first.
      order: event.run ? origin.latest : event.time,
      seq: event.seq,
      level: this.#shared(event.level),
      intLevel: event.intLevel,
      logger: this.#shared(event.logger),
      text,
      more: moreOf(event),
      frames: frames && this.#shared(frames),
      site: site && this.#shared(site),
      shape: this.#shapes.of(event, text),
      markers,
      fields: this.fields.add(event),
      origin,
      block,
      index,
      size,
      countedBy: 0,
    };
  }

  /** Puts ordered rows in their places. It works from the end, since new rows nearly always belong there. */
  merge(added: readonly Row[]): void {
    const { rows } = this;
    const length = rows.length;
    for (const row of added) rows.push(row);
    let old = length - 1;
    let target = rows.length - 1;
    for (let next = added.length - 1; next >= 0; target--) {
      const isOldLater = old >= 0 && isAfter(rows[old] as Row, added[next] as Row);
      rows[target] = (isOldLater ? rows[old--] : added[next--]) as Row;
    }
    if (old + 1 < length) this.#movedFrom = Math.min(this.#movedFrom, old + 1);
  }

  #evict(): void {
    let count = 0;
    while (this.rows.length - count > this.capacity.events || this.#bytes > this.capacity.bytes) {
      const row = this.rows[count++] as Row;
      this.#bytes -= row.size;
      this.counts.get(row.origin.source)?.add(row.logger, severityOf(row.intLevel), -1);
    }
    this.rows = this.rows.slice(count);
    this.evicted += count;
    this.epoch++;
  }
}
