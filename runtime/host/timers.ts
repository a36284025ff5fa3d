import { outsideZone } from './frameworks.ts';

export type Timer = ReturnType<typeof setTimeout>;

/** A timer that no framework waits for, and that keeps no Node process alive. */
export function later(action: () => void, delay: number): Timer {
  const timer = outsideZone(() => setTimeout(action, delay));
  timer.unref?.();
  return timer;
}

export const sleep = (delay: number): Promise<void> => new Promise((resolve) => later(resolve, delay));

/** Waits for `work`, but no longer than `limit` milliseconds, and leaves no timer behind. */
export function within(limit: number, work: Promise<unknown>): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const timer = later(resolve as () => void, limit);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** Listens to the page or the worker, where there is one, until the signal. */
export const listen = (type: string, action: (event: never) => void, signal?: AbortSignal): void =>
  outsideZone(() => globalThis.addEventListener?.(type, action as EventListener, { capture: true, signal }));
