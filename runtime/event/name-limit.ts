import { report } from '../host/status-logger.ts';

const MAX_NAMES = 20_000;

/** Whether a table of loggers or markers may keep one more. Names that hold an id would grow it without end. */
export function hasRoomFor(kind: string, table: ReadonlyMap<string, unknown>): boolean {
  if (table.size < MAX_NAMES) return true;
  report(`Only the first ${MAX_NAMES} ${kind} are kept. Use with({ id }), not a name for each id`);
  return false;
}
