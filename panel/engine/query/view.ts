import { BlockRow } from '../table/block-row.ts';
import type { EventLog } from '../table/event-log.ts';
import { IntList } from '../table/int-list.ts';
import { isSameList, type Origin, type Row, type RowList, type RowTest } from '../table/row.ts';
import { Census } from './census.ts';
import { Histogram } from './histogram.ts';

export type TimeRange = readonly [from: number, to: number];

export interface ViewOptions {
  /** A row must pass them all. */
  tests?: readonly RowTest[];
  /** Limits the list but not the census, in which a hidden pattern is shown again. */
  isPatternShown?: RowTest | undefined;
  /** Limits the list but not the histogram, on which it is picked. */
  range?: TimeRange | undefined;
  /** What the histogram spans, if not all the rows. */
  zoom?: TimeRange | undefined;
  fold: boolean;
  /** The repeats that the user has unfolded. `unfold` adds to it. */
  unfolded?: WeakSet<Row>;
  countsPatterns?: boolean;
}

/** One line of the list: an event and how often it repeats, or the divider before the first event of a run. */
export interface Item {
  row: Row;
  repeats: number;
  isDivider: boolean;
}

/** Whether two rows differ in nothing but their time. */
export const isRepeat = (a: Row, b: Row): boolean =>
  a.logger === b.logger &&
  a.level === b.level &&
  a.origin === b.origin &&
  a.frames === b.frames &&
  a.site === b.site &&
  a.text === b.text &&
  a.more === b.more &&
  isSameList(a.markers, b.markers) &&
  isSameList(a.fields, b.fields);

export const isWithin = ({ time }: Row, range: TimeRange): boolean => time >= range[0] && time < range[1];

/** Each unfolded repeat takes an object. Those past this many stay folded into the last. */
const MAX_UNFOLDED = 50_000;

/** A divider is stored as the complement of its row's index. */
const matchOf = (item: number): number => (item < 0 ? ~item : item);

/** The rows of a log that a search selects. It is worked out in slices of time, and kept up as the log grows. */
export class View {
  readonly log: EventLog;
  histogram: Histogram;
  readonly census = new Census();
  /** The most tests that any row has passed, counting the patterns' as the last. In an empty list, the next is to blame. */
  furthest = 0;
  readonly #options: ViewOptions;
  /** The positions in the log of the rows selected. */
  readonly #matches = new IntList();
  /** For each line of the list, the index in `#matches` of its first row. */
  #items = new IntList();
  readonly #cursor = new BlockRow();
  #scanned = 0;
  #epoch: number;
  /** For each file, the origin of the last selected row of a top frame. */
  readonly #lastPages = new Map<string, Origin>();
  /** That of the last selected row, which nearly always spares the look-up. */
  #lastOrigin: Origin | undefined;

  constructor(log: EventLog, options: ViewOptions) {
    this.log = log;
    this.#options = options;
    this.#epoch = log.epoch;
    this.histogram = new Histogram(options.zoom);
  }

  /** How many lines the list has. */
  get length(): number {
    return this.#items.length;
  }

  get eventCount(): number {
    return this.#matches.length;
  }

