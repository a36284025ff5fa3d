import type { Entry } from '../../../runtime/export/write-blob.ts';
import type { EventBatch } from '../../../runtime/format/protocol.ts';
import { isPack } from '../../../runtime/format/unpack.ts';
import { parseLine } from '../parse-line.ts';
import { parsePack } from './parse-pack.ts';

interface ParsedBatch {
  entries: Entry[];
  /** How many events were refused, and why the last of them was. */
  unreadable: number;
  reason: string;
}

/** A damaged row costs the rest of its pack. */
function fromPack(text: string, count: number): ParsedBatch {
  const entries: Entry[] = [];
  try {
    for (const entry of parsePack(text)) entries.push(entry);
    return { entries, unreadable: 0, reason: '' };
  } catch (thrown) {
    return { entries, unreadable: Math.max(1, count - entries.length), reason: (thrown as Error).message };
  }
}

/** A damaged line costs only itself. */
function fromLines(text: string): ParsedBatch {
  const parsed: ParsedBatch = { entries: [], unreadable: 0, reason: '' };
  for (const line of text.split('\n')) {
    try {
      if (line) parsed.entries.push({ event: parseLine(line), line });
    } catch (thrown) {
      parsed.unreadable++;
      parsed.reason = (thrown as Error).message;
    }
  }
  return parsed;
}

/** The events of a page's batch that are safe to show. */
export const parseBatch = ({ text, count }: EventBatch): ParsedBatch =>
  isPack(text) ? fromPack(text, count) : fromLines(text);
