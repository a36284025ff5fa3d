import { getContext } from '../core/log-manager.ts';
import type { LoggerContext } from '../core/logger-context.ts';
import { checkFlag, checkKeys } from '../core/options.ts';
import { outsideZone } from '../host/frameworks.ts';

/** The options of `eraseLogs`. */
export interface EraseOptions {
  /** Also erases unsent batches, log files and what appenders hold in memory, as a sign-out needs. Default: false. */
  everything?: boolean;
  /** Default: the default context. */
  context?: LoggerContext;
}

/** Erases what the context's IndexedDB appenders have stored, in all tabs. Logging goes on. */
export async function eraseLogs(given: EraseOptions | LoggerContext = {}): Promise<void> {
  const options = (given as LoggerContext)?.configuration
    ? { context: given as LoggerContext }
    : (given as EraseOptions);
  checkKeys(options, 'everything context');
  const { everything = false, context = getContext() } = options;
  checkFlag(everything, 'everything');
  const appenders = [...context.configuration.appenders.values()].map(({ appender }) => appender);
  await outsideZone(() =>
    Promise.all(appenders.map(async (appender) => (appender.store ?? (everything ? appender : undefined))?.erase?.())),
  );
}
