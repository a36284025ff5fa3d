// `logpane/panel`. An app's bundle gets the panel only when one of these functions is called.
import { eventsAlone, saveOnce } from './save.ts';

/** The panel in the page. */
export interface Panel {
  /** Removes it, with its listeners and timers. The edits made in it stay until the page is reloaded. */
  close(): void;
}

function load(): Promise<typeof import('./page/index.ts')> {
  if (typeof document === 'undefined') throw new Error('logpane/panel works in a page, not in a worker or on a server');
  return import('./page/index.ts');
}

let openings = 0;

/** Shows the whole panel over the running app. If it is open already, it is unfolded. */
export async function openPanel(): Promise<Panel> {
  const opening = ++openings;
  const panel = (await load()).openPanel();
  // Of calls that overlap, the last owns the panel. React's StrictMode opens, opens again, and then closes the first.
  return opening === openings ? panel : { close() {} };
}

/**
 * One HTML file with all that was captured and the logger tree. It opens from disk as the viewer on those events.
 * Where the viewer cannot be loaded, as when the page is offline, it is an NDJSON file of the events.
 */
export async function createReport(): Promise<File> {
  return load().then((page) => page.createReport(), eventsAlone);
}

/** Makes a report, and has the browser save it. A double click saves one. */
export function saveReport(): Promise<void> {
  return saveOnce(createReport);
}
