import type { EventLog } from '../table/event-log.ts';
import type { Origin, Row, RowTest } from '../table/row.ts';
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

const isSameList = (a?: readonly unknown[], b?: readonly unknown[]): boolean =>
  a?.length === b?.length && (!a || a.every((value, at) => value === b?.[at]));

/** Whether two rows differ in nothing but their time. */
export const isRepeat = (a: Row, b: Row): boolean =>
  a.text === b.text &&
  a.logger === b.logger &&
  a.level === b.level &&
  a.origin === b.origin &&
  a.more === b.more &&
  a.frames === b.frames &&
  a.site === b.site &&
  isSameList(a.markers, b.markers) &&
  isSameList(a.fields, b.fields);

export const isWithin = ({ time }: Row, range: TimeRange): boolean => time >= range[0] && time < range[1];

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
  #matches: number[] = [];
  /** For each line of the list, the index in `#matches` of its first row. */
  #items: number[] = [];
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
    const { rows } = this.log;
    const last = Math.min(end, rows.length);
    const deadline = performance.now() + milliseconds;
    let work = 0;
    while (this.#scanned < last) {
      const position = this.#scanned++;
      const row = rows[position] as Row;
      this.#test(position, row);
      // Reading the clock costs more than testing a short row.
      work += row.text.length + 16;
      if (work < 4000) continue;
      work = 0;
      if (performance.now() > deadline) break;
    }
    return this.#scanned >= last;
  }

  itemAt(index: number): Item | undefined {
    const item = this.#items[index];
    const row = item === undefined ? undefined : this.#rowAt(matchOf(item));
    if (item === undefined || !row) return undefined;
    const next = this.#items[index + 1];
    return {
      row,
      repeats: (next === undefined ? this.#matches.length : matchOf(next)) - matchOf(item),
      isDivider: item < 0,
    };
  }

  /** The line that shows this row, or -1. */
  indexOf(row: Row): number {
    const match = this.#matches.indexOf(this.log.rows.indexOf(row));
    return match < 0 ? -1 : this.#lineOf(match);
  }

  /** The line that shows this row. If none does, the first line after the row's place in the log, or else the last. */
  nearestLine(row: Row): number {
    const position = this.log.rows.indexOf(row);
    const match = this.#matches.findIndex((each) => each >= position);
    return match < 0 ? Math.max(0, this.length - 1) : this.#lineOf(match);
  }

  /** The nearest line after or before this one whose row passes a test, or -1. */
  findLine(from: number, step: 1 | -1, test: RowTest): number {
    for (let index = from + step; index >= 0 && index < this.#items.length; index += step) {
      const row = this.#rowAt(this.#items[index] as number);
      if (row && test(row)) return index;
    }
    return -1;
  }

  /** These rows in the list's order, each with the repeats that are folded into it. */
  withRepeats(rows: ReadonlySet<Row>): Row[] {
    const lines: Row[][] = [];
    const next = (from: number): number => this.findLine(from, 1, (row) => rows.has(row));
    for (let index = next(-1); index >= 0; index = next(index)) {
      if (lines.push(this.#rowsOn(index)) === rows.size) break;
    }
    return lines.flat();
  }

  /** Gives each repeat on this line a line of its own. */
  unfold(index: number): void {
    const first = this.#items[index] as number;
    const rows = this.#rowsOn(index);
    for (const row of rows) this.#options.unfolded?.add(row);
    const lines = rows.map((_, place) => first + place);
    this.#items = this.#items.slice(0, index).concat(lines, this.#items.slice(index + 1));
  }

  /** The rows selected, repeats included. */
  rows(): Row[] {
    return this.#matches.map((position) => this.log.rows[position] as Row);
  }

  #rowsOn(index: number): Row[] {
    const first = this.#items[index] as number;
    return Array.from({ length: this.itemAt(index)?.repeats ?? 0 }, (_, place) => this.#rowAt(first + place) as Row);
  }

  #lineOf(match: number): number {
    return this.#items.findLastIndex((item) => item >= 0 && item <= match);
  }

  #rowAt(match: number): Row | undefined {
    return this.log.rows[this.#matches[match] ?? -1];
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
        this.histogram.add(row);
        if (isInRange) this.#select(position, row);
      }
    }
    if (passed > this.furthest) this.furthest = passed;
  }

  #select(position: number, row: Row): void {
    const match = this.#matches.length;
    const { fold, unfolded } = this.#options;
    // Two events that only a search has brought together are no repeat.
    const previous = fold && this.#matches[match - 1] === position - 1 ? this.#rowAt(match - 1) : undefined;
    this.#matches.push(position);
    if (previous && isRepeat(previous, row) && !unfolded?.has(row)) return;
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
    this.#matches.length = from && this.#matches.findLastIndex((position) => position < from) + 1;
    this.#items.length = from && this.#items.findLastIndex((item) => matchOf(item) < this.#matches.length) + 1;
    const lastOfTop = this.#matches.findLast((position) => this.log.rows[position]?.origin.thread === 'main');
    const page = this.log.rows[lastOfTop ?? -1]?.origin;
    this.#lastPages.clear();
    this.#lastOrigin = undefined;
    if (page) this.#lastPages.set(page.file, page);
  }
}
