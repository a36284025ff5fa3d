import { encodingOf } from '../../../runtime/config/encoding.ts';
import { piecesOf } from './file-bytes.ts';
import { countLines } from './reader.ts';

/** Enough to tell a file's format by. */
const FIRST_PIECE = 1 << 17;
const MAX_LISTED = 10;

/** The text of a file in pieces, each line ending in `\n`. Only the last piece can be empty, or a short first one. */
export async function* textOf(file: Blob, notes: string[], onRead: (bytes: number) => void): AsyncGenerator<string> {
  const damaged = new Set<number>();
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let line = 1;
  let held = '';

  function finish(raw: string): string {
    const text = raw.replace(/\r\n?/g, '\n');
    if (damaged.size < MAX_LISTED && text.includes('\uFFFD')) {
      for (const [index, each] of text.split('\n').entries())
        if (damaged.size < MAX_LISTED && each.includes('\uFFFD')) damaged.add(line + index);
    }
    line += countLines(text);
    return text;
  }

  let wanted = FIRST_PIECE;
  for await (const piece of piecesOf(file, notes, onRead)) {
    decoder ??= new TextDecoder(encodingOf(piece));
    held += decoder.decode(piece, { stream: true });
    if (held.length < wanted) continue;
    // A last `\r` may be half of a line break.
    const end = held.length - (held.endsWith('\r') ? 1 : 0);
    yield finish(held.slice(0, end));
    held = held.slice(end);
    wanted = 2;
  }
  yield finish(held + (decoder?.decode() ?? ''));
  if (damaged.size)
    notes.push(
      `Some characters are not valid ${decoder?.encoding.toUpperCase()} and show as \uFFFD (line ${[...damaged].join(', ')}). Save the file as UTF-8.`,
    );
}
