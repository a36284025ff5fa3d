import type { LineFormat } from '../log-file.ts';
import type { LogRecord } from '../reader.ts';
import { eventOf, keysWith } from '../record-event.ts';
import { isLevelName } from '../record-level.ts';

const PAIR = /([^\s="]+)(?:=("(?:[^"\\]|\\.)*"|\S*))?(?:\s+|$)/y;
const ESCAPE = /\\(?:u([\da-fA-F]{4})|x([\da-fA-F]{2})|U(000[\da-fA-F]{5})|(["\\nrt]))/g;
const ESCAPED: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };
const KEYS = keysWith({ time: 'time ts t timestamp @timestamp', level: 'level lvl severity', message: 'msg message' });

const unescaped = (value: string): string =>
  value.length > 1 && value.startsWith('"') && value.endsWith('"')
    ? value
        .slice(1, -1)
        .replace(ESCAPE, (_, short, byte, long, char) =>
          char ? (ESCAPED[char] ?? char) : String.fromCodePoint(Number.parseInt(short ?? byte ?? long, 16)),
        )
    : value;

/** A line of `key=value`, with a time or a level among them. A key with no value is true. */
export const logfmt: LineFormat = {
  pattern: /^[\w.@/-]+=.*/s,
  isOneLine: true,
  read([line], file) {
    const record: LogRecord = Object.create(null);
    for (let at = 0; at < line.length; at = PAIR.lastIndex) {
      PAIR.lastIndex = at;
      const [, key, value] = PAIR.exec(line) ?? [];
      if (!key) {
        record.rest = line.slice(at);
        break;
      }
      // The format's own keys come first, and the app may use them again.
      record[key in record ? `fields.${key}` : key] = value === undefined || unescaped(value);
    }
    const event = eventOf(record, KEYS, file);
    return !Number.isNaN(event.time) || isLevelName(event.level) ? event : undefined;
  },
};
