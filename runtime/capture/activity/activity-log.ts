import type { Logger } from '../../core/logger.ts';
import { later, listen } from '../../host/timers.ts';
import { asPrinted } from '../capture.ts';
import { createRateLimit } from './rate-limit.ts';

export type ActivityLevel = 'ERROR' | 'WARN' | 'INFO' | 'DEBUG' | 'TRACE';
export type Fields = Record<string, unknown>;

/** One of the activity's loggers. It prints nothing in the console, and its rate is bounded. */
export interface ActivityLog {
  /** Fires when the capture is undone. */
  readonly signal: AbortSignal;
  has(level: ActivityLevel): boolean;
  /** The fields go into the event's context. */
  write(level: ActivityLevel, fields: Fields, template: string, ...args: unknown[]): void;
  /** Listens to the page or the worker. What the listener throws is reported, and does not reach the app. */
  on<Heard extends Event>(type: string, listener: (event: Heard) => void): void;
}

const COUNT_DELAY = 10_000;

export function createActivityLog(logger: Logger, signal: AbortSignal): ActivityLog {
  const admitsAlike = createRateLimit(100, 10_000);
  const admitsLevel = createRateLimit(1000, 500);
  const leftOut = new Map<ActivityLevel, { dropped: number; example: string }>();
  let isLeaving = false;

  const has: ActivityLog['has'] = (level) => !signal.aborted && logger.isEnabled(level);
  const on: ActivityLog['on'] = (type, listener) => listen(type, (event) => asPrinted(() => listener(event)), signal);

  function countLeftOut(): void {
    for (const [level, { dropped, example }] of leftOut)
      asPrinted(() => logger.with({ dropped }).log(level, 'left out {} that came too often: {}', dropped, example));
    leftOut.clear();
  }

  const write: ActivityLog['write'] = (level, fields, template, ...args) => {
    if (!has(level)) return;
    const example = args.filter((arg) => typeof arg === 'string').join(' ');
    // Polls differ by a query or a number. Whoever has turned on DEBUG wants to see each of them.
    const kind = level + template + example.replace(/\?\S*|\d+/g, '');
    if ((has('DEBUG') || admitsAlike(kind)) && admitsLevel(level))
      asPrinted(() => logger.with(fields).log(level, template, ...args));
    else {
      if (!leftOut.size) later(countLeftOut, COUNT_DELAY);
      leftOut.set(level, { dropped: (leftOut.get(level)?.dropped ?? 0) + 1, example });
      if (isLeaving) countLeftOut();
    }
  };

  for (const type of ['pagehide', 'pageshow'])
    on(type, () => {
      isLeaving = type === 'pagehide';
      countLeftOut();
    });
  signal.addEventListener('abort', countLeftOut);
  return { signal, has, write, on };
}
