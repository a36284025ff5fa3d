import { checkOptions } from '../../runtime/core/options.ts';
import { isObject } from '../../runtime/values/kind.ts';
import type { LogpaneOptions } from './types.ts';
import type { Levels } from './wire.ts';

const RETRY_LEVELS = { root: 'DEBUG', 'browser.http': 'TRACE' };

export function toLevelEntry<Given extends string | null>(logger: string, level: Given): [string, Given] {
  if (typeof logger !== 'string' || (typeof level !== 'string' && level !== null))
    throw new Error(
      `Logpane expects a logger's name and a level, such as 'shop.cart' and 'DEBUG', not ${logger} and ${level}`,
    );
  return [logger === 'root' ? '' : logger, (level?.toUpperCase() ?? null) as Given];
}

function entriesOf(option: string, levels: Record<string, string>): [string, string][] {
  if (!isObject(levels)) throw new Error(`logpane.${option} is an object such as { root: 'DEBUG' }, not ${levels}`);
  return Object.entries(levels).map(([logger, level]) => toLevelEntry(logger, level));
}

/** Throws on options that make no sense. */
export function levelsOf(options: LogpaneOptions, isRetry: boolean): Levels {
  checkOptions('logpane', options, 'levels retryLevels failOn');
  const { levels = {}, retryLevels = RETRY_LEVELS } = options;
  const atLeast = entriesOf('retryLevels', retryLevels);
  return { exact: entriesOf('levels', levels), atLeast: isRetry ? atLeast : [] };
}
