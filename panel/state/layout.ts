import { batch, computed, type ReadonlySignal, signal } from '@preact/signals';
import { setting } from './setting.ts';

export type Pane = 'left' | 'list' | 'right';
export type LeftTab = 'Loggers' | 'Patterns';
/** What the right pane shows: the selected event's details, or the selected logger's route. */
export type RightTab = 'Details' | 'Route';

/** The least widths at which the panes can be read, in pixels. */
export const LIST_WIDTH = 500;
export const SIDE_WIDTH = 300;
/** The same for panes that lie above one another, in rows. The list's include the toolbar and the footer. */
const LIST_ROWS = 13;
const SIDE_ROWS = 10;

/** Which panes are shown: as many as fit, and of those that are open, the ones that were asked for last. */
export class Layout {
  /** The room that the shell gives the UI. */
  readonly room = signal({ width: Number.POSITIVE_INFINITY, rows: 0 });
  readonly leftTab = signal<LeftTab>('Loggers');
  /** Undefined while the right pane is closed. */
  readonly rightTab: ReadonlySignal<RightTab | undefined>;
  /** The pane that gets the focus once it is drawn. */
  readonly focusWanted = signal<Pane | undefined>(undefined);
  /** How far the lists of the left pane were scrolled when they were last shown. */
  readonly scrolled: Record<LeftTab, { top: number }> = { Loggers: { top: 0 }, Patterns: { top: 0 } };
  /** Whether the panes lie above one another, as they do where there is width for the list alone. */
  readonly isStacked: ReadonlySignal<boolean>;
  /** How many panes fit. */
  readonly fits: ReadonlySignal<number>;
  readonly #isLeftOpen = setting<boolean>('showsLoggers', true);
  readonly #asked = signal<readonly Pane[]>(['list', 'left', 'right']);
  readonly #rightTab = signal<RightTab | undefined>(undefined);
  readonly #shown: ReadonlySignal<Pane[]>;

  constructor(hasSelection: (tab: RightTab) => boolean) {
    // Each side pane has a handle of one pixel.
    const sidesAcross = computed(() => Math.floor((this.room.value.width - LIST_WIDTH) / (SIDE_WIDTH + 1)));
    const sidesDown = computed(() => Math.floor((this.room.value.rows - LIST_ROWS) / SIDE_ROWS));
    this.isStacked = computed(() => sidesAcross.value === 0);
    this.fits = computed(() => 1 + Math.max(0, Math.min(2, (this.isStacked.value ? sidesDown : sidesAcross).value)));
    this.rightTab = computed(() => {
      const tab = this.#rightTab.value;
      return tab && hasSelection(tab) ? tab : undefined;
    });
    this.#shown = computed(() => {
      const isOpen = { left: this.#isLeftOpen.value, list: true, right: !!this.rightTab.value };
      // Where there is room for two, one of them is the list.
      const wanted = new Set<Pane>(this.fits.value > 1 ? ['list', ...this.#asked.value] : this.#asked.value);
      return [...wanted].filter((pane) => isOpen[pane]).slice(0, this.fits.value);
    });
  }

  shows(pane: Pane): boolean {
    return this.#shown.value.includes(pane);
  }

  show(pane: Pane): void {
    batch(() => {
      if (pane === 'left') this.#isLeftOpen.value = true;
      if (this.#asked.value[0] !== pane) this.#asked.value = [...new Set([pane, ...this.#asked.value])];
    });
  }

  focus(pane: Pane): void {
    batch(() => {
      this.show(pane);
      this.focusWanted.value = pane;
    });
  }

  toggleLeft(): void {
    if (this.shows('left')) this.#isLeftOpen.value = false;
    else this.show('left');
  }

  openLeft(tab: LeftTab): void {
    batch(() => {
      this.leftTab.value = tab;
      this.show('left');
    });
  }

  /** Opens the right pane. It waits behind its tab if it would cover `inUse`, as when the arrow keys move through a list. */
  openRight(tab: RightTab, inUse?: Pane): void {
    batch(() => {
      this.#rightTab.value = tab;
      this.show('right');
      if (inUse && !this.shows(inUse)) this.show(inUse);
    });
  }

  /** Goes back to the pane in which the event or the logger was selected. */
  closeRight(): void {
    batch(() => {
      this.focus(this.rightTab.value === 'Route' && this.#isLeftOpen.value ? 'left' : 'list');
      this.#rightTab.value = undefined;
    });
  }
}
