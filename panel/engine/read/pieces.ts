/** A stream of bytes. An empty piece says that it has gone quiet, so nothing should be held back for more. */
export type Bytes = AsyncIterable<Uint8Array>;

/** Small enough to read between two frames, and for its events to die young. */
const PIECE = 1 << 16;
const QUIET = new Uint8Array(0);

async function orQuiet<Value>(next: Promise<Value>, milliseconds: number): Promise<Value | undefined> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const quiet = new Promise<undefined>((resolve) => {
    timer = setTimeout(() => resolve(undefined), milliseconds);
  });
  return Promise.race([next, quiet]).finally(() => clearTimeout(timer));
}

/** The same bytes in small pieces, with an empty one after each pause of `quietAfter` milliseconds. */
export async function* inPieces(source: Bytes, quietAfter?: number): AsyncGenerator<Uint8Array> {
  const chunks = source[Symbol.asyncIterator]();
  try {
    for (;;) {
      const next = chunks.next();
      if (quietAfter !== undefined && !(await orQuiet(next, quietAfter))) yield QUIET;
      const { done, value } = await next;
      if (done) return;
      for (let at = 0; at < value.length; at += PIECE) yield value.subarray(at, at + PIECE);
    }
  } finally {
    // Not awaited: a source that is waiting for more would answer only when that comes.
    chunks.return?.().catch(() => {});
  }
}

export function joinBytes(pieces: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const piece of pieces) {
    joined.set(piece, at);
    at += piece.length;
  }
  return joined;
}

export interface Peeked<Piece> {
  start: Piece[];
  /** Whether `start` is all that there is. */
  isWhole: boolean;
  /** The stream from its beginning. */
  all: AsyncIterable<Piece>;
}

/** Looks at the first pieces of a stream, up to this length or its first pause. */
export async function peek<Piece extends { length: number }>(
  stream: AsyncIterable<Piece>,
  wanted: number,
): Promise<Peeked<Piece>> {
  const rest = stream[Symbol.asyncIterator]();
  const start: Piece[] = [];
  let isWhole = false;
  for (let length = 0; length < wanted; ) {
    const { done, value } = await rest.next();
    isWhole = !!done;
    if (done) break;
    start.push(value);
    if (length && !value.length) break;
    length += value.length;
  }
  async function* all(): AsyncGenerator<Piece> {
    try {
      yield* start;
      yield* { [Symbol.asyncIterator]: () => rest };
    } finally {
      await rest.return?.();
    }
  }
  return { start, isWhole, all: all() };
}
