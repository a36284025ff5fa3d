import { BitSet } from './bit-set.ts';

/** Remembers which events have passed. A run and a `seq` name an event. */
export class SeqsByRun {
  readonly #runs = new Map<string, BitSet>();

  of(run: string): BitSet {
    if (!this.#runs.has(run)) this.#runs.set(run, new BitSet());
    return this.#runs.get(run) as BitSet;
  }
}
