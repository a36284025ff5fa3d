import type { LogEvent } from '../../../runtime/event/log-event.ts';
import type { Progress } from '../progress.ts';
import { SeqsByRun } from '../seqs-by-run.ts';
import { readStores, type StoreReader } from '../session/stored.ts';
import type { EventLog } from '../table/event-log.ts';
import type { Origin, Row } from '../table/row.ts';
import { eventsOf } from './export.ts';

/** How many of the panel's rows to look at before the export may give the page a turn. */
const MAX_ROWS_AT_ONCE = 2000;

/** How many events this one stands for, if it is the note of a gap. Such a note borrows its `seq`. */
const droppedIn = ({ logger, data }: LogEvent): number => (logger === 'logpane' && Number(data?.dropped)) || 0;

/**
 * All that was captured: the page's stores, and the events that reached only the panel. Each is there once.
 * Both are in order of time, so a row of the panel is missing from the stores if they have passed it without having it.
 */
export async function* allCaptured(
  heard: EventLog,
  stores: readonly StoreReader[],
  progress: Progress,
): AsyncGenerator<LogEvent[]> {
  const rows = heard.copy();
  if (!stores.length) return yield* eventsOf(rows, progress);
  const [fromStores, fromPanel] = [new SeqsByRun(), new SeqsByRun()];
  const lastSeqs = new Map<Origin, number>();
  let position = 0;
  let batch: LogEvent[] = [];

  function takeIfMissing(row: Row): void {
    const { origin, seq } = row;
    const stored = fromStores.of(origin.run);
    const dropped = row.logger === 'logpane' ? droppedIn(row.event) : 0;
    // A gap's note stays unless the store has as many events in its place.
    const isStored = dropped ? stored.countBetween((lastSeqs.get(origin) ?? 0) + 1, seq) >= dropped : stored.has(seq);
    lastSeqs.set(origin, seq);
    if (isStored) return;
    batch.push(row.event);
    if (!dropped) fromPanel.of(origin.run).add(seq);
  }

  function* takeRowsWhile(isPassed: (row: Row) => boolean): Generator<LogEvent[]> {
    while (position < rows.length && isPassed(rows.read(position))) {
      takeIfMissing(rows.read(position++));
      if (position % MAX_ROWS_AT_ONCE === 0) yield batch.splice(0);
    }
  }

  for await (const stored of readStores(stores, progress)) {
    for (const { event, order } of stored) {
      const { run, seq } = event;
      yield* takeRowsWhile(
        (row) => row.order < order || (row.order === order && row.origin.run === run && row.seq < seq),
      );
      const isNote = droppedIn(event) > 0;
      // Where a clock has jumped, the two sides may disagree on the order.
      if (isNote || !fromPanel.of(run).has(seq)) batch.push(event);
      if (!isNote) fromStores.of(run).add(seq);
    }
    yield batch;
    batch = [];
  }
  yield* takeRowsWhile(() => true);
  yield batch;
}
