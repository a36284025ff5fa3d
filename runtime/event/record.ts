import { STANDARD_LEVELS } from './level.ts';
import type { LogEvent } from './log-event.ts';

let lastTime: number | undefined;
let lastIso = '';

/** The events of a burst share a millisecond. */
export function isoTime(time: number): string {
  if (time !== lastTime) lastIso = new Date(time).toISOString();
  lastTime = time;
  return lastIso;
}

/** The fields of the exported form that most events lack. Nothing where the event has none of them. */
export function extrasOf(event: LogEvent): Record<string, unknown> | undefined {
  const { error, marker, context, contextStack, location, data, structured } = event;
  if (!(error || marker || context || contextStack || location || data || structured)) return undefined;
  const markerParents = marker?.parents.length ? marker.parents : undefined;
  return { error, marker: marker?.name, markerParents, context, contextStack, location, data, structured };
}

/** An event in its exported form, where a field that is undefined is absent. Fields are only ever added. */
export function toRecord(event: LogEvent): Record<string, unknown> {
  const { level, args } = event;
  return {
    time: isoTime(event.time),
    level,
    logger: event.logger,
    message: event.message,
    run: event.run,
    seq: event.seq,
    thread: event.thread,
    intLevel: level in STANDARD_LEVELS ? undefined : event.intLevel,
    args: args.length ? args : undefined,
    ...extrasOf(event),
  };
}
