import type { Layout } from '../core/appender.ts';
import { checkOptions } from '../core/options.ts';
import { toEndedLine, toLine } from '../event/line.ts';

export interface JsonLayoutOptions {
  /** Whether a document is one JSON array. Default: false, which gives one JSON line for each event. */
  complete?: boolean;
}

/** Writes events in their exported form. */
export function jsonLayout(options: JsonLayoutOptions = {}): Layout {
  const start = (): void => checkOptions('JSON layout', options, 'complete');
  return options?.complete
    ? { start, contentType: 'application/json', header: '[\n', separator: ',\n', footer: '\n]\n', format: toLine }
    : { start, contentType: 'application/x-ndjson', format: toEndedLine };
}
