import { INFO, STANDARD_LEVELS } from '../event/level.ts';
import type { LogEvent, Marker, SourceLocation, StructuredHeader } from '../event/log-event.ts';
import { isObject } from '../values/kind.ts';
import { isErrorSnapshot } from '../values/render.ts';
import type { Fields, Snapshot } from '../values/snapshot.ts';

/** `Date.parse` would guess at the order of day and month, and at the zone. */
const ISO_TIME = /^\s*[+-]?\d{4,6}-\d\d-\d\d[T ][\d:.]+ ?(Z|[+-]\d\d:?\d\d)\s*$/i;

let last = { text: '', time: Number.NaN };

/** The events of a burst share a millisecond. */
function timeOf(text: string): number {
  if (text !== last.text) last = { text, time: ISO_TIME.test(text) ? Date.parse(text.trim()) : Number.NaN };
  if (Number.isNaN(last.time)) throw new Error('its "time" is not an ISO 8601 time with a zone');
  return last.time;
}

/** Some tools write numbers in quotes. */
function wholeOr(value: unknown, fallback: number): number {
  const number = typeof value === 'string' ? Number.parseInt(value, 10) : value;
  return Number.isInteger(number) ? (number as number) : fallback;
}

const textOr = (value: unknown, fallback: string): string => (typeof value === 'string' ? value : fallback);
const fieldsOf = (value: unknown): Fields | undefined =>
  isObject(value) && !Array.isArray(value) ? (value as Fields) : undefined;

const markersOf = (list: unknown): Marker[] =>
  (Array.isArray(list) ? list : [])
    .filter(isObject)
    .map(({ name, parents }) => ({ name: textOr(name, ''), parents: markersOf(parents) }));

function locationOf(value: unknown): SourceLocation | undefined {
  const { file, line, column, method } = fieldsOf(value) ?? {};
  if (typeof file !== 'string' || typeof line !== 'number') return undefined;
  return {
    file,
    line,
    column: typeof column === 'number' ? column : undefined,
    method: textOr(method, '') || undefined,
  };
}

function structuredOf(value: unknown): StructuredHeader | undefined {
  const header = fieldsOf(value);
  return header && { id: textOr(header.id, ''), type: textOr(header.type, ''), message: textOr(header.message, '') };
}

/** The event that a parsed line stands for. The line may come from anywhere, so this throws if it is not one. */
export function fromRecord(record: unknown): LogEvent {
  if (!isObject(record) || Array.isArray(record)) throw new Error('it is not a JSON object');
  for (const key of ['time', 'level', 'logger', 'message']) {
    if (typeof record[key] !== 'string') throw new Error(`it has no text in "${key}"`);
  }
  const time = timeOf(record.time as string);
  const level = (record.level as string).toUpperCase();
  const { intLevel, error, marker, contextStack } = record;
  return {
    time,
    level,
    intLevel: STANDARD_LEVELS[level as 'INFO'] ?? wholeOr(intLevel, INFO),
    logger: record.logger as string,
    message: record.message as string,
    run: textOr(record.run, ''),
    seq: wholeOr(record.seq, 0),
    thread: textOr(record.thread, 'main'),
    template: typeof record.template === 'string' ? record.template : undefined,
    args: Array.isArray(record.args) ? (record.args as Snapshot[]) : [],
    error: isErrorSnapshot(error) ? error : undefined,
    marker: typeof marker === 'string' ? { name: marker, parents: markersOf(record.markerParents) } : undefined,
    context: fieldsOf(record.context),
    contextStack: Array.isArray(contextStack) ? contextStack.map((entry) => textOr(entry, '')) : undefined,
    location: locationOf(record.location),
    data: fieldsOf(record.data),
    structured: structuredOf(record.structured),
  };
}
