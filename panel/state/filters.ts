import { batch, computed, type ReadonlySignal, signal } from '@preact/signals';
import { isUnder } from '../../runtime/core/logger-config.ts';
import { displayName } from '../engine/logger-names.ts';
import { memoize } from '../engine/memoize.ts';
import { type Clause, parseQuery, type Query } from '../engine/query/query.ts';
import type { Levels } from '../engine/query/terms.ts';
import { isWithin, type TimeRange, type ViewOptions } from '../engine/query/view.ts';
import { withTerm } from '../engine/query/write-term.ts';
import type { RowTest } from '../engine/table/row.ts';
import { isCaseOf, type Shape } from '../engine/table/shapes.ts';

/** A filter that is no part of the search, with the words for it. */
interface Limit {
  test: RowTest;
  name: string;
  isExclusion?: boolean;
}

const toggled = <Item>(items: readonly Item[], item: Item, isSame = (other: Item) => other === item): Item[] =>
  items.some(isSame) ? items.filter((other) => !isSame(other)) : [...items, item];

/** All that narrows the list. Nothing here changes what the app logs. */
export class Filters {
  readonly search = signal('');
  /** The one subtree to show. */
  readonly focused = signal<string | undefined>(undefined);
  readonly hidden = signal<readonly string[]>([]);
  readonly focusedPattern = signal<Shape | undefined>(undefined);
  readonly hiddenPatterns = signal<readonly Shape[]>([]);
  readonly run = signal<string | undefined>(undefined);
  readonly range = signal<TimeRange | undefined>(undefined);
  /** The time that the histogram spans, if not all. */
  readonly zoom = signal<TimeRange | undefined>(undefined);
  /** While set, only what hides events applies. */
  readonly isSurrounding = signal(false);
  readonly query: ReadonlySignal<Query>;
  readonly #steps: ReadonlySignal<(Clause | Limit)[]>;

  constructor(levels: () => Levels) {
    this.query = computed(() => parseQuery(this.search.value, levels()));
    this.#steps = computed(() =>
      [...this.query.value.clauses, ...this.#limits()].filter((step) => step.isExclusion || !this.isSurrounding.value),
    );
  }

  viewOptions(): Omit<ViewOptions, 'fold'> {
    const tests = this.#steps.value.map(({ test }) => test);
    const isPatternShown = this.#patternTest();
    if (this.isSurrounding.value) return { tests, isPatternShown };
    return { tests, isPatternShown, range: this.range.value, zoom: this.zoom.value };
  }

  /** What has emptied a view in which no row passed more than this many tests: a part of the search, or a name. */
  culprit(passed: number): Clause | string {
    const steps = this.#steps.value;
    const step = steps[passed];
    if (step) return 'name' in step ? step.name : step;
    return passed === steps.length ? 'the choice of patterns' : 'the range of time';
  }

  setSearch(search: string): void {
    this.#narrow(() => (this.search.value = search));
  }

  /** Replaces the search, and drops the focus, which would leave out the events of other loggers. */
  showOnly(search: string): void {
    this.#narrow(() => {
      this.search.value = search;
      this.focused.value = this.focusedPattern.value = undefined;
    });
  }

  addToSearch(term: string): void {
    this.setSearch(withTerm(this.query.value, term));
  }

  toggleFocus(logger: string): void {
    this.#narrow(() => (this.focused.value = this.focused.value === logger ? undefined : logger));
  }

  toggleHidden(logger: string): void {
    this.hidden.value = toggled(this.hidden.value, logger);
  }

  isLoggerShown(logger: string): boolean {
    return isUnder(logger, this.focused.value ?? '') && !this.hidden.value.some((name) => isUnder(logger, name));
  }

  togglePatternFocus(pattern: Shape): void {
    this.#narrow(() => {
      this.focusedPattern.value = this.focusedPattern.value?.key === pattern.key ? undefined : pattern;
      if (this.isPatternHidden(pattern)) this.togglePatternHidden(pattern);
    });
  }

  togglePatternHidden(pattern: Shape): void {
    batch(() => {
      this.hiddenPatterns.value = toggled(this.hiddenPatterns.value, pattern, ({ key }) => key === pattern.key);
      if (this.isPatternHidden(pattern) && this.focusedPattern.value?.key === pattern.key)
        this.focusedPattern.value = undefined;
    });
  }

  isPatternHidden(pattern: Shape): boolean {
    return this.hiddenPatterns.value.some(({ key }) => key === pattern.key);
  }

  /** The keys of the patterns that are hidden or in focus. They stay as the user chose them, though a wider one is found. */
  chosenPatterns(): Set<string> {
    return new Set([...this.hiddenPatterns.value, this.focusedPattern.value].flatMap((shape) => shape?.key ?? []));
  }

  setRange(range: TimeRange | undefined): void {
    this.#narrow(() => (this.range.value = range));
  }

  /** Spreads the chosen range over the whole histogram, where a finer one can then be picked. */
  zoomIn(): void {
    this.#narrow(() => {
      this.zoom.value = this.range.value ?? this.zoom.value;
      this.range.value = undefined;
    });
  }

  /** Drops what makes sense in one log only. */
  forgetPlace(): void {
    this.#narrow(() => (this.range.value = this.zoom.value = this.run.value = undefined));
  }

  #narrow(change: () => unknown): void {
    batch(() => {
      change();
      this.isSurrounding.value = false;
    });
  }

  *#limits(): Generator<Limit> {
    const [focused, run, zoom] = [this.focused.value, this.run.value, this.zoom.value];
    for (const logger of this.hidden.value)
      yield { name: `hiding ${displayName(logger)}`, test: (row) => !isUnder(row.logger, logger), isExclusion: true };
    if (focused) yield { name: `the focus on ${focused}`, test: (row) => isUnder(row.logger, focused) };
    if (run !== undefined) yield { name: 'the choice of a run', test: (row) => row.origin.run === run };
    if (zoom) yield { name: 'the zoom', test: (row) => isWithin(row, zoom) };
  }

  #patternTest(): RowTest | undefined {
    const focused = this.isSurrounding.value ? undefined : this.focusedPattern.value;
    const hidden = new Set(this.hiddenPatterns.value.map(({ key }) => key));
    if (!focused && !hidden.size) return undefined;
    const wanted = focused && new Set([focused.key]);
    const isShown = memoize((shape: Shape) => !isCaseOf(shape, hidden) && (!wanted || isCaseOf(shape, wanted)));
    return (row) => isShown(row.shape);
  }
}
