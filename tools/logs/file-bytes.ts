import { createReadStream, type Stats } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import type { LogInput } from '../../panel/engine/read/read-log.ts';

const CHUNK = 1 << 18;
/** Polling also works on a network drive and in a container's mount, where no change is announced. */
const POLL_INTERVAL = 100;

const REASONS: Record<string, string> = { ENOENT: 'There is no such file.', EACCES: 'You may not read this file.' };

export const reasonOf = (thrown: unknown): string =>
  REASONS[(thrown as NodeJS.ErrnoException).code ?? ''] ?? (thrown as Error).message;

export const nameOf = (path: string): string => (path === '-' ? 'standard input' : path);

/** Throws if there is no file to read. Nothing for standard input. */
export async function statOf(path: string): Promise<Stats | undefined> {
  const stats = path === '-' ? undefined : await stat(path);
  if (stats?.isDirectory()) throw new Error('This is a folder. Name the files in it.');
  return stats;
}

/** The bytes of a file as they are written, until it is cut short or another file takes its name. */
async function* growing(path: string, signal: AbortSignal | undefined): AsyncGenerator<Uint8Array> {
  const file = await open(path);
  try {
    const { ino } = await file.stat();
    let isReplaced = false;
    for (let position = 0; !signal?.aborted; ) {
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

/** A file to read. If it is followed, then also each file that comes to have its name. */
export async function* versionsOf(path: string, follows: boolean, signal?: AbortSignal): AsyncGenerator<LogInput> {
  const name = nameOf(path);
  const stats = await statOf(path);
  if (!stats) yield { name, bytes: process.stdin };
  else if (!follows || !stats.isFile())
    yield {
      name,
      bytes: createReadStream(path, { highWaterMark: CHUNK }),
      modified: stats.isFile() ? stats.mtimeMs : undefined,
    };
  else
    for (let modified: number | undefined = stats.mtimeMs; !signal?.aborted; modified = undefined)
      yield { name, bytes: growing(path, signal), modified };
}
