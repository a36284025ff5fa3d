import type { Layout } from '../../../runtime/core/appender.ts';
import type { LogEvent } from '../../../runtime/event/log-event.ts';
import { textLayout } from '../../../runtime/export/text-layout.ts';
import { type Entry, type WriteOptions, writeBlob } from '../../../runtime/export/write-blob.ts';
import { csvLayout, htmlLayout, jsonLayout, syslogLayout, xmlLayout } from '../../../runtime/layouts/index.ts';
import { withFile } from '../file-field.ts';
import type { Progress } from '../progress.ts';
import type { Row, RowList } from '../table/row.ts';
import { textExport, withFieldsSpelt } from './text-export.ts';

interface Format {
  extension: string;
  layout(pattern: string): Layout | undefined;
}

export const FORMATS = {
  NDJSON: { extension: 'ndjson', layout: () => undefined },
  Report: { extension: 'html', layout: () => undefined },
  Text: { extension: 'log', layout: textExport },
  JSON: { extension: 'json', layout: () => jsonLayout({ complete: true }) },
  CSV: { extension: 'csv', layout: () => csvLayout() },
  HTML: { extension: 'html', layout: () => htmlLayout() },
  XML: { extension: 'xml', layout: () => xmlLayout() },
  Syslog: { extension: 'syslog', layout: () => syslogLayout() },
} satisfies Record<string, Format>;

export type FormatName = keyof typeof FORMATS;

export const DEFAULT_PATTERN = "%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX} [%t] %-5p %c - %m%n";

export const eventAsText = (row: Row): string => textLayout.format(withFieldsSpelt(row.event)).trimEnd();

/** What an export writes: events in order of time, a few at a time. */
export type Batches = AsyncIterable<readonly LogEvent[]> | Iterable<readonly LogEvent[]>;

const BATCH = 500;

/** Among several files, an event says which is its own. */
const exported = ({ event, origin }: Row): LogEvent => (origin.fileNumber ? withFile(event, origin.file) : event);

export function* eventsOf(rows: RowList, { report }: Pick<Progress, 'report'>): Generator<LogEvent[]> {
  for (let start = 0; start < rows.length; start += BATCH) {
    report(start / rows.length);
    yield Array.from({ length: Math.min(BATCH, rows.length - start) }, (_, place) =>
      exported(rows.read(start + place)),
    );
  }
}

/** Writes events as they come, so that only the file holds them all. Without a layout it is NDJSON. */
export async function exportEvents(batches: Batches, options: WriteOptions): Promise<{ blob: Blob; count: number }> {
  let count = 0;
  async function* entries(): AsyncGenerator<Entry[]> {
    for await (const batch of batches) {
      count += batch.length;
      yield batch.map((event) => ({ event }));
    }
  }
  const blob = await writeBlob(entries(), options);
  return { blob, count };
}
