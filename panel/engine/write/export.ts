import type { Layout } from '../../../runtime/core/appender.ts';
import { textLayout } from '../../../runtime/export/text-layout.ts';
import { type Entry, nextTask, writeBlob } from '../../../runtime/export/write-blob.ts';
import {
  csvLayout,
  htmlLayout,
  jsonLayout,
  patternLayout,
  syslogLayout,
  xmlLayout,
} from '../../../runtime/layouts/index.ts';
import type { Progress } from '../progress.ts';
import { loadStores, type StoreReader } from '../session/stored.ts';
import { EventLog } from '../table/event-log.ts';
import { eventOf, lineOf, type Origin, type Row } from '../table/row.ts';

interface Format {
  extension: string;
  layout(pattern: string): Layout | undefined;
}

export const FORMATS = {
  NDJSON: { extension: 'ndjson', layout: () => undefined },
  Report: { extension: 'html', layout: () => undefined },
  Text: { extension: 'log', layout: (pattern) => patternLayout(pattern) },
  JSON: { extension: 'json', layout: () => jsonLayout({ complete: true }) },
  CSV: { extension: 'csv', layout: () => csvLayout() },
  HTML: { extension: 'html', layout: () => htmlLayout() },
  XML: { extension: 'xml', layout: () => xmlLayout() },
  Syslog: { extension: 'syslog', layout: () => syslogLayout() },
} satisfies Record<string, Format>;

export type FormatName = keyof typeof FORMATS;

export const DEFAULT_PATTERN = '%d{ISO8601} [%t] %-5p %c - %m%n';

export const eventAsText = (row: Row): string => textLayout.format(eventOf(row)).trimEnd();

const BATCH = 500;
const UNLIMITED = { events: Number.POSITIVE_INFINITY, bytes: 1_500_000_000 };

/** Calls `visit` for each batch of rows, and lets the panel have a turn now and then. */
async function inBatches(rows: readonly Row[], signal: AbortSignal, visit: (batch: Row[]) => void): Promise<void> {
  for (let start = 0; start < rows.length; start += 10 * BATCH) {
    signal.throwIfAborted();
    visit(rows.slice(start, start + 10 * BATCH));
    await nextTask();
  }
}

/** How many events a row stands for, if it is the note of a gap. Such a note borrows its `seq`. */
const droppedIn = (row: Row): number => (row.logger === 'logpane' && Number(eventOf(row).data?.dropped)) || 0;

/** All that was captured: the page's stores, and the events that reached only the panel. Each is there once. */
export async function allCaptured(heard: EventLog, stores: readonly StoreReader[], progress: Progress): Promise<Row[]> {
  const live = [...heard.rows];
  if (!stores.length) return live;
  const log = new EventLog(UNLIMITED);
  await loadStores(stores, log, progress);
  if (log.evicted) throw new Error('The store is too large for the panel to export. Call exportLogs() in the page.');

  const stored = new Map<string, Set<number>>();
  await inBatches(log.rows, progress.signal, (batch) => {
    for (const row of batch) {
      const { run } = row.origin;
      if (!droppedIn(row)) stored.set(run, (stored.get(run) ?? new Set()).add(row.seq));
    }
  });
  const missing: Row[] = [];
  const lastSeqs = new Map<Origin, number>();
  await inBatches(live, progress.signal, (batch) => {
    for (const row of batch) {
      const seqs = stored.get(row.origin.run);
      const dropped = droppedIn(row);
      const from = lastSeqs.get(row.origin) ?? 0;
      // A gap's note stays unless the store has as many events in its place.
      const isStored = dropped
        ? [...(seqs ?? [])].filter((seq) => seq > from && seq <= row.seq).length >= dropped
        : seqs?.has(row.seq);
      if (!isStored) missing.push(row);
      lastSeqs.set(row.origin, row.seq);
    }
  });
  log.merge(missing);
  return log.rows;
}

export function exportRows(
  rows: readonly Row[],
  layout: Layout | undefined,
  gzip: boolean,
  { signal, report }: Progress,
): Promise<Blob> {
  function* batches(): Generator<Entry[]> {
    for (let start = 0; start < rows.length; start += BATCH) {
      report(start / rows.length);
      yield rows.slice(start, start + BATCH).map((row) => ({
        line: lineOf(row),
        get event() {
          return eventOf(row);
        },
      }));
    }
  }
  return writeBlob(batches(), { layout, gzip, signal });
}
