import { gapEvent } from '../event/gap.ts';
import type { LogEvent } from '../event/log-event.ts';
import { bytesIn, CHUNK_SPAN, type Chunk, type Cursor, eventsIn, type ReadableStore } from '../format/chunk.ts';
import { fromRecord } from '../format/from-record.ts';
import { isPack, unpack } from '../format/unpack.ts';
import { stringify } from '../values/render.ts';

/** An event read back, with its JSON line. */
export interface StoredEvent {
  event: LogEvent;
  /** Absent where the parser gives none, or the event stands in for something damaged. */
  line?: string | undefined;
  /** The event's time, or that of an earlier event of its run if the clock has jumped. */
  order: number;
}

/** Reads the two forms that events are stored in. Each throws at what is not an event. */
export interface Parser {
  parseLine(line: string): LogEvent;
  parsePack(text: string): Iterable<Omit<StoredEvent, 'order'>>;
}

const TRUSTING: Parser = {
  parseLine: (line) => fromRecord(JSON.parse(line)),
  *parsePack(text) {
    for (const record of unpack(JSON.parse(text))) yield { event: fromRecord(record), line: stringify(record) };
  },
};

export interface ReadOptions {
  parser?: Parser;
  /** Told the size of each chunk read. */
  onBytes?(bytes: number): void;
}

const numberOr0 = (value: unknown): number => (typeof value === 'number' && Math.abs(value) < 8e15 ? value : 0);

/** What is damaged becomes a WARN event in its place. */
function parseChunk({ key, text }: Chunk, parser: Parser, earliest: number): StoredEvent[] {
  const events: StoredEvent[] = [];
  let order = key[0] ? Math.max(earliest, numberOr0(key[0])) : 0;
  const markDamage = (count: number): void => {
    const before = events.at(-1)?.event;
    const place = {
      time: order,
      run: String(key[1] ?? ''),
      seq: before ? before.seq + 1 : numberOr0(key[3]),
      thread: before?.thread ?? 'main',
    };
    events.push({ event: gapEvent(count, 'a record of the store is damaged', place), order });
  };
  const add = (event: LogEvent, line: string | undefined): void => {
    if (key[0] && event.time <= key[0] + CHUNK_SPAN) order = Math.max(order, event.time);
    events.push({ event, line, order });
  };
  const markRest = (): void => markDamage(Math.max(1, eventsIn(key) - events.length));
  if (isPack(text)) {
    try {
      for (const { event, line } of parser.parsePack(text)) add(event, line);
    } catch {
      markRest();
    }
    return events;
  }
  const lines = text.split('\n').filter(Boolean);
  for (const [index, line] of lines.entries()) {
    try {
      add(parser.parseLine(line), line);
    } catch {
      // A record that was cut short has lost the lines after this one too.
      if (index === lines.length - 1) markRest();
      else markDamage(1);
    }
  }
  if (!lines.length) markDamage(eventsIn(key) || 1);
  return events;
}

/**
 * Reads a store a chunk at a time, as batches of events in order of time. The chunks of tabs that wrote together overlap,
 * so an event is held back until no later chunk can start before it.
 */
export async function* readEvents(
  store: Pick<ReadableStore, 'read'>,
  { parser = TRUSTING, onBytes }: ReadOptions,
): AsyncGenerator<StoredEvent[]> {
  let held: StoredEvent[] = [];
  const latestOfRun = new Map<string, number>();
  let after: Cursor | undefined;
  do {
    const page = await store.read(after, true);
    for (const chunk of page.chunks) {
      const firstLater = held.findIndex(({ order }) => order > chunk.key[0]);
      // The limit bounds memory where a clock that jumped ahead would hold everything back.
      yield held.splice(0, firstLater < 0 || held.length > 50_000 ? held.length : firstLater);
      const events = parseChunk(chunk, parser, latestOfRun.get(chunk.key[1]) ?? 0);
      latestOfRun.set(chunk.key[1], events.at(-1)?.order ?? 0);
      held = held.length ? [...held, ...events].sort((a, b) => a.order - b.order) : events;
      onBytes?.(bytesIn(chunk.key));
    }
    after = page.next;
  } while (after !== undefined);
  yield held;
}
