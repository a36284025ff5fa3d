import { takeStack } from './errors.ts';
import type { LogFile, RecordFormat } from './log-file.ts';
import { parseRecord } from './parse-record.ts';
import { type Draft, Envelope, type Groups, isRecord, type LogRecord } from './reader.ts';

/** Envelopes may hold envelopes, but not without end. */
export const MAX_DEPTH = 4;

export function readRecord(record: LogRecord, json: string, file: LogFile): ReturnType<RecordFormat['read']> {
  for (const format of file.recordFormats) if (format.fits(record)) return format.read(record, file, json);
  return [];
}

/** Runs `read` on what an envelope of this time holds. */
export function within<Result>(file: LogFile, time: number, read: () => Result): Result {
  const { outer } = file.clock;
  if (!Number.isNaN(time)) file.clock.outer = time;
  file.depth++;
  try {
    return read();
  } finally {
    file.depth--;
    file.clock.outer = outer;
  }
}

function readText(text: string, file: LogFile): ReturnType<RecordFormat['read']> | undefined {
  if (text[0] === '{') {
    try {
      const record = parseRecord(text);
      return isRecord(record) ? readRecord(record, text, file) : undefined;
    } catch {
      return undefined;
    }
  }
  for (const format of file.lineFormats) {
    const groups = format.pattern.exec(text);
    const event = groups && format.read(groups as unknown as Groups, file);
    if (event) return event;
  }
  return undefined;
}

/**
 * For a format that carries other programs' output, as syslog does. If the message is itself an event with a level,
 * returns that one, with what the outer adds. Otherwise returns the outer.
 */
export function inside(outer: Draft, file: LogFile): Draft {
  const inner = file.depth < MAX_DEPTH && within(file, outer.time, () => readText(outer.message.trimEnd(), file));
  if (!inner || Array.isArray(inner) || inner instanceof Envelope || !inner.level) return takeStack(outer);
  if (Number.isNaN(inner.time)) inner.time = outer.time;
  const logger = inner.logger && outer.logger ? { program: outer.logger } : undefined;
  inner.logger ||= outer.logger;
  inner.error ??= outer.error;
  inner.location ??= outer.location;
  if (outer.context || logger) inner.context = { ...logger, ...outer.context, ...inner.context };
  if (outer.data) inner.data = { ...outer.data, ...inner.data };
  return takeStack(inner);
}
