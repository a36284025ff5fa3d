import { bridgeAppender } from '../../../runtime/appenders/bridge/bridge.ts';
import type { Configuration } from '../../../runtime/core/configuration.ts';
import { INHERITING, withAppender } from '../../../runtime/core/logger-config.ts';
import type { LoggerContext } from '../../../runtime/core/logger-context.ts';
import { createRouter } from '../../../runtime/core/route.ts';
import type { Levels } from '../wire.ts';

export const BRIDGE = 'playwright';

/** Gives every route a bridge, whether the app has none, or one that only some loggers reach. */
export function attachBridge(context: LoggerContext): void {
  const { configuration } = context;
  const { appenders, loggerConfigs } = configuration;
  if (!appenders.has(BRIDGE)) {
    const appender = bridgeAppender();
    appenders.set(BRIDGE, { name: BRIDGE, appender, filters: [] });
    appender.start?.(context, configuration);
  }
  for (const [name, config] of loggerConfigs)
    if (!name || !config.additivity)
      loggerConfigs.set(name, withAppender(config, configuration.getControl(BRIDGE), true));
}

/** A level that this configuration lacks is left out. The fixture complains if no context has it. */
export function applyLevels(configuration: Configuration, { exact, atLeast }: Levels): void {
  const { loggerConfigs, levels } = configuration;
  function set(name: string, level: string | null): void {
    if (level === null || levels.has(level))
      loggerConfigs.set(name, { ...(loggerConfigs.get(name) ?? INHERITING), level: level ?? undefined });
  }
  for (const [name, level] of atLeast)
    if (createRouter(configuration, loggerConfigs)(name).threshold < (levels.get(level) ?? 0)) set(name, level);
  for (const [name, level] of exact) set(name, level);
}
