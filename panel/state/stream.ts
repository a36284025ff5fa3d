import { batch, computed, effect, type ReadonlySignal, type Signal, signal } from '@preact/signals';
import { ERROR, STANDARD_LEVELS } from '../../runtime/event/level.ts';
import { nextTask } from '../../runtime/export/write-blob.ts';
import { View } from '../engine/query/view.ts';
import type { EventLog } from '../engine/table/event-log.ts';
import type { Row } from '../engine/table/row.ts';
import { Filters } from './filters.ts';
import { Selection } from './selection.ts';
import { setting } from './setting.ts';

/** How long a search works between two turns of the UI, in milliseconds. */
const SLICE = 25;

/** A row, and where on screen it is to be. A number is how far it starts above the top of the list, in pixels. */
interface Place {
  row: Row;
  align: number | 'center';
}

/** Which events the list shows, and where in them the user is. */
export class Stream {
  readonly log: Signal<EventLog>;
  readonly filters: Filters;
  readonly selection = new Selection();
  readonly fold = setting<boolean>('fold', true);
  /** The repeats that the user has unfolded. A new set folds them all again. */
  readonly unfolded = signal(new WeakSet<Row>());
  readonly wraps = setting<boolean>('wrap', false);
  /** The paths of the fields that have a column. */
  readonly columns = setting<readonly string[]>('columns', []);
  /** How many events the log had been given when the list was paused. */
  readonly pausedAt = signal<number | undefined>(undefined);
  readonly isFollowing = signal(true);
  /** A row to scroll to, once the view is complete. */
  readonly wanted = signal<Place | undefined>(undefined);
  /** Where the reader is: at the selected row if that is on screen, or else at the top row. */
  place: Place | undefined;
  readonly isComplete = signal(true);
  /** Rises whenever the view may have changed. */
  readonly version = signal(0);
  readonly view: ReadonlySignal<View>;
  #isScanning = false;
  #isDisposed = false;
  #epoch = 0;
  #clearings = 0;

  /** `appLevels` gives the custom levels of the app, which no event may have had yet. */
  constructor(log: EventLog, appLevels: () => Iterable<[string, number]>, countsPatterns: () => boolean) {
    this.log = signal(log);
    this.filters = new Filters(
      () => new Map([...Object.entries(STANDARD_LEVELS), ...appLevels(), ...this.log.value.levels]),
    );
    this.view = computed(
      () =>
        new View(this.log.value, {
          ...this.filters.viewOptions(),
          fold: this.fold.value && !this.filters.isSurrounding.value,
          unfolded: this.unfolded.value,
          countsPatterns: countsPatterns(),
        }),
    );
    effect(() => {
      void this.view.value;
      // Of several rows, some may no longer be in the list.
      this.selection.set(this.selection.current.peek());
      this.returnToPlace();
      this.isComplete.value = false;
      queueMicrotask(() => this.update());
    });
  }

  /** How many events have come since the pause. */
  get waiting(): number {
    return Math.max(0, this.#received() - (this.pausedAt.value ?? Number.POSITIVE_INFINITY));
  }

  /** Brings the view up to date with the log, in slices. */
  async update(): Promise<void> {
    if (this.#isScanning) return;
    this.#isScanning = true;
    for (let isComplete = false; !this.#isDisposed; await nextTask()) {
      const log = this.log.value;
      if (log.clearings !== this.#clearings) batch(() => this.#forgetPlace());
      this.#clearings = log.clearings;
      // The oldest rows have gone, and what is on screen has moved up with the rest.
      if (log.epoch !== this.#epoch) this.returnToPlace();
      this.#epoch = log.epoch;
      isComplete = this.view.value.scan(SLICE, (this.pausedAt.value ?? Number.POSITIVE_INFINITY) - log.evicted);
      batch(() => {
        this.isComplete.value = isComplete;
        this.version.value++;
      });
      if (isComplete) break;
    }
    this.#isScanning = false;
  }

  dispose(): void {
    this.#isDisposed = true;
  }

  /** Resolves when the view has seen the whole log. */
  async completion(): Promise<void> {
    await this.update();
    while (this.#isScanning) await nextTask();
  }

  /** Shows another log from its end. The search and the subtrees stay. */
  show(log: EventLog): void {
    batch(() => {
      this.#forgetPlace();
      this.log.value = log;
      this.#clearings = log.clearings;
    });
  }

  /** Puts the reader's row, or the nearest that is listed, back where it was on screen. */
  returnToPlace(): void {
    if (!this.isFollowing.peek()) this.wanted.value = this.wanted.peek() ?? this.place;
  }

  /** Sets the search aside or takes it up again, with the selected row in the middle of the list. */
  toggleSurroundings(): void {
    const row = this.selection.current.value;
    batch(() => {
      this.filters.isSurrounding.value = !this.filters.isSurrounding.value;
      if (row) this.#goTo(row);
    });
  }

  clear(): void {
    this.log.value.keep(() => false);
    void this.update();
  }

  /** Unfolds a line, and selects the events that it stood for. The first of them is the current one. */
  unfold(index: number): void {
    const view = this.view.value;
    const { row, repeats = 1 } = view.itemAt(index) ?? {};
    if (repeats < 2) return;
    view.unfold(index);
    batch(() => {
      this.selection.set(row);
      this.selection.extend(view, index + repeats - 1);
      this.selection.current.value = row;
      this.version.value++;
    });
  }

  foldAgain(): void {
    this.unfolded.value = new WeakSet();
  }

  toggleColumn(path: string): void {
    const columns = this.columns.value;
    this.columns.value = columns.includes(path) ? columns.filter((other) => other !== path) : [...columns, path];
  }

  /** Selects the nearest error after or before the selected row, or else the first or the last. Returns whether there is one. */
  goToError(step: 1 | -1): boolean {
    const view = this.view.value;
    const current = this.selection.current.value;
    const index = current ? view.indexOf(current) : -1;
    const from = index < 0 && step < 0 ? view.length : index;
    const row = view.itemAt(view.findLine(from, step, ({ intLevel }) => intLevel <= ERROR))?.row;
    if (row) this.#goTo(row);
    return !!row;
  }

  togglePause(): void {
    this.pausedAt.value = this.pausedAt.value === undefined ? this.#received() : undefined;
    if (this.pausedAt.value === undefined) this.isFollowing.value = true;
    void this.update();
  }

  #goTo(row: Row): void {
    batch(() => {
      this.selection.set(row);
      this.isFollowing.value = false;
      this.wanted.value = { row, align: 'center' };
    });
  }

  #received(): number {
    return this.log.value.evicted + this.log.value.length;
  }

  #forgetPlace(): void {
    this.pausedAt.value = this.wanted.value = this.place = undefined;
    this.selection.set(undefined);
    this.filters.forgetPlace();
    this.isFollowing.value = true;
  }
}
