import type { Configuration } from '../../core/configuration.ts';
import { INHERITING, type LoggerConfig, withAppender } from '../../core/logger-config.ts';
import { checkFlag } from '../../core/options.ts';
import type { Edit } from '../../format/protocol.ts';
import { shared } from '../../host/shared.ts';
import { report } from '../../host/status-logger.ts';
import { stringify } from '../../values/render.ts';

const FORMAT_VERSION = 1;

/** Throws if the edit names a level or an appender that the configuration lacks. */
function applyEdit(configuration: Configuration, config: LoggerConfig, [, setting, value]: Edit): LoggerConfig {
  if (setting === 'level')
    return { ...config, level: value === null ? undefined : configuration.levelName(value as string) };
  if (setting === 'additivity') return { ...config, additivity: checkFlag(value) };
  return withAppender(config, configuration.getControl(setting.replace('appender:', '')), !!value);
}

/** The panel's edits of one context. They lie over the app's settings and leave them as they are, so they can be reverted. */
export class Overrides {
  edits: Edit[] = [];
  /** Whether the edits are saved, in localStorage because they must be read before the first line. Null where there is none. */
  keep: boolean | null = null;
  readonly entry: string;

  constructor(context: string) {
    this.entry = `logpane.overrides:${shared().thread}:${context}`;
    this.#load();
  }

  /** Kept edits belong to all the tabs that keep them. Takes up what the others have saved. */
  follow(): void {
    if (this.keep) this.#load();
  }

  #load(): void {
    let saved: string | null;
    try {
      saved = window.localStorage.getItem(this.entry);
      this.keep = false;
    } catch {
      return;
    }
    if (saved === null) return;
    try {
      const { version, edits } = JSON.parse(saved);
      if (version !== FORMAT_VERSION) throw new Error(`their version is ${version}`);
      this.edits = (edits as Edit[]).filter(
        ([logger, setting]) => typeof logger === 'string' && typeof setting === 'string',
      );
      this.keep = true;
    } catch (thrown) {
      report("The panel's saved edits cannot be read, and are not applied", thrown);
    }
  }

  /** An edit that comes back to the app's value is no longer one. */
  set(configuration: Configuration, edit: Edit): void {
    const before = configuration.loggerConfigs.get(edit[0]) ?? INHERITING;
    const after = applyEdit(configuration, before, edit);
    this.remove(edit[0], edit[1]);
    if (
      after.level !== before.level ||
      after.additivity !== before.additivity ||
      after.refs.length !== before.refs.length
    )
      this.edits.push(edit);
  }

  /** Removes the edits of one setting, of one logger, or all. */
  remove(logger?: string, setting?: string): void {
    this.edits = this.edits.filter((edit) => edit[0] !== (logger ?? edit[0]) || edit[1] !== (setting ?? edit[1]));
  }

  save(keep = this.keep): void {
    // A tab that starts to keep its edits adds them to those that are kept already.
    if (keep && !this.keep) {
      const own = this.edits;
      this.#load();
      for (const [logger, setting] of own) this.remove(logger, setting);
      this.edits.push(...own);
    }
    if (keep) localStorage.setItem(this.entry, stringify({ version: FORMAT_VERSION, edits: this.edits }));
    else if (this.keep) localStorage.removeItem(this.entry);
    this.keep = keep;
  }

  applyTo(configuration: Configuration): Map<string, LoggerConfig> {
    if (!this.edits.length) return configuration.loggerConfigs;
    const configs = new Map(configuration.loggerConfigs);
    for (const edit of this.edits) {
      try {
        configs.set(edit[0], applyEdit(configuration, configs.get(edit[0]) ?? INHERITING, edit));
      } catch {
        // It stays saved: a later configuration may have that level or appender again.
      }
    }
    return configs;
  }
}
