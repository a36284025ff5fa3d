import type { Layout } from '../core/appender.ts';
import { getContext } from '../core/log-manager.ts';
import { isUnder } from '../core/logger-config.ts';
import type { LoggerContext } from '../core/logger-context.ts';
import { checkKeys } from '../core/options.ts';
import type { Level } from '../event/level.ts';
import type { LogEvent } from '../event/log-event.ts';
import type { ReadableStore } from '../format/chunk.ts';
import { outsideZone } from '../host/frameworks.ts';
import { fail } from '../values/fail.ts';
import { readEvents } from './read-events.ts';
import { textLayout } from './text-layout.ts';
import { type Entry, writeBlob } from './write-blob.ts';

export interface ExportProgress {
  /** How many events have been written. */
  events: number;
  /** How much of the store has been read, from 0 to 1. */
  fraction: number;
}

export interface ExportOptions {
  /** Default: `ndjson`. Any layout will do too, such as `csvLayout()`. */
  format?: 'ndjson' | 'text' | Layout;
  /** The earliest time to include. */
  from?: Date | number | string;
  /** The latest time to include. */
  to?: Date | number | string;
  /** The least severe level to include. */
  level?: Level;
  /** Only this logger and those under it. */
  logger?: string;
  /** Only the run with this id. */
  run?: string;
  gzip?: boolean;
  onProgress?(progress: ExportProgress): void;
  signal?: AbortSignal;
  /** Whose store to read. Default: the default context. */
  context?: LoggerContext;
  /** The IndexedDB appender to read, where there are several. Default: the first. */
  appender?: string;
}

const KEYS = 'format from to level logger run gzip onProgress signal context appender';

function storesOf({ configuration }: LoggerContext, appender?: string): ReadableStore[] {
  const controls =
    appender === undefined ? [...configuration.appenders.values()] : [configuration.getControl(appender)];
  return controls.flatMap((control) => control.appender.store ?? []);
}

function timeOf(name: string, time: Date | number | string | undefined): number | undefined {
  if (time === undefined) return undefined;
  const value = typeof time === 'number' ? time : new Date(time).getTime();
  return Number.isNaN(value) ? fail(`"${name}" is not a time: ${time}`) : value;
}

function selector(options: ExportOptions, { configuration }: LoggerContext): (event: LogEvent) => boolean {
  const { logger, run } = options;
  const from = timeOf('from', options.from) ?? Number.NEGATIVE_INFINITY;
  const to = timeOf('to', options.to) ?? Number.POSITIVE_INFINITY;
  const threshold = configuration.intLevel(options.level ?? 'ALL');
  return (event) =>
    event.time >= from &&
    event.time <= to &&
    event.intLevel <= threshold &&
    (run === undefined || event.run === run) &&
    isUnder(event.logger, logger ?? '');
}

function layoutOf(format: ExportOptions['format'] = 'ndjson'): Layout | undefined {
  if (format === 'ndjson') return undefined;
  if (format === 'text') return textLayout;
  return typeof format?.format === 'function'
    ? format
    : fail(`Unknown format "${format}". Use "ndjson", "text" or a layout, such as csvLayout()`);
}

async function write(options: ExportOptions): Promise<Blob> {
  checkKeys(options, KEYS);
  const { context = getContext(), onProgress } = options;
  const store =
    storesOf(context, options.appender)[0] ??
    fail('There is nothing to export from: configure defaultSetup() or an indexedDbAppender()');
  const isSelected = selector(options, context);
  const layout = layoutOf(options.format);
  layout?.start?.(context.configuration);

  const total = onProgress ? await store.measure() : 0;
  let bytes = 0;
  let events = 0;
  async function* selected(): AsyncGenerator<Entry[]> {
    for await (const batch of readEvents(store, { onBytes: (more) => (bytes += more) })) {
      const entries = batch.filter(({ event }) => isSelected(event));
      events += entries.length;
      yield entries;
      if (bytes < total) onProgress?.({ events, fraction: bytes / total });
    }
  }
  const blob = await writeBlob(selected(), { layout, gzip: options.gzip, signal: options.signal });
  onProgress?.({ events, fraction: 1 });
  return blob;
}

/**
 * The events of the IndexedDB appender, oldest first: those of earlier page loads and other tabs, and those not yet
 * written. Rejects if an option is wrong or no such appender is configured.
 */
export const exportLogs = (options: ExportOptions = {}): Promise<Blob> => outsideZone(() => write(options));
