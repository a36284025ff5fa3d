import { closeSync, createReadStream, openSync, readSync, type Stats } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import type { LogInput } from '../../panel/engine/read/read-log.ts';

const CHUNK = 1 << 18;
const CHUNKS_PER_TURN = 8;
/** Polling also works on a network drive and in a container's mount, where no change is announced. */
const POLL_INTERVAL = 100;
const SETTLED_AFTER = 10_000;

const REASONS: Record<string, string> = { ENOENT: 'There is no such file.', EACCES: 'You may not read this file.' };

export const reasonOf = (thrown: unknown): string =>
  REASONS[(thrown as NodeJS.ErrnoException).code ?? ''] ?? (thrown as Error).message;

export const isMap = (path: string): boolean => path.endsWith('.map');

export const nameOf = (path: string): string => (path === '-' ? 'standard input' : path);

/** Throws if there is no file to read. Nothing for standard input. */
export async function statOf(path: string): Promise<Stats | undefined> {
  const stats = path === '-' ? undefined : await stat(path);
  if (stats?.isDirectory()) throw new Error('This is a folder. Name the files in it.');
  return stats;
}

/** Reads on this thread, which spares a stream's hand-over of each chunk. */
async function* whole(path: string): AsyncGenerator<Uint8Array> {
  const file = openSync(path, 'r');
  try {
    for (let chunks = 1; ; chunks++) {
      const buffer = Buffer.allocUnsafe(CHUNK);
      const length = readSync(file, buffer);
      if (!length) return;
      yield buffer.subarray(0, length);
      if (chunks % CHUNKS_PER_TURN === 0) await nextTurn();
    }
  } finally {
    closeSync(file);
  }
}

/** The bytes of a file as they are written, until it is cut short or another file takes its name. */
async function* growing(path: string, from: number, signal: AbortSignal | undefined): AsyncGenerator<Uint8Array> {
  const file = await open(path);
  try {
    const { ino } = await file.stat();
    let isReplaced = false;
    for (let position = from; !signal?.aborted; ) {
      const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(CHUNK), 0, CHUNK, position);
      position += bytesRead;
      if (bytesRead) yield buffer.subarray(0, bytesRead);
      // The writer may have added to the old file after the rotation, so it is read once more.
      else if (isReplaced) return;
      else {
        for (let now: Stats | undefined; !signal?.aborted && !(now && (now.size !== position || isReplaced)); ) {
          await sleep(POLL_INTERVAL);
          // Between a rotation's two steps there is no file of the name, and the old one may still grow.
          now = await stat(path).catch(() => file.stat());
          isReplaced = now.ino !== ino;
          if (!isReplaced && now.size < position) return;
        }
      }
    }
  } finally {
    await file.close();
  }
}

/** Whether a file's last event would wait for ever if it were followed: in a gzip, a report, or an old line with no end. */
async function isFinished(path: string, { size, mtimeMs }: Stats): Promise<boolean> {
  if (!size) return false;
  const file = await open(path);
  const textAt = async (position: number): Promise<string> => {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(16), 0, 16, position);
    return buffer.toString('latin1', 0, bytesRead);
  };
  const [start, end] = await Promise.all([textAt(0), textAt(size - 1)]).finally(() => file.close());
  return (
    start.startsWith('\x1f\x8b') || /^<!doctype/i.test(start) || (end !== '\n' && Date.now() - mtimeMs > SETTLED_AFTER)
  );
}

/** A file to read. If it is followed, then also each file that comes to have its name. */
export async function* versionsOf(path: string, follows: boolean, signal?: AbortSignal): AsyncGenerator<LogInput> {
  const name = nameOf(path);
  const stats = await statOf(path);
  if (!stats) yield { name, bytes: process.stdin };
  else if (!stats.isFile()) yield { name, bytes: createReadStream(path) };
  else if (!follows) yield { name, bytes: whole(path), modified: stats.mtimeMs };
  else {
    const isDone = await isFinished(path, stats);
    if (isDone) yield { name, bytes: whole(path), modified: stats.mtimeMs };
    else yield { name, bytes: growing(path, 0, signal), modified: stats.mtimeMs };
    for (let from = isDone ? stats.size : 0; !signal?.aborted; from = 0)
      yield { name, bytes: growing(path, from, signal) };
  }
}
