const PAGE = 4096;

/** A set of whole numbers that lie close together, at about a bit for each. */
export class BitSet {
  readonly #pages = new Map<number, Uint8Array>();
  #lastNumber = Number.NaN;
  #last: Uint8Array | undefined;

  has(value: number): boolean {
    const place = value - this.#turnTo(value);
    return !!((this.#last?.[place >> 3] ?? 0) & (1 << (place & 7)));
  }

  /** Returns whether it was new. */
  add(value: number): boolean {
    const place = value - this.#turnTo(value);
    if (!this.#last) {
      this.#last = new Uint8Array(PAGE / 8);
      this.#pages.set(this.#lastNumber, this.#last);
    }
    const before = this.#last[place >> 3] as number;
    this.#last[place >> 3] = before | (1 << (place & 7));
    return this.#last[place >> 3] !== before;
  }

  /** How many it has from one value to another, both included. */
  countBetween(from: number, to: number): number {
    let count = 0;
    for (const number of this.#pages.keys()) {
      const start = number * PAGE;
      const last = Math.min(PAGE - 1, to - start);
      for (let place = Math.max(0, from - start); place <= last; place++) if (this.has(start + place)) count++;
    }
    return count;
  }

  /** Finds the page of a value, and returns the first value of that page. */
  #turnTo(value: number): number {
    const number = Math.floor(value / PAGE);
    if (number !== this.#lastNumber) this.#last = this.#pages.get(number);
    this.#lastNumber = number;
    return number * PAGE;
  }
}
