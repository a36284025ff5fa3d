const PAGE_BITS = 14;
const PAGE = 1 << PAGE_BITS;

/** A long list of whole numbers. It grows a page at a time, so it is never copied and has little to spare. */
export class IntList {
  /** Lower it to drop the end. */
  length = 0;
  readonly #pages: Int32Array[] = [];
  /** How many places of the first page have been dropped. */
  #start = 0;

  /** The index must be in the list. */
  at(index: number): number {
    const place = index + this.#start;
    return (this.#pages[place >> PAGE_BITS] as Int32Array)[place & (PAGE - 1)] as number;
  }

  set(index: number, value: number): void {
    const place = index + this.#start;
    (this.#pages[place >> PAGE_BITS] as Int32Array)[place & (PAGE - 1)] = value;
  }

  push(value: number): void {
    if (this.length + this.#start === this.#pages.length * PAGE) this.#pages.push(new Int32Array(PAGE));
    this.set(this.length++, value);
  }

  dropFirst(count: number): void {
    this.length -= count;
    this.#pages.splice(0, (this.#start + count) >> PAGE_BITS);
    this.#start = (this.#start + count) & (PAGE - 1);
  }

  /** The first index whose value passes, or the length. All the values after one that passes must pass too. */
  firstWhere(test: (value: number) => boolean): number {
    let [low, high] = [0, this.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (test(this.at(middle))) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
