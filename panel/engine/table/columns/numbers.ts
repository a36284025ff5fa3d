/** A column of numbers. Packed, it keeps each as its distance from the least, in as few bytes as fit them all. */
export class Numbers {
  length = 0;
  #base = 0;
  #values: Float64Array | Uint32Array | Uint16Array = new Float64Array(8);

  get bytes(): number {
    return this.length * this.#values.BYTES_PER_ELEMENT;
  }

  at(index: number): number {
    return this.#base + (this.#values[index] ?? 0);
  }

  push(value: number): void {
    if (this.length === this.#values.length) {
      const longer = new Float64Array(4 * this.length);
      longer.set(this.#values);
      this.#values = longer;
    }
    this.#values[this.length++] = value;
  }

  pack(): void {
    const values = this.#values.subarray(0, this.length);
    let [least, most, areWhole] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, true];
    for (let index = 0; index < values.length; index++) {
      const value = values[index] as number;
      if (value < least) least = value;
      if (value > most) most = value;
      if (!Number.isSafeInteger(value)) areWhole = false;
    }
    if (!areWhole || most - least >= 2 ** 32) {
      this.#values = values.slice();
      return;
    }
    // Where all are the same, the base is enough.
    const length = most > least ? values.length : 0;
    this.#values = most - least < 2 ** 16 ? new Uint16Array(length) : new Uint32Array(length);
    for (let index = 0; index < length; index++) this.#values[index] = (values[index] as number) - least;
    this.#base = values.length ? least : 0;
    this.length = length;
  }
}
