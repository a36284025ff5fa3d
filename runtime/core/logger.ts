import { CallEvent, type Caller } from '../event/call-event.ts';
import { ALL, ERROR, type Level, passes, STANDARD_LEVELS } from '../event/level.ts';
import type { Marker } from '../event/log-event.ts';
import { untracked } from '../host/frameworks.ts';
import { report } from '../host/status-logger.ts';
import { KIND, peek } from '../values/kind.ts';
import { unwrap } from '../values/unwrap.ts';
import { isEnabled } from './dispatch.ts';
import { emitterOf } from './emit.ts';
import type { Route } from './route.ts';

/**
 * Logs at one level. The message is a string with `{}` for each argument, a function that returns one, a Message or
 * any value. The first Error that no `{}` takes becomes the event's `error`.
 */
export interface LogMethod {
  (marker: Marker, message: unknown, ...args: unknown[]): void;
  (message: unknown, ...args: unknown[]): void;
}

/** @internal A logger's name and where its events go now. A logger shares it with those that `with()` makes of it. */
export interface Binding {
  readonly name: string;
  readonly context: { getLogger(name: string): Logger };
  route: Route;
  /** From FATAL to TRACE: whether the route's gate lets that method's calls through. */
  readonly switches: Switch[];
}

interface Switch {
  isOn: boolean;
}

/** The standard levels are this far apart. */
const STEP = 100;

/**
 * V8 inlines this only while it is this short, and a disabled call is quick only where it is inlined.
 * The arguments are only passed on, so a disabled call makes no array of them.
 */
const guardedByLevel =
  (toggle: Switch, send: (...args: unknown[]) => void): LogMethod =>
  (...args: unknown[]): void => {
    if (toggle.isOn) send(...args);
  };

/** A closure that looks at the level on each call, so that it works, and follows changes, apart from its logger. */
function methodOf(binding: Binding, level: keyof typeof STANDARD_LEVELS, bound: object | undefined): LogMethod {
  const intLevel = STANDARD_LEVELS[level];
  const caller: Caller = { logger: binding.name, level, intLevel, bound };
  const index = intLevel / STEP - 1;
  binding.switches[index] ??= { isOn: intLevel <= binding.route.gate };
  return guardedByLevel(binding.switches[index], emitterOf(binding, caller));
}

/** A name to log under. What becomes of its events is up to the LoggerConfig that it is tied to. */
export class Logger {
  declare readonly name: string;
  declare trace: LogMethod;
  declare debug: LogMethod;
  declare info: LogMethod;
  declare warn: LogMethod;
  declare error: LogMethod;
  declare fatal: LogMethod;
  readonly #binding: Binding;
  readonly #bound: object | undefined;

  /** @internal */
  constructor(binding: Binding, bound?: object) {
    this.name = binding.name;
    this.#binding = binding;
    this.#bound = bound;
    this.trace = methodOf(binding, 'TRACE', bound);
    this.debug = methodOf(binding, 'DEBUG', bound);
    this.info = methodOf(binding, 'INFO', bound);
    this.warn = methodOf(binding, 'WARN', bound);
    this.error = methodOf(binding, 'ERROR', bound);
    this.fatal = methodOf(binding, 'FATAL', bound);
  }

  /**
   * Logs at a standard or custom level. An unknown one is reported and counts as ERROR, so that the line is kept.
   * A lone argument, or a first one that cannot be a level's name, is a message at INFO.
   */
  log(level: Level, marker: Marker, message: unknown, ...args: unknown[]): void;
  log(level: Level, message: unknown, ...args: unknown[]): void;
  log(message: unknown, ...args: unknown[]): void;
  log(...args: unknown[]): void {
    const { route } = this;
    const at = peek(unwrap(args[0]), KIND) === 'location' ? 1 : 0;
    const first = args[at];
    const isLevel =
      args.length > at + 1 &&
      typeof first === 'string' &&
      (/^[a-z]\w{0,30}$/i.test(first) || route.configuration.levels.has(first.toUpperCase()));
    const caller = this.#callerAt(isLevel ? args.splice(at, 1)[0] : 'INFO');
    if (caller.intLevel <= route.gate || caller.intLevel === ALL) emitterOf(this, caller)(...args);
  }

  /** Whether a call at this level would pass the context-wide filters and the level check. */
  isEnabled(level: Level, marker?: Marker): boolean {
    const caller = this.#callerAt(level);
    const { route } = this;
    const { filters, untrack } = route.configuration;
    if (!filters.length) return passes(caller.intLevel, route.gate);
    return untracked(() => isEnabled(route, new CallEvent(caller, marker ?? '', [], route)), untrack);
  }

  /** A logger of the same name whose events also carry these context values. It follows `await`, unlike ThreadContext. */
  with(context: Record<string, unknown>): Logger {
    try {
      const bound = untracked(
        () => ({ ...this.#bound, ...(unwrap(context) as object) }),
        this.route.configuration.untrack,
      );
      return new Logger(this.#binding, bound);
    } catch (thrown) {
      report(`The context given to "${this.name}" could not be read`, thrown);
      return this;
    }
  }

  /** With a name, the logger of that name under this one. With an object, the same as `with()`. */
  child(nameOrContext: string | Record<string, unknown>): Logger {
    if (typeof nameOrContext !== 'string') return this.with(nameOrContext);
    const child = this.#binding.context.getLogger(this.name ? `${this.name}.${nameOrContext}` : nameOrContext);
    return this.#bound ? new Logger(child.#binding, this.#bound) : child;
  }

  /** @internal */
  get route(): Route {
    return this.#binding.route;
  }

  /** @internal Ties the logger to a route. */
  repoint(route: Route): void {
    this.#binding.route = route;
    const { switches } = this.#binding;
    for (let index = 0; index < switches.length; index++)
      (switches[index] as Switch).isOn = (index + 1) * STEP <= route.gate;
  }

  #callerAt(given: unknown): Caller {
    const level = typeof given === 'string' ? given.toUpperCase() : typeof given;
    const intLevel = this.route.configuration.levels.get(level);
    if (intLevel === undefined) report(`Unknown level "${level}": its events count as ERROR`);
    return { logger: this.name, level, intLevel: intLevel ?? ERROR, bound: this.#bound };
  }
}
