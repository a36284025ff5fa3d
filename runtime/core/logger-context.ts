import type { HeldEvent } from '../event/held-event.ts';
import type { Level } from '../event/level.ts';
import { hasRoomFor } from '../event/name-limit.ts';
import { printEvent } from '../event/print.ts';
import { outsideZone } from '../host/frameworks.ts';
import { shared } from '../host/shared.ts';
import { guard, report } from '../host/status-logger.ts';
import { fail } from '../values/fail.ts';
import { describeThrown } from '../values/kind.ts';
import type { RedactRule } from '../values/redact.ts';
import { advise, checkName } from './advice.ts';
import type { Appender } from './appender.ts';
import { Configuration, type ConfigurationOptions } from './configuration.ts';
import { deliver } from './emit.ts';
import { Logger } from './logger.ts';
import { INHERITING, type LoggerConfig, parentName, ROOT_LOGGER_NAME, withAppender } from './logger-config.ts';
import { checkFlag } from './options.ts';
import { createRouter, type Route } from './route.ts';
import type { TimedEdits } from './timed-edits.ts';
import { runWaiting } from './waiting.ts';

const MAX_HELD = 1000;

/** @internal How the bridge watches a context, and lays the panel's edits over the app's settings. */
export interface Inspector {
  /** Called at each change. `edited` is what the app just set on `name`, or `all` for a new configuration. */
  overlay(configuration: Configuration, name: string, edited?: string): ReadonlyMap<string, LoggerConfig>;
  loggerAdded(name: string): void;
}

const appendersOf = (configuration: Configuration): Map<Appender, string> =>
  new Map([...configuration.appenders].map(([name, { appender }]) => [appender, name]));

/**
 * A hierarchy of loggers with its configuration. No method throws: one that is given a mistake reports it to the status
 * logger, changes nothing and returns false.
 */
export class LoggerContext {
  declare readonly name: string;
  /** @internal */
  configuration: Configuration = new Configuration({
    appenders: { console: { append: printEvent, immediate: printEvent } },
    root: { appenders: ['console'] },
  });
  /** @internal */
  readonly loggers: Map<string, Logger> = new Map();
  /** @internal */
  declare inspector: Inspector | undefined;
  /** @internal */
  declare timed: TimedEdits | undefined;
  /** @internal The inspector while there is no bridge, which applies the edits that have an end. */
  declare unbridged: Inspector | undefined;
  /** @internal Which copy of the package last configured this context, and the rules that it had to keep. */
  declare owner: { copy: unknown; kept: readonly RedactRule[] } | undefined;
  /** For each name, the loggers at and under it. */
  readonly #families: Map<string, Logger[]> = new Map();
  #routeOf!: (name: string) => Route;
  /** Settles when the appenders of earlier configurations have written what they held. */
  #retired: Promise<unknown> | undefined;
  readonly #draining: Set<Appender> = new Set();
  /** What was logged before the first configuration. */
  readonly #held: HeldEvent[] = [];

  /** `LogManager.getContext(name)` finds the first context made with that name. */
  constructor(name: string) {
    this.name = name;
    if (name === 'default') this.configuration.hold = (event) => this.#hold(event);
    this.refresh();
    if (!shared().contexts.has(name)) shared().contexts.set(name, this);
  }

