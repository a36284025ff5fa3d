import type { LogEvent } from '../../../runtime/event/log-event.ts';
import type { PageFacts } from '../session/page-facts.ts';
import type { FileReport } from './file-report.ts';
import { type Reading, type ReadOptions, readLog } from './read-log.ts';

/** A file whose events are in a log. */
export interface OpenFile {
  /** No other open file has it. */
  name: string;
  /** What to read again when the options change. */
  content: File;
  /** Set where the command `logpane view` reads it, and so has the options. */
  isFollowed?: boolean;
  options: ReadOptions;
  report: FileReport;
  /** What it says of its page, if it is a report. */
  pageFacts: PageFacts | undefined;
  /** The file names that its rows have: its own, or those of the files that it was exported from. */
  marks: Set<string>;
}

/** A browser refuses to read a file that has changed on disk since it was chosen, so a smaller one is copied. */
const MAX_COPIED = 32_000_000;
const PREVIEWED_BYTES = 2_000_000;

/** Says what a browser's words about permissions mean. */
function explained(thrown: unknown): Error {
  const message = 'The file has changed on disk since it was chosen, or is a folder. Open it again.';
  return new Error(message, { cause: thrown });
}

export async function steadyCopy(file: File): Promise<File> {
  if (file.size > MAX_COPIED) return file;
  const bytes = await file.arrayBuffer().catch((thrown) => Promise.reject(explained(thrown)));
  return new File([new Uint8Array(bytes)], file.name, { lastModified: file.lastModified });
}

/** One stream reads on while the file grows, where a later slice would be refused. */
async function* bytesOf(blob: Blob, onRead: (length: number) => void): AsyncGenerator<Uint8Array> {
  const reader = blob.stream().getReader();
  try {
    for (;;) {
      const { done, value } = await reader.read().catch((thrown) => Promise.reject(explained(thrown)));
      if (done) return;
      // In small steps, so that the count says how much has become events.
      for (let at = 0; at < value.length; at += 1 << 16) {
        const piece = value.subarray(at, at + (1 << 16));
        onRead(piece.length);
        yield piece;
      }
    }
  } finally {
    reader.cancel().catch(() => {});
  }
}

export const readFile = (file: File, name: string, options: ReadOptions, onRead: (length: number) => void): Reading =>
  readLog({ name, bytes: bytesOf(file, onRead), modified: file.lastModified }, options);

/** The first events of a file as these options would read them, and the notes on its start. Throws as reading would. */
export async function preview(
  content: File,
  options: ReadOptions,
  count: number,
): Promise<{ events: LogEvent[]; notes: string[] }> {
  let length = 0;
  const { batches, report } = readFile(content, content.name, options, (more) => (length += more));
  const events: LogEvent[] = [];
  for await (const batch of batches) {
    events.push(...batch.slice(0, count - events.length));
    if (events.length >= count || length > PREVIEWED_BYTES) break;
  }
  return { events, notes: report.notes };
}
