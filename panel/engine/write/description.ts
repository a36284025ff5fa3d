import { INFO } from '../../../runtime/event/level.ts';
import type { LogEvent } from '../../../runtime/event/log-event.ts';
import type { Batches } from './export.ts';

/** It is a run of its own, so that it takes no other event's identity. */
const descriptionEvent = (message: string, time: number): LogEvent => ({
  time,
  level: 'INFO',
  intLevel: INFO,
  logger: 'logpane.description',
  message,
  run: `${time.toString(36)}-description`,
  seq: 0,
  thread: 'main',
  args: [],
});

/** Puts a report's description before its events. As an event it also reaches a terminal, and each export of the report. */
export async function* withDescription(description: string, batches: Batches): AsyncGenerator<readonly LogEvent[]> {
  let isDue = !!description;
  for await (const batch of batches) {
    if (isDue && batch[0]) yield [descriptionEvent(description, batch[0].time - 1)];
    isDue &&= !batch.length;
    yield batch;
  }
  if (isDue) yield [descriptionEvent(description, Date.now())];
}
