import { gapEvent } from '../event/gap.ts';
import { toRecord } from '../event/record.ts';
import { shared } from '../host/shared.ts';
import { stringify } from '../values/render.ts';

/**
 * Orders the chunks by time, and names each for good, so that writing one twice stores it once. It also carries the
 * sizes, so that retention reads keys alone: `bytes` is about that of the events as JSON lines.
 * `start` is 0 for the note about what retention has dropped.
 */
export type ChunkKey = [start: number, run: string, index: number, firstSeq: number, events: number, bytes: number];

/** One record of the store: some events of one run, as a pack or as JSON lines. */
export interface Chunk {
  key: ChunkKey;
  text: string;
}

/** Which read this is, and how far it has got. */
export type Cursor = [read: number, position: number];

export interface StorePage {
  chunks: Chunk[];
  /** Where to read on. Absent on the last page. */
  next?: Cursor | undefined;
}

/** A store as an export or the panel sees it. */
export interface ReadableStore {
  readonly name: string;
  /** One page of the log, in order. A reader of version 1 does not take packs, and gets JSON lines. */
  read(after?: Cursor, takesPacks?: boolean): Promise<StorePage>;
  /** The size in bytes. */
  measure(): Promise<number>;
  erase(): Promise<void>;
}

/**
 * How much a chunk may hold that does not compress. Chromium moves a record that stays over 64 kB to a file, which does
 * not survive a write in `pagehide`. A character takes up to 2 bytes.
 */
export const CHUNK_CHARACTERS = 30_000;

/** The events of a chunk lie within this many milliseconds of its first, so a jump of the clock starts another. */
export const CHUNK_SPAN = 2000;

export const byTime = (a: Pick<Chunk, 'key'>, b: Pick<Chunk, 'key'>): number =>
  a.key[0] - b.key[0] || a.key[2] - b.key[2];

/** The key of a damaged record may be anything. */
export const eventsIn = (key: ChunkKey): number => Number(key[4]) || 0;
export const bytesIn = (key: ChunkKey): number => Number(key[5]) || 0;

export const sizeOf = (chunks: readonly Chunk[]): number => chunks.reduce((sum, { key }) => sum + bytesIn(key), 0);

/** A chunk that says, in the place of the chunk with this key, that `events` events are gone. */
export function gapChunk([time, run, index, seq]: ChunkKey, events: number, reason: string, start = time): Chunk {
  const text = `${stringify(toRecord(gapEvent(events, reason, { time, run, seq, thread: shared().thread })))}\n`;
  return { key: [start, run, index, seq, events, text.length], text };
}
