// `logpane/panel`. An app's bundle gets the panel only when one of these functions is called.
import type { ReportOptions, ReportTexts } from './customer/options.ts';
import { eventsAlone, saveOnce } from './save.ts';
import { watchRecordings } from './watch-recordings.ts';

export type { ReportOptions, ReportTexts };

/** The panel in the page. */
export interface Panel {
  /** Removes it, with its listeners and timers. The edits made in it stay until the page is reloaded. */
  close(): void;
}

function requirePage(): void {
  if (typeof document === 'undefined') throw new Error('logpane/panel works in a page, not in a worker or on a server');
}

function load(): Promise<typeof import('./page/index.ts')> {
  requirePage();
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

/** Asks the user to describe a problem, and to save or send a report of it. Resolves when the dialog is closed. */
export async function openReportDialog(options: ReportOptions = {}): Promise<void> {
  requirePage();
  return (await import('./customer/index.ts')).openReportDialog(options);
}

/**
 * Answers links such as `?logpane=shop.checkout:DEBUG&logpane-for=30m`, by asking the user whether to record.
 * Call it on every page load, before the router starts. On a server it does nothing.
 */
export function acceptRecordingLinks(options: ReportOptions = {}): void {
  watchRecordings(async (link) => (await import('./customer/index.ts')).showRecording(options, link));
}
