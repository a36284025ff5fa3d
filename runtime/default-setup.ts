import { bridgeAppender } from './appenders/bridge/bridge.ts';
import { consoleAppender } from './appenders/console.ts';
import { indexedDbAppender } from './appenders/indexed-db/indexed-db.ts';
import type { Appender } from './core/appender.ts';
import type { ConfigurationOptions, LoggerOptions } from './core/configuration.ts';
import type { Level } from './event/level.ts';
import { type RedactRule, TOKENS } from './values/redact.ts';

type BuiltIn = 'console' | 'store' | 'panel';

/** What `defaultSetup()` takes. Any other key of a configuration, such as `loggers` or `untrack`, is passed on. */
export interface DefaultSetupOptions<Name extends string = never>
  extends Omit<ConfigurationOptions<BuiltIn | NoInfer<Name>>, 'root' | 'appenders'> {
  /** The root's level. Default: INFO. */
  level?: Level;
  /** More appenders, which are attached to the root. One named `console`, `store` or `panel` replaces that one. */
  appenders?: Record<Name, Appender>;
  /** More to hide, beside the usual secrets. */
  redact?: readonly RedactRule[];
}

/** The configuration of `defaultSetup()`. */
export interface DefaultSetup<Name extends string = never> extends ConfigurationOptions<BuiltIn | Name> {
  appenders: Record<BuiltIn | Name, Appender>;
  root: LoggerOptions<BuiltIn | Name>;
  redact: readonly RedactRule[];
}

const SECRET_KEYS =
  '*password *password1 *password2 *passwordConfirm* *passwordHash *passwd pwd *passphrase *secret *token *apiKey *secretKey *secretAccessKey *privateKey *authorization *cookie cookies cardNumber creditCard cvv cvc ssn';

/** @internal */
export const usualSecrets = (): RedactRule[] => [...SECRET_KEYS.split(' '), '*api key', TOKENS];

/** Root at INFO, to the appenders `console`, `store` (IndexedDB) and `panel`, with the usual secrets redacted. */
export function defaultSetup<Name extends string = never>(options?: DefaultSetupOptions<Name>): DefaultSetup<Name> {
  // Plain JavaScript may give the level alone.
  const {
    level = 'INFO',
    appenders: more,
    redact = [],
    ...rest
  } = typeof options === 'string' ? ({ level: options } as DefaultSetupOptions<Name>) : (options ?? {});
  const appenders = { console: consoleAppender(), store: indexedDbAppender(), panel: bridgeAppender(), ...more };
  return {
    appenders,
    root: { level, appenders: Object.keys(appenders) },
    redact: usualSecrets().concat(redact),
    ...rest,
  } as DefaultSetup<Name>;
}
