import type { Edit } from '../format/protocol.ts';
import { now } from '../host/clock.ts';
import { shared } from '../host/shared.ts';
import { report } from '../host/status-logger.ts';
import { later, listen, type Timer } from '../host/timers.ts';
import { editsWithout, loadEdits, saveEdits } from './edits.ts';

/** A timer stands still while the computer sleeps, so a long one would end late. The clock is read this often instead. */
const CHECK_INTERVAL = 1000;

/** Not the entry of the kept edits, where an earlier release would keep them for good. */
export const timedEntry = (context: string): string => `logpane.until:${shared().thread}:${context}`;

const timeLeft = (edit: Edit): number => (edit[3] as number) - now();

/** The edits of one context that have an end. Until then they are saved, and shared by the tabs of the origin. */
export class TimedEdits {
  edits: Edit[] = [];
  readonly #context: { name: string; refresh(): void };
  #canSave = true;
  #timer: Timer | undefined;

  constructor(context: { name: string; refresh(): void }) {
    this.#context = context;
    // A tab that was frozen or cached has missed its timer, and what the others saved.
    for (const type of ['storage', 'resume', 'visibilitychange']) listen(type, () => this.#update());
    this.#update();
  }

  /** Removes the edits of one setting, of one logger, or all, and adds another in their place. */
  replace(logger?: string, setting?: string, ...added: Edit[]): void {
    this.#update((edits) => [...editsWithout(edits, logger, setting), ...added]);
  }

  #update(change = (edits: Edit[]): Edit[] => edits): void {
    const before = this.edits;
    const entry = timedEntry(this.#context.name);
    const saved = this.#canSave ? loadEdits(entry) : null;
    const known = saved === null ? before : saved || [];
    const edits = change(known).filter((edit) => timeLeft(edit) > 0);
    this.edits = edits;
    clearTimeout(this.#timer);
    if (edits.length) this.#timer = later(() => this.#update(), Math.min(CHECK_INTERVAL, ...edits.map(timeLeft)));
    if (`${edits}` !== `${before}`) this.#context.refresh();
    if (saved === null || `${edits}` === `${known}`) return;
    try {
      if (edits.length) saveEdits(entry, edits);
      else localStorage.removeItem(entry);
    } catch (thrown) {
      this.#canSave = false;
      report('An edit with an end cannot be saved, so a reload ends it', thrown);
    }
  }
}
