import type { LogEvent } from '../../../runtime/event/log-event.ts';
import type { EventBatch } from '../../../runtime/format/protocol.ts';
import { isPack } from '../../../runtime/format/unpack.ts';
import { parseLine } from '../parse-line.ts';
import { parsePack } from './parse-pack.ts';

interface ParsedBatch {
  events: LogEvent[];
  /** How many events were refused, and why the last of them was. */
  unreadable: number;
  reason: string;
}

/** A damaged row costs the rest of its pack. */
function fromPack(text: string, count: number): ParsedBatch {
  const events: LogEvent[] = [];
  try {
    for (const { event } of parsePack(text)) events.push(event);
    return { events, unreadable: 0, reason: '' };
  } catch (thrown) {
    return { events, unreadable: Math.max(1, count - events.length), reason: (thrown as Error).message };
  }
}

/** A damaged line costs only itself. */
function fromLines(text: string): ParsedBatch {
  const parsed: ParsedBatch = { events: [], unreadable: 0, reason: '' };
  for (const line of text.split('\n')) {
    try {
      if (line) parsed.events.push(parseLine(line));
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
