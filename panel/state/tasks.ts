import { effect, signal } from '@preact/signals';
import type { Progress } from '../engine/progress.ts';

const OUTCOME_SHOWN = 8000;

interface Running {
  label: string;
  /** From 0 to 100. */
  percent: number;
  cancel(): void;
}

/** The one long piece of work under way, and how the user's last action went. */
export class Tasks {
  readonly running = signal<Running | undefined>(undefined);
  readonly error = signal<string | undefined>(undefined);
  /** What an action that went through has left out. It stays until it is dismissed, or the next work starts. */
  readonly warning = signal<string | undefined>(undefined);
  readonly outcome = signal('');

  readonly #stopTimer: () => void;
  /** Of the work that is under way or waiting. */
  readonly #unfinished = new Set<AbortController>();
  #last: Promise<unknown> = Promise.resolve();

  constructor() {
    this.#stopTimer = effect(() => {
      const timer = this.outcome.value && setTimeout(() => (this.outcome.value = ''), OUTCOME_SHOWN);
      return () => clearTimeout(timer);
    });
  }

  dispose(): void {
    this.#stopTimer();
    for (const controller of this.#unfinished) controller.abort();
  }

  /** Waits for the work before it. `work` may return a few words on how it went. `controller` can cancel it too. */
  run(label: string, work: (progress: Progress) => Promise<string>, controller = new AbortController()): Promise<void> {
    const start = (): Promise<void> => this.#start(label, work, controller);
    this.error.value = this.warning.value = undefined;
    const done = this.#unfinished.size ? this.#last.then(start) : start();
    this.#unfinished.add(controller);
    // Work that is cancelled may be waiting for a page that does not answer.
    const cancelled = new Promise((resolve) => controller.signal.addEventListener('abort', resolve));
    const over = Promise.race([done, cancelled]).then(() => this.#unfinished.delete(controller));
    this.#last = Promise.all([this.#last, over]);
    return done;
  }

  async #start(
    label: string,
    work: (progress: Progress) => Promise<string>,
    controller: AbortController,
  ): Promise<void> {
    if (controller.signal.aborted) return;
    const cancel = (): void => controller.abort();
    controller.signal.onabort = () => {
      if (this.running.value?.cancel !== cancel) return;
      this.running.value = undefined;
      this.outcome.value = 'Cancelled.';
    };
    const report = (fraction: number): void => {
      const percent = Math.floor(fraction * 100) || 0;
      if (!controller.signal.aborted && percent !== this.running.value?.percent)
        this.running.value = { label, percent, cancel };
    };
    this.running.value = { label, percent: 0, cancel };
    this.outcome.value = '';
    try {
      const outcome = await work({ signal: controller.signal, report });
      if (!controller.signal.aborted) this.outcome.value = outcome;
    } catch (thrown) {
      if (!controller.signal.aborted) this.fail(`${label} failed`, thrown);
    }
    if (!controller.signal.aborted) this.running.value = undefined;
  }

  fail(what: string, thrown: unknown): void {
    // An error from the DevTools page is not an instance of this window's Error.
    this.error.value = `${what}. ${String((thrown as Error | undefined)?.message ?? thrown).replace(/^Error: /, '')}`;
  }
}
