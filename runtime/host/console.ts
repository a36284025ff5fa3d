import { KIND } from '../values/kind.ts';
import { shared } from './shared.ts';

export type ConsoleMethod = 'error' | 'warn' | 'info' | 'debug';

/** Prints through whatever has wrapped the console, such as an error tracker. `captureConsole` lets it pass. */
export function print(method: ConsoleMethod, args: unknown[]): void {
  const state = shared();
  const wasBusy = state.busy;
  state.busy = true;
  try {
    console[method](...args);
  } finally {
    state.busy = wasBusy;
  }
}

/** Who gets what is printed: the console itself, a tool that keeps only text, or some other wrapper. */
export type Recipient = 'console' | 'text' | 'wrapper';

export function recipientOf(method: ConsoleMethod): Recipient {
  // `captureConsole` leaves the method that it has replaced under KIND.
  const printer = (console[method] as { [KIND]?: object })[KIND] ?? console[method];
  // Sentry writes any object as [object Object].
  if ('__sentry_original__' in printer) return 'text';
  return `${printer}`.includes('[native code]') ? 'console' : 'wrapper';
}
