import { Gunzip, gzipSync } from 'fflate';

/** Unpacked. It stops a small gzip file that unpacks without end. */
const MAX_BYTES = 4_000_000_000;
const PIECE = 1 << 18;

/** The bytes of the file, unpacked, in pieces small enough to parse between two frames. */
export async function* piecesOf(
  file: Blob,
  notes: string[],
  onRead: (bytes: number) => void,
): AsyncGenerator<Uint8Array> {
  const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  if (first === 0x50 && second === 0x4b) throw new Error('This is a zip archive. Unpack it, and open the log inside.');
  const gunzip = first === 0x1f && second === 0x8b ? new Gunzipper() : undefined;
  // Deflate shrinks at most a thousandfold, so small reads keep what they unpack to small.
  const step = gunzip ? PIECE >> 4 : PIECE;
  let total = 0;
  for (let start = 0; start < file.size; start += PIECE) {
    const bytes = new Uint8Array(await file.slice(start, start + PIECE).arrayBuffer());
    for (let at = 0; at < bytes.length; at += step) {
      const isLast = start + at + step >= file.size;
      const { pieces, isBroken } = gunzip?.push(bytes.subarray(at, at + step), isLast) ?? {
        pieces: [bytes],
        isBroken: false,
      };
      onRead(Math.min(file.size, start + at + step));
      for (const piece of pieces) {
        total += piece.length;
        for (let from = 0; from < piece.length; from += PIECE) yield piece.subarray(from, from + PIECE);
      }
      if (isBroken || total > MAX_BYTES) {
        notes.push(
          isBroken
            ? 'The gzip data is cut off or damaged. What comes before that is shown.'
            : 'Only the first 4 GB were read.',
        );
        return;
      }
    }
  }
}

/** The browser's DecompressionStream throws away what it has unpacked when the data turns out to be cut off. */
class Gunzipper {
  readonly #pieces: Uint8Array[] = [];
  readonly #gunzip = new Gunzip((piece) => this.#pieces.push(piece));

  push(bytes: Uint8Array, isLast: boolean): { pieces: Uint8Array[]; isBroken: boolean } {
    const hasRead = this.#attempt(bytes);
    const pieces = this.#pieces.splice(0);
    return { pieces, isBroken: !hasRead || (isLast && !this.#endsWhole()) };
  }

  /** fflate misses a cut that falls between two codes. But only after whole data can another member begin. */
  #endsWhole(): boolean {
    let hasBegun = false;
    this.#gunzip.onmember = () => {
      hasBegun = true;
    };
    return this.#attempt(gzipSync(new Uint8Array(0))) && hasBegun;
  }

  #attempt(bytes: Uint8Array): boolean {
    try {
      this.#gunzip.push(bytes);
      return true;
    } catch {
      return false;
    }
  }
}
