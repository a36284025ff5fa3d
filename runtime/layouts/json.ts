import type { Layout } from '../core/appender.ts';
import { checkOptions } from '../core/options.ts';
import { toEndedLine, toLine } from '../format/line.ts';
import { walkCall } from '../format/walk-call.ts';

export interface JsonLayoutOptions {
  /** Whether a document is one JSON array. Default: false, which gives one JSON line for each event. */
  complete?: boolean;
}

/** Writes events in their exported form. */
export function jsonLayout(options: JsonLayoutOptions = {}): Layout {
  const common = { start: () => checkOptions('JSON layout', options, 'complete'), copyCall: walkCall };
  return options?.complete
    ? { ...common, contentType: 'application/json', header: '[\n', separator: ',\n', footer: '\n]\n', format: toLine }
    : { ...common, contentType: 'application/x-ndjson', format: toEndedLine };
}
