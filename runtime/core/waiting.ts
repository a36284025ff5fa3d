import { holdClock } from '../host/clock.ts';

/**
 * What `logpane/api` has left to be done once a context is configured, and when. It never throws, and waits on if that
 * was not the default context. Every version of either side uses this shape.
 */
export type Waiting = [time: number, action: () => unknown];

/** Joins the loggers of `logpane/api` to the tree, and makes their held calls, each with the time that it had. */
export function runWaiting(): void {
  const waiting = (globalThis as Record<symbol, Waiting[] | undefined>)[Symbol.for('logpane.waiting')];
  for (const [time, action] of waiting?.splice(0) ?? []) {
    holdClock(time);
    action();
  }
  holdClock();
}
