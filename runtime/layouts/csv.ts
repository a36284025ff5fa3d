import type { Layout } from '../core/appender.ts';
import { checkOptions } from '../core/options.ts';
import type { LogEvent } from '../event/log-event.ts';
import { fail } from '../values/fail.ts';
import { renderError } from '../values/render-error.ts';
import { escapeUnprintable } from './escape.ts';

export interface CsvLayoutOptions {
  /** Default: a comma. Spreadsheets in many regions expect a semicolon. */
  delimiter?: ',' | ';' | '\t';
}

const COLUMNS: Readonly<Record<string, (event: LogEvent) => string | undefined>> = {
  time: ({ time }) => new Date(time).toISOString(),
  level: ({ level }) => level,
  logger: ({ logger }) => logger,
  message: ({ message }) => message,
  thread: ({ thread }) => thread,
  marker: ({ marker }) => marker?.name,
  context: ({ context }) => JSON.stringify(context),
  contextStack: ({ contextStack }) => JSON.stringify(contextStack),
  error: ({ error }) => error && renderError(error),
  location: ({ location }) => location && `${location.file}:${location.line}`,
  run: ({ run }) => run,
  seq: ({ seq }) => `${seq}`,
  data: ({ data }) => JSON.stringify(data),
};

/** What a spreadsheet would take for a formula, full-width signs included. */
const FORMULA = /^[\t\r\n]|^\s*[=+\-@＝＋－＠]/;

const cell = (text = ''): string =>
  text && `"${FORMULA.test(text) ? "'" : ''}${escapeUnprintable(text).replaceAll('"', '""')}"`;

/** Writes RFC 4180 rows under a header row. A cell that could run as a formula gets a leading apostrophe. */
export function csvLayout(options: CsvLayoutOptions = {}): Layout {
  const delimiter = options?.delimiter ?? ',';
  const readers = Object.values(COLUMNS);
  return {
    contentType: 'text/csv',
    // Excel reads the file as UTF-8 only after a byte-order mark.
    header: `\uFEFF${Object.keys(COLUMNS).join(delimiter)}\r\n`,
    start() {
      checkOptions('CSV layout', options, 'delimiter');
      if (!/^[,;\t]$/.test(delimiter)) fail(`The delimiter is a comma, a semicolon or a tab, not "${delimiter}"`);
    },
    format: (event) => `${readers.map((read) => cell(read(event))).join(delimiter)}\r\n`,
  };
}
