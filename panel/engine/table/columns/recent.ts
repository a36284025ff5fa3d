const [MIN_OPEN, MAX_OPEN] = [8, 512];

/** A column that is unpacked while it is read. */
export interface Openable {
  /** Drops what it has unpacked. */
  close(): void;
}

/** Keeps the columns that were opened last, and closes the others. */
export class Recent {
  /** The sources and files of the log, whose rows may take turns. */
  sources = 0;
  readonly #open: Openable[] = [];

  add(column: Openable): void {
    // A block has up to four such columns.
    if (this.#open.push(column) > Math.min(MAX_OPEN, MIN_OPEN + 4 * this.sources)) this.#open.shift()?.close();
  }

  closeAll(): void {
    for (const column of this.#open.splice(0)) column.close();
  }
}
