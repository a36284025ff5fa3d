import { applyEdit } from '../../core/apply-edits.ts';
import type { Configuration } from '../../core/configuration.ts';
import { editsWithout, loadEdits, saveEdits } from '../../core/edits.ts';
import { INHERITING } from '../../core/logger-config.ts';
import type { LoggerContext } from '../../core/logger-context.ts';
import { TimedEdits } from '../../core/timed-edits.ts';
import type { Edit } from '../../format/protocol.ts';
import { shared } from '../../host/shared.ts';

/** The panel's edits of one context. They lie over the app's settings and leave them as they are, so they can be reverted. */
export class Overrides {
  /** Whether the edits that have no end are saved. Null where there is no localStorage. */
  keep: boolean | null = null;
  readonly entry: string;
  readonly timed: TimedEdits;
  #endless: Edit[] = [];

  constructor(context: LoggerContext) {
    this.entry = `logpane.overrides:${shared().thread}:${context.name}`;
    context.timed ??= new TimedEdits(context);
    this.timed = context.timed;
    this.#load();
  }

  /** One with an end lies on top, so that its end brings back the edit before it. */
  get edits(): Edit[] {
    return [...this.#endless, ...this.timed.edits];
  }

  /** Kept edits belong to all the tabs that keep them. Takes up what the others have saved. */
  follow(): void {
    if (this.keep) this.#load();
  }

  #load(): void {
    const saved = loadEdits(this.entry);
    this.keep = saved && true;
    if (saved) this.#endless = saved;
  }

  set(configuration: Configuration, edit: Edit): void {
    const [logger, setting, value, until] = edit;
    const before = configuration.loggerConfigs.get(logger) ?? INHERITING;
    const after = applyEdit(configuration, before, edit);
    if (until != null) {
      // The same edit again, with an end, is how an edit is given one.
      this.#endless = this.#endless.filter((each) => `${each}` !== `${[logger, setting, value]}`);
      this.timed.replace(logger, setting, edit);
      return;
    }
    this.remove(logger, setting);
    this.timed.replace(logger, setting);
    // An edit that comes back to the app's value is no longer one.
    if (
      after.level !== before.level ||
      after.additivity !== before.additivity ||
      after.refs.length !== before.refs.length
    )
      this.#endless.push([logger, setting, value]);
  }

  /** Of the edits that have no end, removes those of one setting, of one logger, or all. */
  remove(logger?: string, setting?: string): void {
    this.#endless = editsWithout(this.#endless, logger, setting);
  }

  save(keep = this.keep): void {
    // A tab that starts to keep its edits adds them to those that are kept already.
    if (keep && !this.keep) {
      const own = this.#endless;
      this.#load();
      for (const [logger, setting] of own) this.remove(logger, setting);
      this.#endless.push(...own);
    }
    if (keep) saveEdits(this.entry, this.#endless);
    else if (this.keep) localStorage.removeItem(this.entry);
    this.keep = keep;
  }
}
