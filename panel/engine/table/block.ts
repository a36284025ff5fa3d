import { deflateSync, inflateSync } from 'fflate';

/** Below this many characters there is too little to gain. */
const MIN_PACKED = 4000;
/** An export reads the blocks of several sources in turns. */
const MAX_OPEN = 32;

const opened: Block[] = [];

/** The JSON lines of some events. They are seldom read and much alike, so they are kept deflated. */
export class Block {
  readonly #packed: Uint8Array | undefined;
  #lines: readonly string[] | undefined;

  constructor(lines: readonly string[]) {
    const text = lines.join('\n');
    if (text.length < MIN_PACKED) this.#lines = text.split('\n');
    else this.#packed = deflateSync(new TextEncoder().encode(text), { level: 1 }).slice();
  }

  lineAt(index: number): string {
    if (!this.#lines) {
      this.#lines = new TextDecoder().decode(inflateSync(this.#packed as Uint8Array)).split('\n');
      if (opened.push(this) > MAX_OPEN) (opened.shift() as Block).#lines = undefined;
    }
    return this.#lines[index] as string;
  }
}
