import {
  bytesIn,
  type Chunk,
  type ChunkKey,
  type Cursor,
  eventsIn,
  gapChunk,
  type StorePage,
} from '../../format/chunk.ts';
import type { DatabaseHandle } from '../../storage/database-handle.ts';
import { fail } from '../../values/fail.ts';
import { listKeys, readTexts } from './database.ts';

const PAGE_BYTES = 1_000_000;
const PAGE_CHUNKS = 1000;
/** A reader that gives up does not say so. */
const MAX_LISTINGS = 4;

interface Listed {
  key: ChunkKey;
  /** Only what was not written yet has it. */
  text?: string;
  /** Present where the clock was ahead: the time at which the chunk belongs. */
  moved?: number;
}

/** By time, except that a chunk is never later than the next of its run, whatever the clock did between them. */
function inOrder(listing: Listed[]): Listed[] {
  const nextStarts = new Map<string, number>();
  for (const chunk of listing.sort((a, b) => b.key[2] - a.key[2] || 0)) {
    const [start, run] = chunk.key;
    const next = nextStarts.get(run) ?? start;
    if (next < start) chunk.moved = next;
    else if (start) nextStarts.set(run, start);
  }
  // The key of a damaged record may be anything.
  const startOf = ({ key, moved }: Listed): number => moved ?? (Number(key[0]) || 0);
  return listing.sort((a, b) => startOf(a) - startOf(b) || a.key[2] - b.key[2] || 0);
}

/** Reads the log a page at a time, as it was at the first page. So a read ends, and knows what retention takes meanwhile. */
export class ChunkReader {
  readonly #handle: DatabaseHandle;
  readonly #listings = new Map<number, Listed[]>();
  #lastListing = 0;

  constructor(handle: DatabaseHandle) {
    this.#handle = handle;
  }

  async start(pending: readonly Chunk[]): Promise<Cursor> {
    const { db } = this.#handle;
    const stored = db ? (await listKeys(db)).map((key) => ({ key })) : [];
    const distinct = new Map([...stored, ...pending].map((chunk) => [`${chunk.key}`, { ...chunk }]));
    this.#listings.set(++this.#lastListing, inOrder([...distinct.values()]));
    this.#listings.delete(this.#lastListing - MAX_LISTINGS);
    return [this.#lastListing, 0];
  }

  async read([id, from]: Cursor): Promise<StorePage> {
    const listing = this.#listings.get(id) ?? fail('Too many reads of the store are under way');
    const page: Listed[] = [];
    let bytes = 0;
    for (const chunk of listing.slice(from, from + PAGE_CHUNKS)) {
      // A page is read as one range of keys, which a moved chunk would stretch.
      if (bytes >= PAGE_BYTES || (page[0] && !chunk.moved !== !page[0].moved)) break;
      page.push(chunk);
      bytes += bytesIn(chunk.key);
    }
    const keys = page.flatMap(({ key, text }) => (text ? [] : [key]));
    // The browser may have closed the connection since the last page.
    if (keys.length) await this.#handle.open();
    const texts = keys.length ? await readTexts(this.#handle.db ?? fail('IndexedDB has closed'), keys) : undefined;
    const to = from + page.length;
    if (to === listing.length) this.#listings.delete(id);
    return {
      chunks: page.map(({ key, text, moved }) => ({
        key: moved ? ([moved, ...key.slice(1)] as ChunkKey) : key,
        text:
          text ?? texts?.get(`${key}`) ?? gapChunk(key, eventsIn(key), 'they left the store while it was read').text,
      })),
      next: to < listing.length ? [id, to] : undefined,
    };
  }
}
