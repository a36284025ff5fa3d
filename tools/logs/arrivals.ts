import { gapEvent } from '../../runtime/event/gap.ts';
import type { LogEvent } from '../../runtime/event/log-event.ts';
import type { LinkedApp } from '../link/linked-app.ts';

const MAX_WAITING = 100_000;

/** The events that the running app has sent since they were last taken. An app has one of these at a time. */
export class Arrivals {
  #events: LogEvent[] = [];
  #dropped = 0;
  #wake: (() => void) | undefined;
  readonly #app: LinkedApp;

  constructor(app: LinkedApp) {
    this.#app = app;
    app.session.onEvents = (events) => {
      for (const event of events) this.#events.push(event);
      if (this.#events.length > MAX_WAITING) this.#dropped += this.#events.splice(0, MAX_WAITING / 10).length;
      this.#wake?.();
    };
    void app.ended.then(() => this.#wake?.());
  }

  take(): LogEvent[] {
    const events = this.#events.splice(0);
    const [first] = events;
    if (first && this.#dropped) events.unshift(gapEvent(this.#dropped, 'they came faster than they were read', first));
    this.#dropped = 0;
    return events;
  }

  /** Waits for events, or until the signal. Throws when the link stops. */
  async next(signal?: AbortSignal): Promise<LogEvent[]> {
    const wake = (): void => this.#wake?.();
    signal?.addEventListener('abort', wake);
    while (!this.#events.length && !signal?.aborted) {
      if (!this.#app.isOpen()) throw new Error('The link has stopped.');
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
    }
    signal?.removeEventListener('abort', wake);
    return this.take();
  }
}
