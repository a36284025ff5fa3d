import { batch, signal } from '@preact/signals';
import type { View } from '../engine/query/view.ts';
import type { Row } from '../engine/table/row.ts';

/** More is a job for Export. */
export const MAX_SELECTED = 50_000;

/** The rows that the user has selected in the list. */
export class Selection {
  /** The one that the details show and the keys move from. */
  readonly current = signal<Row | undefined>(undefined);
  readonly rows = signal<ReadonlySet<Row>>(new Set());
  /** Where a range starts. */
  #anchor: Row | undefined;

  /** Selects this row alone, or none. */
  set(row: Row | undefined): void {
    this.#anchor = row;
    this.#change(row, row ? [row] : []);
  }

  toggle(row: Row): void {
    const others = [...this.rows.value].filter((other) => other !== row);
    this.#anchor = row;
    if (others.length < this.rows.value.size) this.#change(others.at(-1), others);
    else this.#change(row, [...others, row]);
  }

  /** Selects from the row that was last selected alone to this line, or as far towards it as there is room. */
  extend(view: View, to: number): void {
    const anchored = this.#anchor ? view.indexOf(this.#anchor) : -1;
    const from = anchored < 0 ? to : anchored;
    const step = to < from ? -1 : 1;
    const rows: Row[] = [];
    for (let index = from; index !== to + step && rows.length < MAX_SELECTED; index += step) {
      const item = view.itemAt(index);
      if (item && !item.isDivider) rows.push(item.row);
    }
    this.#anchor = rows[0];
    this.#change(rows.at(-1), rows);
  }

  all(view: View): void {
    this.#anchor = view.itemAt(0)?.row;
    this.extend(view, view.length - 1);
  }

  #change(current: Row | undefined, rows: Row[]): void {
    batch(() => {
      this.current.value = current;
      this.rows.value = new Set(rows);
    });
  }
}
