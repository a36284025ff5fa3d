import { encodingOf } from '../../../runtime/config/encoding.ts';
import { addNote, type FileReport } from './file-report.ts';
import { type Bytes, joinBytes, peek } from './pieces.ts';
import { countLines } from './reader.ts';

const MAX_LISTED = 10;
const SAMPLE = 4096;
const DAMAGED = '\uFFFD';

/** Control characters, but for those that a terminal's output has. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what is looked for
const BINARY = /[\0-\x06\x0e-\x1a\x1c-\x1f]/g;

/** Throws if a file that starts with these bytes is not text. */
function textEncodingOf(start: Uint8Array): string {
  const encoding = encodingOf(start);
  const text = new TextDecoder(encoding).decode(start.subarray(0, SAMPLE));
  if (text.startsWith('PK\x03\x04')) throw new Error('This is a zip archive. Unpack it, and open the log inside.');
  if (text.startsWith('%PDF-')) throw new Error('This is a PDF document, not a log.');
  // Read as UTF-16, any bytes look like Chinese. Even a Chinese log has digits and spaces.
  const isNoise = encoding !== 'utf-8' && text.replace(/[^\n -~]/g, '').length < text.length / 10;
  if (isNoise || (text.match(BINARY)?.length ?? 0) > text.length / 20)
    throw new Error('This is not a text file: its first bytes are binary data. If it is an archive, unpack it.');
  return encoding;
}

/** How many bytes at the end are the first part of a character. */
function unfinished(bytes: Uint8Array): number {
  for (let count = 1; count <= 3; count++) {
    const byte = bytes[bytes.length - count] ?? 0;
    if (byte < 0x80) break;
    if (byte >= 0xc0) return count < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) ? count : 0;
  }
  return 0;
}

/** Decodes whole characters at a time, which is several times as fast as a decoder's own streaming. */
function utf8Decoder(report: FileReport): (bytes: Uint8Array, isLast: boolean) => string {
  const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });
  let held: Uint8Array = new Uint8Array(0);
  let isSurelyUtf8 = false;
  return (piece, isLast) => {
    const bytes = held.length ? joinBytes([held, piece]) : piece;
    const whole = bytes.subarray(0, bytes.length - (isLast ? 0 : unfinished(bytes)));
    held = bytes.subarray(whole.length);
    const text = utf8.decode(whole);
    const isDamaged = text.includes(DAMAGED);
    isSurelyUtf8 ||= isDamaged ? /[^\0-\x7f\uFFFD]/.test(text) : text.length < whole.length;
    // A replacement character that was written as one takes three bytes.
    if (!isDamaged || isSurelyUtf8 || isLast || text.length < whole.length - 1) return text;
    addNote(report, 'It is not valid UTF-8, and is read as Windows-1252.');
    // Node's decoder takes this encoding for Latin-1 unless it streams.
    return new TextDecoder('windows-1252').decode(whole, { stream: true });
  };
}

function utf16Decoder(encoding: string): (bytes: Uint8Array, isLast: boolean) => string {
  const decoder = new TextDecoder(encoding);
  return (bytes, isLast) => decoder.decode(bytes, { stream: !isLast });
}

/** The text of a stream in pieces, each line ending in `\n`. An empty piece stands for a pause, as among the bytes. */
export async function* decode(bytes: Bytes, report: FileReport): AsyncGenerator<string> {
  const { start, all } = await peek(bytes, SAMPLE);
  const encoding = textEncodingOf(joinBytes(start));
  const decodePiece = encoding === 'utf-8' ? utf8Decoder(report) : utf16Decoder(encoding);
  const damaged = new Set<number>();
  let line = 1;
  let isFirst = true;
  let isAfterReturn = false;

  function textOf(piece: Uint8Array, isLast: boolean): string {
    const raw = decodePiece(piece, isLast);
    if (!raw) return '';
    const isLeftOver = (isAfterReturn && raw[0] === '\n') || (isFirst && raw[0] === '\uFEFF');
    let text = isLeftOver ? raw.slice(1) : raw;
    isFirst = false;
    isAfterReturn = raw.endsWith('\r');
    if (text.includes('\r')) text = text.replace(/\r\n?/g, '\n');
    if (damaged.size < MAX_LISTED && text.includes(DAMAGED)) {
      for (const [index, each] of text.split('\n').entries())
        if (damaged.size < MAX_LISTED && each.includes(DAMAGED)) damaged.add(line + index);
    }
    line += countLines(text);
    return text;
  }

  for await (const piece of all) {
    const text = textOf(piece, false);
    if (text || !piece.length) yield text;
  }
  const last = textOf(new Uint8Array(0), true);
  if (last) yield last;
  const lines = [...damaged].join(', ');
  if (lines)
    addNote(report, `Some characters are not valid ${encoding.toUpperCase()} and show as ${DAMAGED} (line ${lines}).`);
}
