import { readFile } from 'node:fs/promises';
import { FILE_FIELD, withoutFile } from '../../panel/engine/file-field.ts';
import { noticesOf } from '../../panel/engine/read/file-report.ts';
import { type Reading, type ReadOptions, readLog } from '../../panel/engine/read/read-log.ts';
import type { MapFile } from '../../panel/engine/source-maps.ts';
import type { Row } from '../../panel/engine/table/row.ts';
import { StreamRows } from '../../panel/engine/table/stream-rows.ts';
import type { LogEvent } from '../../runtime/event/log-event.ts';
import { isMap, nameOf, reasonOf, statOf, versionsOf } from './file-bytes.ts';
import type { Input, Listener } from './input.ts';
import { mergeByTime } from './merge.ts';

/** After this many milliseconds, an event of a followed file no longer waits for further lines of its stack. */
const QUIET_AFTER = 250;
const QUERY_HINT = ' A query is one argument, in quotes. `patterns` takes it after --search.';
const MAX_LISTED = 5;
const MAX_ORIGINS = 5000;

export interface FileOptions extends Pick<ReadOptions, 'pattern' | 'zone'> {
  follow?: boolean | undefined;
  /** Ends the following. */
  signal?: AbortSignal | undefined;
}

async function readMap(path: string): Promise<MapFile> {
  const { readMapFile } = await import('../../panel/engine/source-maps.ts');
  const bytes = await readFile(path).catch((thrown) => Promise.reject(new Error(`${path}: ${reasonOf(thrown)}`)));
  return (await readMapFile(new File([bytes], path))) ?? Promise.reject(new Error(`${path} is not a source map.`));
}

/** The events of files in any format, merged by time. `-` is standard input, and a source map serves the stacks. */
export async function fileInput(
  files: readonly string[],
  listener: Listener,
  options: FileOptions = {},
): Promise<Input> {
  const { follow = false, pattern, zone, signal } = options;
  const paths = [...new Set(files)].filter((path) => !isMap(path));
  if (!paths.length) throw new Error('A source map needs a log beside it.');
  const maps = await Promise.all(files.filter(isMap).map(readMap));
  const rows = new StreamRows();
  rows.fields.countsValues = false;
  rows.maxOrigins = MAX_ORIGINS;
  const readings = new Map<string, Reading>();
  const stats = await Promise.all(paths.map((path) => statOf(path).catch(() => undefined)));
  const total = stats.reduce((sum, each) => sum + (each?.size ?? 0), 0);
  let done = 0;

  /** An export of several files says which file each event came from. */
  function rowOf(event: LogEvent, name: string): Row {
    const given = event.context?.[FILE_FIELD];
    return typeof given === 'string' ? rows.rowOf(withoutFile(event), given) : rows.rowOf(event, name);
  }

  async function* counted(bytes: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    for await (const piece of bytes) {
      done += piece.length;
      if (done <= total) listener.progress(done / total);
      yield piece;
    }
  }

  async function* read(path: string): AsyncGenerator<Row[]> {
    const name = nameOf(path);
    const told = new Set<string>();
    const tell = (notices: string[]): void => {
      for (const notice of notices) if (!told.has(notice) && told.add(notice)) listener.notice(`${name}: ${notice}`);
    };
    // A pipe may be open for hours, as that of `docker logs -f` is.
    const isEndless = follow || !stats[paths.indexOf(path)]?.isFile();
    try {
      for await (const input of versionsOf(path, follow, signal)) {
        const quietAfter = isEndless ? QUIET_AFTER : undefined;
        const reading = readLog({ ...input, bytes: counted(input.bytes) }, { pattern, zone, quietAfter });
        const { report } = reading;
        readings.set(path, reading);
        for await (const events of reading.batches) {
          if (isEndless)
            tell(noticesOf({ ...report, skippedCount: Math.min(report.skippedCount, MAX_LISTED) }, MAX_LISTED));
          yield events.map((event) => rowOf(event, name));
        }
        tell(noticesOf(report, MAX_LISTED));
      }
    } catch (thrown) {
      const mayBeQuery = (thrown as NodeJS.ErrnoException).code === 'ENOENT' && !/[./\\]/.test(path);
      listener.trouble(`${name}: ${reasonOf(thrown)}${mayBeQuery ? QUERY_HINT : ''}`);
    }
  }

  const streams = paths.map(read);
  return {
    batches:
      streams.length > 1
        ? mergeByTime(streams, follow ? 2 * QUIET_AFTER : undefined)
        : (streams[0] as AsyncGenerator<Row[]>),
    levels: rows.levels,
    maps,
    pageFacts: () => [...readings.values()].find(({ pageFacts }) => pageFacts)?.pageFacts,
  };
}
