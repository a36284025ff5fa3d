import type { LoggerContext } from '../../runtime/core/logger-context.ts';
import type { ReadableStore } from '../../runtime/format/chunk.ts';

/** The stores of a context in this page, which are read with no bridge between. */
export const storesOf = ({ configuration }: LoggerContext): ReadableStore[] =>
  [...configuration.appenders.values()].flatMap(({ appender }) => appender.store ?? []);
