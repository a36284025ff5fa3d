import type { Edit } from '../format/protocol.ts';
import type { Configuration } from './configuration.ts';
import { INHERITING, type LoggerConfig, withAppender } from './logger-config.ts';
import { checkFlag } from './options.ts';

/** Throws if the edit names a level or an appender that the configuration lacks. */
export function applyEdit(configuration: Configuration, config: LoggerConfig, [, setting, value]: Edit): LoggerConfig {
  if (setting === 'level')
    return { ...config, level: value === null ? undefined : configuration.levelName(value as string) };
  if (setting === 'additivity') return { ...config, additivity: checkFlag(value) };
  return withAppender(config, configuration.getControl(setting.replace('appender:', '')), !!value);
}

/** The app's LoggerConfigs with these edits laid over them, the last on top. */
export function applyEdits(configuration: Configuration, edits: readonly Edit[]): Map<string, LoggerConfig> {
  if (!edits.length) return configuration.loggerConfigs;
  const configs = new Map(configuration.loggerConfigs);
  for (const edit of edits) {
    try {
      configs.set(edit[0], applyEdit(configuration, configs.get(edit[0]) ?? INHERITING, edit));
    } catch {
      // It stays saved: a later configuration may have that level or appender again.
    }
  }
  return configs;
}
