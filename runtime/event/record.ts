import { stringify } from '../values/render.ts';
import { STANDARD_LEVELS } from './level.ts';
import type { LogEvent } from './log-event.ts';
import { toMessage } from './message.ts';

let lastTime: number | undefined;
let lastIso = '';

/** The events of a burst share a millisecond. */
export function isoTime(time: number): string {
  if (time !== lastTime) lastIso = new Date(time).toISOString();
  lastTime = time;
  return lastIso;
}

let lastArgs: LogEvent['args'] | undefined;
let lastJson = '';

/** The JSON of an event's arguments, which its appenders share. `written` is that JSON, if the copy has written it. */
export function argsJson(args: LogEvent['args'], written?: string): string {
  if (args !== lastArgs) lastJson = written ?? stringify(args);
  lastArgs = args;
  return lastJson;
}

/** The event's template, unless an appender has changed the message, perhaps to hide a part that the template shows. */
export const templateOf = ({ template, args, message }: LogEvent): string | undefined =>
  template === undefined || toMessage(template, args) === message ? template : undefined;

/** The fields of the exported form that most events lack. Nothing where the event has none of them. */
export function extrasOf(event: LogEvent): Record<string, unknown> | undefined {
  const { error, marker, context, contextStack, location, data, structured } = event;
  const isCustom = !(event.level in STANDARD_LEVELS);
  if (!(isCustom || error || marker || context || contextStack || location || data || structured)) return undefined;
  const intLevel = isCustom ? event.intLevel : undefined;
  const markerParents = marker?.parents.length ? marker.parents : undefined;
  return { intLevel, error, marker: marker?.name, markerParents, context, contextStack, location, data, structured };
}

/** An event in its exported form, where a field that is undefined is absent. Fields are only ever added. */
export function toRecord(event: LogEvent, template: string | undefined = templateOf(event)): Record<string, unknown> {
  const { time, level, logger, message, run, seq, thread, args } = event;
  return {
    time: isoTime(time),
    level,
    logger,
    message,
    run,
    seq,
    thread,
    template,
    args: args.length ? args : undefined,
    ...extrasOf(event),
  };
}
