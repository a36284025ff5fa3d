import { Gunzip, gzipSync } from 'fflate';
import { addNote, type FileReport } from './file-report.ts';
import { type Bytes, inPieces } from './pieces.ts';

/** Real logs shrink tenfold to a hundredfold. Data that is made to exhaust its reader shrinks up to a thousandfold. */
const MAX_RATIO = 300;
const ALWAYS_UNPACKED = 8_000_000;
/** Small steps keep what each unpacks to small. */
const STEP = 1 << 14;

export const isGzip = ([first, second]: Uint8Array): boolean => first === 0x1f && second === 0x8b;

/** The browser's DecompressionStream throws away what it has unpacked when the data turns out to be cut off. */
class Gunzipper {
  readonly #pieces: Uint8Array[] = [];
  readonly #gunzip = new Gunzip((piece) => piece.length && this.#pieces.push(piece));
  isBroken = false;

  push(bytes: Uint8Array): Uint8Array[] {
    try {
      this.#gunzip.push(bytes);
    } catch {
      this.isBroken = true;
    }
    return this.#pieces.splice(0);
  }

  /** fflate misses a cut that falls between two codes. But only after whole data can another member begin. */
  endsWhole(): boolean {
    let hasBegun = false;
    this.#gunzip.onmember = () => {
      hasBegun = true;
    };
    if (!this.isBroken) this.push(gzipSync(new Uint8Array(0)));
    return hasBegun && !this.isBroken;
  }
}

async function* inflate(packed: Bytes, report: FileReport): AsyncGenerator<Uint8Array> {
  const gunzipper = new Gunzipper();
  let read = 0;
  let written = 0;
  for await (const bytes of packed) {
    for (let at = 0; at < bytes.length && !gunzipper.isBroken; at += STEP) {
      const step = bytes.subarray(at, at + STEP);
      const pieces = gunzipper.push(step);
      read += step.length;
      for (const { length } of pieces) written += length;
      if (written > Math.max(ALWAYS_UNPACKED, read * MAX_RATIO))
        throw new Error(`Its gzip data unpacks to more than ${MAX_RATIO} times its size, which is the limit.`);
      yield* pieces;
    }
    if (gunzipper.isBroken) break;
  }
  if (!gunzipper.endsWhole()) addNote(report, 'The gzip data is cut off or damaged. What comes before that is shown.');
}

/** Unpacks as far as the data is whole. Throws if it grows beyond all reason. */
export const gunzip = (packed: Bytes, report: FileReport): Bytes => inPieces(inflate(packed, report));
