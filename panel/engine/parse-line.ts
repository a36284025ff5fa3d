import type { LogEvent } from '../../runtime/event/log-event.ts';
import { fromRecord } from '../../runtime/format/from-record.ts';

/** Well above what the runtime's own limits let it write. */
export const MAX_LINE = 4_000_000;
const MAX_DEPTH = 100;

function isTooDeep(value: unknown, depth = 0): boolean {
  if (typeof value !== 'object' || value === null) return false;
  if (depth > MAX_DEPTH) return true;
  if (Array.isArray(value)) return value.some((inner) => isTooDeep(inner, depth + 1));
  for (const key in value) if (isTooDeep((value as Record<string, unknown>)[key], depth + 1)) return true;
  return false;
}

/** Parses JSON from a page or a file. Throws, with the reason, if it is not safe to show. */
export function parseJson(text: string, limit = MAX_LINE): unknown {
  if (text.length > limit) throw new Error(`it is longer than ${limit.toLocaleString('en')} characters`);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw new Error(/^\s*\{/.test(text) && !text.trimEnd().endsWith('}') ? 'it is cut off' : 'it is not JSON');
  }
  // Showing a value recurses. A short text cannot nest deeply enough to matter.
  if (text.length > 1000 && isTooDeep(value)) throw new Error(`it nests deeper than ${MAX_DEPTH} levels`);
  return value;
}

/** The event of one of Logpane's JSON lines. Throws, with the reason, if it is none. */
export const parseLine = (line: string): LogEvent => fromRecord(parseJson(line));