  /** Looks at the log's rows before `end` for about this many milliseconds. Returns whether it has seen them all. */
  scan(milliseconds: number, end = Number.POSITIVE_INFINITY): boolean {
    this.#catchUp();
    const { log } = this;
    const last = Math.min(end, log.length);
    const deadline = performance.now() + milliseconds;
    let work = 0;
    while (this.#scanned < last) {
      const position = this.#scanned++;
      const row = log.read(position, this.#cursor);
      this.#test(position, row);
      // Reading the clock costs more than testing a short row.
      work += row.block.rowBytes;
      if (work < 10_000) continue;
      work = 0;
      if (performance.now() > deadline) break;
    }
    return this.#scanned >= last;
  }

  itemAt(index: number): Item | undefined {
    if (!(index >= 0 && index < this.length)) return undefined;
    const item = this.#items.at(index);
    const row = this.#rowAt(matchOf(item));
    const next = index + 1 < this.length ? matchOf(this.#items.at(index + 1)) : this.eventCount;
    return row && { row, repeats: next - matchOf(item), isDivider: item < 0 };
  }

  /** The line that shows this row, or -1. */
  indexOf(row: Row): number {
    const position = this.log.positionOf(row);
    const match = this.#matchFrom(position);
    return match < this.eventCount && this.#matches.at(match) === position ? this.#lineOf(match) : -1;
  }

  /** The line that shows this row. If none does, the first line after the row's place in the log, or else the last. */
  nearestLine(row: Row): number {
    const match = this.#matchFrom(this.log.positionOf(row));
    return match < this.eventCount ? this.#lineOf(match) : Math.max(0, this.length - 1);
  }

  /** The nearest line after or before this one whose row passes a test, or -1. */
  findLine(from: number, step: 1 | -1, test: RowTest): number {
    for (let index = from + step; index >= 0 && index < this.length; index += step) {
      const item = this.#items.at(index);
      const position = item < 0 ? this.log.length : this.#matches.at(item);
      if (position < this.log.length && test(this.log.read(position))) return index;
    }
    return -1;
  }

  /** These rows in the list's order, each with the repeats that are folded into it, up to a limit. */
  withRepeats(rows: ReadonlySet<Row>, limit: number): Row[] {
    const found: Row[] = [];
    for (let index = 0, left = rows.size; index < this.length && left && found.length < limit; index++) {
      const item = this.#items.at(index);
      const row = item < 0 ? undefined : this.log.givenAt(this.#matches.at(item));
      if (!row || !rows.has(row)) continue;
      for (const repeat of this.#rowsOn(index, limit - found.length)) found.push(repeat);
      left--;
    }
    return found;
  }

  /** Gives each repeat on this line a line of its own. */
  unfold(index: number): void {
    const [before, rows] = [this.#items, this.#rowsOn(index, MAX_UNFOLDED)];
    for (const row of rows) this.#options.unfolded?.add(row);
    this.#items = new IntList();
    for (let line = 0; line < before.length; line++) {
      const count = line === index ? rows.length : 1;
      for (let place = 0; place < count; place++) this.#items.push(before.at(line) + place);
    }
  }

  /** The rows selected, repeats included, as they are now. */
  rows(): RowList {
    this.#catchUp();
    return this.log.copy(this.#matches);
  }

  #rowsOn(index: number, limit: number): Row[] {
    const first = this.#items.at(index);
    const length = Math.min(limit, this.itemAt(index)?.repeats ?? 0);
    return Array.from({ length }, (_, place) => this.#rowAt(first + place) as Row);
  }

  #matchFrom(position: number): number {
    return this.#matches.firstWhere((each) => each >= position);
  }

  #lineOf(match: number): number {
    return this.#items.firstWhere((item) => matchOf(item) > match) - 1;
  }

  #rowAt(match: number): Row | undefined {
    return this.log.at(this.#matches.at(match));
  }

  #test(position: number, row: Row): void {
    const { tests = [], isPatternShown, range, countsPatterns } = this.#options;
    let passed = 0;
    while (passed < tests.length && (tests[passed] as RowTest)(row)) passed++;
    if (passed === tests.length) {
      const isInRange = !range || isWithin(row, range);
      if (countsPatterns && isInRange) this.census.add(row, position);
      if (!isPatternShown || isPatternShown(row)) {
        passed++;
        this.histogram.add(row, this.log.idAt(position));
        if (isInRange) this.#select(position, row);
      }
    }
    if (passed > this.furthest) this.furthest = passed;
  }

  #select(position: number, row: Row): void {
    const match = this.#matches.length;
    const { fold, unfolded } = this.#options;
    // Two events that only a search has brought together are no repeat.
    const mayRepeat = fold && match > 0 && this.#matches.at(match - 1) === position - 1;
    this.#matches.push(position);
    if (mayRepeat && isRepeat(this.log.read(position - 1), row) && !unfolded?.has(this.log.givenAt(position) as Row))
      return;
    const { origin } = row;
    const last = origin !== this.#lastOrigin && origin.thread === 'main' ? this.#lastPages.get(origin.file) : origin;
    this.#lastOrigin = origin;
    if (last !== origin) {
      // The rows of tabs that take turns have marks instead.
      if (last && last.run !== origin.run && !(last.tab && origin.tab)) this.#items.push(~match);
      this.#lastPages.set(origin.file, origin);
    }
    this.#items.push(match);
  }

  /** Forgets what was selected from the part of the log that has moved. */
  #catchUp(): void {
    let from = this.log.takeMovedFrom();
    if (this.#epoch !== this.log.epoch) {
      this.#epoch = this.log.epoch;
      this.histogram = new Histogram(this.#options.zoom);
      this.furthest = 0;
      from = 0;
    }
    if (from >= this.#scanned) return;
    this.#scanned = from;
    this.census.forgetFrom(from);
    this.#matches.length = this.#matchFrom(from);
    this.#items.length = this.#items.firstWhere((item) => matchOf(item) >= this.eventCount);
    this.#lastPages.clear();
    this.#lastOrigin = undefined;
    for (let match = this.eventCount - 1; match >= 0 && !this.#lastPages.size; match--) {
      const { origin } = this.log.read(this.#matches.at(match));
      if (origin.thread === 'main') this.#lastPages.set(origin.file, origin);
    }
  }
}
