import { usualSecrets } from '../../runtime/default-setup.ts';
import { STANDARD_LEVELS } from '../../runtime/event/level.ts';
import type { LogEvent } from '../../runtime/event/log-event.ts';
import { createRedactor } from '../../runtime/values/redact.ts';

const redactor = createRedactor(usualSecrets());
let lastSeq = 0;

export type OwnLevel = keyof typeof STANDARD_LEVELS;

/** An event for something that Playwright has told of, and no page has logged. */
export function ownEvent(
  thread: string,
  logger: string,
  level: OwnLevel,
  text: string,
  more?: Partial<LogEvent>,
): LogEvent {
  const message = redactor.mask(text);
  return {
    time: Date.now(),
    level,
    intLevel: STANDARD_LEVELS[level],
    logger,
    message,
    run: '',
    seq: ++lastSeq,
    thread,
    args: [],
    ...more,
  };
}
