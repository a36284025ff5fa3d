import type { ViewerScript } from '../engine/write/viewer-page.ts';

/** The viewer that goes into a report. It is as large as the panel, so it is loaded only for that. */
export const viewerScript = async (): Promise<ViewerScript> => (await import('virtual:logpane-viewer')).default;