  /** The same name gives the same Logger, for the first 20,000 names. */
  getLogger(name?: string): Logger {
    if (typeof name !== 'string') {
      report('getLogger() without a name gives the root logger. Pass a name, or add a plugin such as logpane/vite');
      name = ROOT_LOGGER_NAME;
    }
    return (
      this.loggers.get(name) ?? (hasRoomFor('loggers', this.loggers) ? this.#addLogger(name) : this.#looseLogger(name))
    );
  }

  #addLogger(name: string): Logger {
    const logger = new Logger({ name, context: this, route: this.#routeOf(name), switches: [] });
    this.loggers.set(name, logger);
    for (let head = name; ; head = parentName(head)) {
      if (!this.#families.get(head)?.push(logger)) this.#families.set(head, [logger]);
      if (!head) break;
    }
    this.inspector?.loggerAdded(name);
    return logger;
  }

  /** One that is not kept is told of no change. So it lets every call through, and looks its route up each time. */
  #looseLogger(name: string): Logger {
    const context = this;
    return new Logger({
      name,
      context,
      get route() {
        return context.#routeOf(name);
      },
      switches: Array(6).fill({ isOn: true }),
    });
  }

  /** Replaces the configuration. Existing loggers follow, and an appender that is in both keeps running. */
  configure<Name extends string>(options: ConfigurationOptions<Name>): boolean {
    return outsideZone(() => this.#configure(options));
  }

  #configure(options: ConfigurationOptions): boolean {
    const running = appendersOf(this.configuration);
    const started = new Map<Appender, string>();
    try {
      const next = new Configuration(options);
      const wanted = appendersOf(next);
      for (const [appender, name] of wanted) {
        if (running.has(appender)) continue;
        // One that comes back before its last flush has ended was never stopped.
        if (this.#draining.delete(appender)) {
          started.set(appender, name);
          continue;
        }
        try {
          appender.layout?.start?.(next);
          const result: unknown = appender.start?.(this, next);
          if (result) void guard(`The appender "${name}" did not start`, () => result);
        } catch (thrown) {
          fail(`The appender "${name}" did not start: ${describeThrown(thrown)}`);
        }
        started.set(appender, name);
      }
      this.configuration = next;
      this.refresh(ROOT_LOGGER_NAME, 'all');
      this.#retire([...running].filter(([appender]) => !wanted.has(appender)));
      // An empty configuration is how logging is turned off.
      if (options.appenders ?? options.root ?? options.loggers) advise(next.loggerConfigs);
      this.#release();
      return true;
    } catch (thrown) {
      this.#retire([...started]);
      this.alsoRedact(options?.redact);
      return refuse('configure', thrown);
    }
  }

  getAppender<Type extends Appender = Appender>(name: string): Type | undefined {
    return this.configuration.appenders.get(name)?.appender as Type | undefined;
  }

  /** Sets the root's level, or that of a name. With `null`, the name inherits its level again. */
  setLevel(level: Level): boolean;
  setLevel(name: string, level: Level | null): boolean;
  setLevel(name: string, level?: Level | null): boolean {
    if (level === undefined) return this.setLevel(ROOT_LOGGER_NAME, name ?? 'undefined');
    return this.#edit('setLevel', name, 'level', (config) => ({
      ...config,
      level: level === null ? undefined : this.configuration.levelName(level),
    }));
  }

  setAdditivity(name: string, additivity: boolean): boolean {
    return this.#edit('setAdditivity', name, 'additivity', (config) => ({
      ...config,
      additivity: checkFlag(additivity),
    }));
  }

  addAppender(name: string, appenderName: string): boolean {
    return this.#edit('addAppender', name, `appender:${appenderName}`, (config) =>
      withAppender(config, this.configuration.getControl(appenderName), true),
    );
  }

  removeAppender(name: string, appenderName: string): boolean {
    return this.#edit('removeAppender', name, `appender:${appenderName}`, (config) =>
      withAppender(config, this.configuration.getControl(appenderName), false),
    );
  }

  /** Resolves when everything logged so far is stored or sent, or has failed and been reported. */
  async flush(): Promise<void> {
    await outsideZone(() => Promise.all([this.#retired, ...[...appendersOf(this.configuration)].map(flushAppender)]));
  }

  /** @internal For the rules of a configuration that was refused: the one that stays must not show what they hide. */
  alsoRedact(rules: unknown): void {
    void guard('The rules of redact could not be applied', () => this.configuration.alsoRedact(rules));
  }

  /** @internal Works out the routes again, and re-points the loggers at and under `name`. */
  refresh(name: string = ROOT_LOGGER_NAME, edited?: string): void {
    const { configuration } = this;
    this.#routeOf = createRouter(
      configuration,
      this.inspector?.overlay(configuration, name, edited) ?? configuration.loggerConfigs,
    );
    // An edit adds no LoggerConfig below its own name, so the search for one can start where it ended before.
    const settledFrom = edited && edited !== 'all' ? name.length : Number.POSITIVE_INFINITY;
    this.#families.get(name)?.forEach((logger) => {
      const tied = logger.route.name;
      logger.repoint(this.#routeOf(tied.length >= settledFrom ? tied : logger.name));
    });
  }

  #hold(event: HeldEvent): void {
    if (this.#held.push(event) <= MAX_HELD) return;
    this.configuration.hold = undefined;
    this.refresh();
  }

  #release(): void {
    runWaiting();
    const held = this.#held.splice(0);
    if (held.splice(MAX_HELD).length) report(`Only the first ${MAX_HELD} events before configure() were held for it`);
    for (const redacted of held) {
      const event = redacted(this.configuration.redactor);
      deliver(this.#routeOf(event.logger), event);
    }
  }

  #edit(method: string, name: string, setting: string, change: (config: LoggerConfig) => LoggerConfig): boolean {
    try {
      if (typeof name !== 'string') fail("A logger's name is a string");
      checkName(name);
      const { loggerConfigs } = this.configuration;
      loggerConfigs.set(name, change(loggerConfigs.get(name) ?? INHERITING));
      this.refresh(name, setting);
      return true;
    } catch (thrown) {
      return refuse(method, thrown);
    }
  }

  #retire(appenders: [Appender, string][]): void {
    const stops = appenders.map(async ([appender, name]) => {
      this.#draining.add(appender);
      await flushAppender([appender, name]);
      if (this.#draining.delete(appender)) await guard(`The appender "${name}" did not stop`, () => appender.stop?.());
    });
    this.#retired = Promise.all([this.#retired, ...stops]).then(() => {});
  }
}

const flushAppender = ([appender, name]: [Appender, string]): Promise<void> =>
  guard(`The appender "${name}" did not flush`, () => appender.flush?.());

/** @internal */
export function refuse(method: string, thrown: unknown): false {
  report(`${method}() changed nothing. ${describeThrown(thrown).replace(/\bError: /g, '')}`);
  return false;
}
