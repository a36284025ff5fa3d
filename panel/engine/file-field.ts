import type { LogEvent } from '../../runtime/event/log-event.ts';

/** In an export of several files, the key in an event's context that names its file. Opening takes it out again. */
export const FILE_FIELD = 'logpane.file';

export const withFile = (event: LogEvent, file: string): LogEvent => ({
  ...event,
  context: { ...event.context, [FILE_FIELD]: file },
});

export function withoutFile(event: LogEvent): LogEvent {
  const { [FILE_FIELD]: _, ...context } = event.context ?? {};
  return { ...event, context: Object.keys(context).length ? context : undefined };
}
