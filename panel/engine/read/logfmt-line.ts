import type { LogRecord } from './reader.ts';
import { NAMES } from './to-entry.ts';

const PAIR = /([\w.@-]+)=("(?:[^"\\]|\\.)*"|[^\s"]*)(?: +|$)/y;

const unescaped = (value: string): string =>
  value.startsWith('"')
    ? value.slice(1, -1).replace(/\\(.)/g, (_, char) => ({ n: '\n', t: '\t' })[char as 'n'] ?? char)
    : value;

/** The record of a line that is all `key=value`, with a time and a level among them. */
export function logfmtLine(line: string): LogRecord | undefined {
  const pairs = new Map<string, string>();
  for (PAIR.lastIndex = 0; PAIR.lastIndex < line.length; ) {
    const [, key, value = ''] = PAIR.exec(line) ?? [];
    if (!key) return undefined;
    pairs.set(key, unescaped(value));
  }
  const has = (names: string[]): boolean => names.some((name) => pairs.has(name));
  return has(NAMES.time) && has(NAMES.level) ? Object.fromEntries(pairs) : undefined;
}
