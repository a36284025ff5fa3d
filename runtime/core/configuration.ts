import { type Level, STANDARD_LEVELS } from '../event/level.ts';
import type { Untrack } from '../host/frameworks.ts';
import { fail } from '../values/fail.ts';
import { createRedactor, type Redactor, type RedactRule } from '../values/redact.ts';
import type { Appender, ConfigurationScope, Filter, Lookup } from './appender.ts';
import {
  type AppenderControl,
  type AppenderRef,
  type BoundFilter,
  type LoggerConfig,
  ROOT_LOGGER_NAME,
} from './logger-config.ts';
import { checkFlag, checkKeys, listOf, unknown } from './options.ts';
import type { Rules } from './route.ts';

export interface AppenderRefOptions<Name extends string = string> {
  ref: Name;
  /** Less severe events skip this reference. */
  level?: Level;
  filters?: readonly Filter[];
}

export interface LoggerOptions<Name extends string = string> {
  /** Inherited when absent. The root's default is ERROR. */
  level?: Level | null;
  /** Whether events go on to the ancestors' appenders. Default: true. */
  additivity?: boolean;
  appenders?: readonly (Name | AppenderRefOptions<Name>)[];
  filters?: readonly Filter[];
  /** Whether to find each call's location from a stack trace. Inherited when absent. */
  includeLocation?: boolean;
}

/** What `configure()` takes. `Name` is inferred from `appenders`, so a misspelt reference does not compile. */
export interface ConfigurationOptions<Name extends string = string> {
  appenders?: Record<Name, Appender>;
  /** Here and in `loggers`, a level alone stands for `{ level }`. */
  root?: LoggerOptions<NoInfer<Name>> | Level;
  loggers?: Record<string, LoggerOptions<NoInfer<Name>> | Level>;
  /** Context-wide filters, which run before the level check. */
  filters?: readonly Filter[];
  /** Custom levels and their numbers, such as `{ NOTICE: 350 }`. */
  levels?: Record<string, number>;
  redact?: readonly RedactRule[];
  /** Values for `${name}`. */
  properties?: Record<string, string>;
  /** Lookups for `${prefix:key}`, by prefix. */
  lookups?: Record<string, Lookup>;
  /** Svelte's or Solid's `untrack`, or MobX's `untracked`. The app's values are read inside it. Vue needs none. */
  untrack?: Untrack;
}

const isRule = (rule: unknown): rule is RedactRule => typeof rule === 'string' || !!(rule as RegExp)?.source;

/** Validated options. Building one starts nothing, so a mistake cannot harm the running configuration. */
export class Configuration implements ConfigurationScope, Rules {
  declare readonly properties: Readonly<Record<string, string>>;
  declare readonly lookups: Readonly<Record<string, Lookup>>;
  readonly levels: Map<string, number> = new Map(Object.entries(STANDARD_LEVELS));
  readonly appenders: Map<string, AppenderControl<Appender>> = new Map();
  readonly loggerConfigs: Map<string, LoggerConfig> = new Map();
  declare readonly filters: readonly BoundFilter[];
  declare readonly untrack: Untrack | undefined;
  declare redactor: Redactor | undefined;
  declare hold: Rules['hold'];

  constructor(options: ConfigurationOptions) {
    checkKeys(options, 'appenders root loggers filters levels redact properties lookups untrack');
    this.untrack = options.untrack;
    if (this.untrack && typeof this.untrack !== 'function') fail('untrack is a function');
    this.properties = options.properties ?? {};
    this.lookups = options.lookups ?? {};
    this.alsoRedact(listOf('redact', options.redact, isRule));
    for (const [name, intLevel] of Object.entries(options.levels ?? {})) {
      const level = name.toUpperCase();
      if (!(Number.isInteger(intLevel) && intLevel > 0) || this.levels.has(level))
        fail(`The level "${name}" needs a new name and a whole number above 0`);
      this.levels.set(level, intLevel);
    }
    this.filters = this.#bind(options.filters);
    for (const [name, appender] of Object.entries(options.appenders ?? {})) {
      if (typeof appender?.append !== 'function') fail(`The appender "${name}" has no append()`);
      this.appenders.set(name, { name, appender, filters: this.#bind(appender.filters) });
    }
    if (options.root && options.loggers?.[ROOT_LOGGER_NAME])
      fail('The root is set twice: as root, and as the logger ""');
    const root = options.root ?? options.loggers?.[ROOT_LOGGER_NAME] ?? {};
    for (const [name, logger] of Object.entries({ ...options.loggers, [ROOT_LOGGER_NAME]: root })) {
      try {
        this.loggerConfigs.set(name, this.#loggerConfig(typeof logger === 'string' ? { level: logger } : logger));
      } catch (thrown) {
        fail(`${name ? `Logger "${name}"` : 'Root'}: ${(thrown as Error).message}`);
      }
    }
  }

  /** Adds those that are rules to what is redacted. */
  alsoRedact(rules: unknown): void {
    const all = new Set([this.redactor?.rules, rules].flat().filter(isRule));
    if (all.size) this.redactor = createRedactor([...all]);
  }

  /** The level's name in upper case. Throws on an unknown one. */
  levelName(level: Level): string {
    const name = String(level).toUpperCase();
    return this.levels.has(name) ? name : unknown('level', level, this.levels.keys());
  }

  intLevel(level: Level): number {
    return this.levels.get(this.levelName(level)) as number;
  }

  getControl(name: string): AppenderControl<Appender> {
    return this.appenders.get(name) ?? unknown('appender', name, this.appenders.keys());
  }

  getAppender(name: string): Appender {
    return this.getControl(name).appender;
  }

  #bind(filters?: readonly Filter[]): BoundFilter[] {
    return listOf('filters', filters, (filter) => filter?.bind).map((filter) =>
      typeof filter === 'function'
        ? { label: filter.name || 'function', test: filter }
        : { label: filter.label, test: filter.bind(this) },
    );
  }

  #loggerConfig(options: LoggerOptions): LoggerConfig {
    checkKeys(options, 'level additivity appenders filters includeLocation');
    const refs: AppenderRef[] = [];
    for (const entry of listOf('appenders', options.appenders, Boolean)) {
      const ref = typeof entry === 'string' ? { ref: entry } : entry;
      checkKeys(ref, 'ref level filters');
      const control = this.getControl(ref.ref);
      const level = ref.level && this.levelName(ref.level);
      if (refs.some((other) => other.control === control)) continue;
      refs.push({ control, level, threshold: this.levels.get(level as string), filters: this.#bind(ref.filters) });
    }
    return {
      level: options.level == null ? undefined : this.levelName(options.level),
      additivity: checkFlag(options.additivity ?? true),
      refs,
      filters: this.#bind(options.filters),
      includeLocation: options.includeLocation,
    };
  }
}
