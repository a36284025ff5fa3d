import type { Progress } from '../progress.ts';
import type { Snapshot } from '../session/snapshot.ts';
import type { EventLog } from '../table/event-log.ts';
import { markOrigins } from '../table/marks.ts';
import { type FileReport, LogFile } from './log-file.ts';
import { readFiles } from './read-files.ts';
import { unpackReport } from './unpack-report.ts';

export interface OpenedFiles {
  /** Those that held events. */
  files: File[];
  /** One for each. */
  reports: FileReport[];
  /** That of the first report among them. */
  snapshot: Snapshot | undefined;
}

/** Two servers may each have an `app.log`. */
function nameAmong(files: readonly File[], index: number): string {
  const { name } = files[index] as File;
  const earlier = files.slice(0, index).filter((file) => file.name === name).length;
  return earlier ? `${name} (${earlier + 1})` : name;
}

/** Reads logs and reports into one log. A file that is neither gets a sentence in `refusals`. Throws if all are such. */
export async function openLogs(
  files: readonly File[],
  log: EventLog,
  progress: Progress,
  warn: (warning: string) => void,
): Promise<OpenedFiles & { refusals: string[] }> {
  const refusals: string[] = [];
  const refuse = (name: string, reason: string): void => {
    refusals.push(files.length > 1 ? `${name} was left out. ${reason}` : reason);
  };
  const parts: { file: File; reader: LogFile; snapshot: Snapshot | undefined }[] = [];
  for (const [index, file] of files.entries()) {
    const name = nameAmong(files, index);
    try {
      const { events, snapshot } = await unpackReport(file);
      parts.push({ file, reader: new LogFile(events, name, !!snapshot), snapshot });
    } catch (thrown) {
      refuse(name, (thrown as Error).message);
    }
  }
  const readers = parts.map(({ reader }) => reader);
  const refused = await readFiles(readers, log, progress, warn);
  progress.signal.throwIfAborted();
  for (const [{ report }, reason] of refused) refuse(report.name, reason);
  const read = parts.filter(({ reader }) => !refused.has(reader));
  if (!read.length) throw new Error(refusals.join(' '));
  markOrigins([...log.origins.values()]);
  return {
    files: read.map(({ file }) => file),
    reports: read.map(({ reader }) => reader.report),
    snapshot: read.find(({ snapshot }) => snapshot)?.snapshot,
    refusals,
  };
}
