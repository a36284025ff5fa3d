// logpane.min.js: the runtime, and `logpane/panel` as a second file that is fetched on its first use.
import type { Panel, ReportOptions } from './index.ts';
import { eventsAlone, saveOnce } from './save.ts';
import type { PanelFunctions } from './script-tag-panel.ts';
import { watchRecordings } from './watch-recordings.ts';

export * from '../../runtime/index.ts';

const ownUrl = (globalThis.document?.currentScript as HTMLScriptElement | null)?.src;

/** `import()` needs no Trusted Types policy, which a new script element would. */
async function load(): Promise<PanelFunctions> {
  const slots = globalThis as unknown as Record<symbol, PanelFunctions>;
  const key = Symbol.for('logpane.panel');
  if (!slots[key]) {
    const { href } = new URL('logpane-panel.min.js', ownUrl || location.href);
    await import(/* @vite-ignore */ href).catch((cause) => {
      throw new Error(`${href} did not load. Serve it beside logpane.min.js, or give it a script tag`, { cause });
    });
  }
  return slots[key] as PanelFunctions;
}

export const openPanel = async (): Promise<Panel> => (await load()).openPanel();
export const createReport = (): Promise<File> => load().then((panel) => panel.createReport(), eventsAlone);
export const saveReport = (): Promise<void> => saveOnce(createReport);
export const openReportDialog = async (options?: ReportOptions): Promise<void> =>
  (await load()).openReportDialog(options);
export const acceptRecordingLinks = (options: ReportOptions = {}): void =>
  watchRecordings(async (link) => (await load()).showRecording(options, link));
