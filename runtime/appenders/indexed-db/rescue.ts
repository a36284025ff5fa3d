import { type Chunk, eventsIn, gapChunk } from '../../format/chunk.ts';
import { report } from '../../host/status-logger.ts';
import { FORMAT_VERSION } from '../../storage/open-database.ts';
import { readStashed, stash, stashedKeys, stashRoom } from '../../storage/stash.ts';
import { stringify } from '../../values/render.ts';

const prefixOf = (database: string): string => `logpane.rescue.${FORMAT_VERSION}:${database}:`;

/** The entries that pages have left for this database. Each is a list of chunks. */
export const rescueEntries = (database: string): string[] => stashedKeys(prefixOf(database));

/** Leaves the newest chunks that fit, and a note in the place of each other one. Returns the entry's name. */
export function rescue(database: string, id: string, chunks: readonly Chunk[]): string | undefined {
  const entry = prefixOf(database) + id;
  const { events, notes } = stashRoom();
  // Storage may be fuller than it seems, and the notes need room too: then try with less.
  for (const share of [1, 1 / 4, 1 / 64, 0]) {
    let room = events * share;
    const fitted = [...chunks].reverse().map(({ key, text }) => {
      const json = room > 0 ? stringify({ key, text }) : '';
      room -= json.length;
      if (room > 0) return json;
      return stringify({ key, text: gapChunk(key, eventsIn(key), 'the page left before they were stored').text });
    });
    const json = `[${fitted.reverse()}]`;
    if (entry.length + json.length <= notes && stash(entry, json)) return entry;
  }
  return undefined;
}

export function readRescued(entry: string): Chunk[] {
  try {
    const chunks = readStashed(entry) as Chunk[] | null;
    // `cmp` throws on what is not a key, which would otherwise fail every write.
    return chunks === null
      ? []
      : chunks.filter(({ key, text }) => typeof text === 'string' && !indexedDB.cmp(key, key));
  } catch {
    report('The events that an earlier page left in localStorage are damaged');
    return [];
  }
}
