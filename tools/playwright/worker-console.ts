import type { ConsoleMessage } from '@playwright/test';
import type { LogEvent } from '../../runtime/event/log-event.ts';
import type { Heard } from './heard.ts';
import { type OwnLevel, ownEvent } from './own-events.ts';
import type { InPage } from './wire.ts';

const LEVELS: Record<string, OwnLevel> = {
  error: 'ERROR',
  assert: 'ERROR',
  warning: 'WARN',
  debug: 'DEBUG',
  trace: 'TRACE',
};

/**
 * Playwright can run nothing in a worker before its script. So a worker's console stands in for its log for as long as
 * no bridge of it is heard: where it has no Logpane, or ends before it is reached.
 */
export class WorkerConsole {
  readonly #heard: Heard;
  /** The lines from before it is known whether the worker has a bridge. */
  #held: LogEvent[] | undefined = [];
  #started: ReturnType<InPage['start']> | undefined;

  constructor(heard: Heard) {
    this.#heard = heard;
  }

  hear(message: ConsoleMessage): void {
    const event = ownEvent('worker', 'console', LEVELS[message.type()] ?? 'INFO', message.text());
    const { hasBacklog, run } = this.#started ?? {};
    if (this.#held) this.#held.push(event);
    else if (!hasBacklog && !this.#heard.sources.some(({ hello }) => hello.run === run)) this.#heard.add(event);
  }

  /** `started` is nothing if the worker could not be reached. */
  settle(started: ReturnType<InPage['start']> | undefined): void {
    this.#started = started;
    if (!started?.hasBacklog) for (const event of this.#held ?? []) this.#heard.add(event);
    this.#held = undefined;
  }
}
