import type { Edit } from '../format/protocol.ts';
import { report } from '../host/status-logger.ts';
import { fail } from '../values/fail.ts';
import { stringify } from '../values/render.ts';

const FORMAT_VERSION = 1;

/** Leaves out the edits of one setting, of one logger, or all. */
export const editsWithout = (edits: readonly Edit[], logger?: string, setting?: string): Edit[] =>
  edits.filter((edit) => edit[0] !== (logger ?? edit[0]) || edit[1] !== (setting ?? edit[1]));

/** Edits are saved in localStorage, because they must be read before the first line. */
export const saveEdits = (entry: string, edits: readonly Edit[]): void =>
  localStorage.setItem(entry, stringify({ version: FORMAT_VERSION, edits }));

/** Gives false where there are none that can be read, and null where there is no localStorage. */
export function loadEdits(entry: string): Edit[] | false | null {
  let saved: string | null;
  try {
    saved = window.localStorage.getItem(entry);
  } catch {
    return null;
  }
  if (saved === null) return false;
  try {
    const { version, edits } = JSON.parse(saved);
    if (version !== FORMAT_VERSION) fail(`their version is ${version}`);
    return (edits as Edit[]).filter(([logger, setting]) => typeof logger === 'string' && typeof setting === 'string');
  } catch (thrown) {
    report("The panel's saved edits cannot be read, and are not applied", thrown);
    return false;
  }
}
