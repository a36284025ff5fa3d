import type { Level } from '../event/level.ts';
import { shared } from '../host/shared.ts';
import { report } from '../host/status-logger.ts';
import { isObject } from '../values/kind.ts';
import type { ConfigurationOptions } from './configuration.ts';
import type { Logger } from './logger.ts';
import { ROOT_LOGGER_NAME } from './logger-config.ts';
import { LoggerContext } from './logger-context.ts';
import { resumeTimedLevels, type SetLevelOptions, setTimedLevel } from './timed-level.ts';

/** Set only in a bundle that uses `setLevel`, so that no other pays for levels that end. */
let beforeConfigure: ((context: LoggerContext) => void) | undefined;

/** The context of this name, which is made if there is none. */
export const getContext = (name = 'default'): LoggerContext =>
  (shared().contexts.get(name) as LoggerContext | undefined) ?? new LoggerContext(name);

/** The default context's logger of this name. The build plugin names it after its module if you do not. */
export const getLogger = (name?: string): Logger => getContext().getLogger(name);

export const getRootLogger = (): Logger => getLogger(ROOT_LOGGER_NAME);

/**
 * Configures a context that other copies of the package share. What one of them has asked to redact stays hidden.
 * This is no method, since the context's methods belong to whichever copy came first.
 */
export function configureShared(context: LoggerContext, options: ConfigurationOptions): boolean {
  const { owner } = context;
  const { redactor } = context.configuration;
  // An earlier release leaves no owner.
  const isTakeover = owner ? owner.copy !== LoggerContext : redactor && !(context instanceof LoggerContext);
  const kept = (isTakeover ? redactor?.rules : owner?.kept) ?? [];
  beforeConfigure?.(context);
  if (!context.configure(kept.length && options ? { ...options, redact: kept.concat(options.redact ?? []) } : options))
    return false;
  context.owner = { copy: LoggerContext, kept };
  if (isTakeover)
    report('configure() replaced the configuration of another copy of Logpane. Use a new LoggerContext(name)');
  return true;
}

/** Configures the default context. A mistake is reported, leaves the running configuration, and returns false. */
export const configure = <Name extends string>(options: ConfigurationOptions<Name>): boolean =>
  configureShared(getContext(), options);

export interface SetLevel {
  (level: Level, options?: SetLevelOptions): boolean;
  (name: string, level: Level | null, options?: SetLevelOptions): boolean;
}

function createSetLevel(): SetLevel {
  beforeConfigure = resumeTimedLevels;
  return (name: string, level?: Level | null | SetLevelOptions, options?: SetLevelOptions): boolean =>
    level === undefined || isObject(level)
      ? setTimedLevel(getContext(), ROOT_LOGGER_NAME, name ?? 'undefined', level as SetLevelOptions | undefined)
      : setTimedLevel(getContext(), name, level as Level | null, options);
}

/**
 * Sets the level of the default context's root, or of a name. With `null`, the name inherits its level again.
 * With `until`, the level holds across reloads, and reverts at that time.
 */
export const setLevel: SetLevel = /* @__PURE__ */ createSetLevel();

/** Resolves when everything that the default context has logged so far is stored or sent. */
export const flush = (): Promise<void> => getContext().flush();

/** The same entry points under Log4j's names. */
export const LogManager: {
  readonly ROOT_LOGGER_NAME: '';
  readonly getContext: typeof getContext;
  readonly getLogger: typeof getLogger;
  readonly getRootLogger: typeof getRootLogger;
} = { ROOT_LOGGER_NAME, getContext, getLogger, getRootLogger };
