import { gzipSync, strFromU8, strToU8 } from 'fflate';
import { DATA_START, REPORT_VERSION } from '../report-format.ts';
import { type PageFacts, pageFactsToJson } from '../session/page-facts.ts';
import { exportFile } from './export-file.ts';
import { type ViewerScript, viewerPage } from './viewer-page.ts';

/** A multiple of 3, so that the base64 of the pieces can be joined. */
const PIECE = 3 << 18;

async function toBase64(blob: Blob): Promise<Blob> {
  const parts: Blob[] = [];
  for (let start = 0; start < blob.size; start += PIECE) {
    const bytes = new Uint8Array(await blob.slice(start, start + PIECE).arrayBuffer());
    parts.push(new Blob([btoa(strFromU8(bytes, true))]));
  }
  return new Blob(parts);
}

/** `events` is gzipped NDJSON. If the viewer cannot be loaded, as when the page is offline, they are the whole file. */
export async function reportFile(
  loadViewer: () => Promise<ViewerScript>,
  pageFacts: PageFacts,
  events: Blob,
): Promise<File> {
  const viewer = await loadViewer().catch(() => undefined);
  if (!viewer) return exportFile(events, 'ndjson.gz');
  const packed = new Blob([gzipSync(strToU8(pageFactsToJson(pageFacts)))]);
  const data = [`${REPORT_VERSION},`, await toBase64(packed), ',', await toBase64(events)];
  return exportFile(new Blob([viewerPage(viewer), DATA_START, ...data, '</script>\n'], { type: 'text/html' }), 'html');
}
