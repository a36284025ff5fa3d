/** Beyond this the measures of rows that are off screen are forgotten. */
const MAX_MEASURED = 1000;

/** Where the rows of a list are. A row that has not been measured is taken to have the usual height. */
export class RowHeights {
  usual = 20;
  /** By index, in order: how much taller than usual a row is. */
  #extras = new Map<number, number>();

  /** The height of all the rows before this one. */
  offsetOf(index: number): number {
    let offset = index * this.usual;
    for (const [other, extra] of this.#extras) if (other < index) offset += extra;
    return offset;
  }

  /** The row that this offset falls in. */
  indexAt(offset: number): number {
    let rest = offset;
    for (const [index, extra] of this.#extras) {
      if (rest < index * this.usual) break;
      if (rest < (index + 1) * this.usual + extra) return index;
      rest -= extra;
    }
    return Math.floor(rest / this.usual);
  }

  /** Takes the heights of the rows from `first` on. Returns whether any row has moved. */
  measure(first: number, heights: readonly number[]): boolean {
    const measured = heights.map((height, place): [number, number] => [first + place, height - this.usual]);
    if (measured.every(([index, extra]) => Math.abs(extra - (this.#extras.get(index) ?? 0)) < 0.5)) return false;
    const all = new Map([...(this.#extras.size < MAX_MEASURED ? this.#extras : []), ...measured]);
    this.#extras = new Map([...all].filter(([, extra]) => extra).sort((a, b) => a[0] - b[0]));
    return true;
  }

  /** Returns whether any row has moved. */
  forget(): boolean {
    const hadAny = this.#extras.size > 0;
    this.#extras.clear();
    return hadAny;
  }
}
