import { gunzipSync, gzipSync, strFromU8, strToU8 } from 'fflate';
import { exportFile } from '../../state/download.ts';
import { type Snapshot, snapshotFromJson, snapshotToJson } from '../session/snapshot.ts';
import { GENERATOR, type ViewerScript, viewerPage } from './viewer-page.ts';

// A report is the viewer's page and then one inert element: "version, snapshot, events", the last two gzipped and in
// base64. That alphabet has no "<", so nothing logged can become markup.

const VERSION = 1;

export const DATA_ID = 'logpane-report';
const DATA_START = `<script type="text/plain" id="${DATA_ID}">`;

function toBase64(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve((reader.result as string).replace(/^[^,]*,/, ''));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
}

/** Takes text that has been wrapped or cut short. */
function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const digits = text.replace(/[^A-Za-z\d+/]/g, '');
  const binary = atob(digits.length % 4 === 1 ? digits.slice(0, -1) : digits);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

/** `events` is gzipped NDJSON. If the viewer cannot be loaded, as when the page is offline, they are the whole file. */
export async function reportFile(
  loadViewer: () => Promise<ViewerScript>,
  snapshot: Snapshot,
  events: Blob,
): Promise<File> {
  const viewer = await loadViewer().catch(() => undefined);
  if (!viewer) return exportFile(events, 'ndjson.gz');
  const packed = new Blob([gzipSync(strToU8(snapshotToJson(snapshot)))]);
  const data = `${VERSION},${await toBase64(packed)},${await toBase64(events)}`;
  return exportFile(new Blob([viewerPage(viewer), DATA_START, data, '</script>\n'], { type: 'text/html' }), 'html');
}

/** The least of a report that `unpackReport` takes, from the text of its data element. */
export const reportOfData = (data: string, name: string): File => new File([GENERATOR, DATA_START, data], name);

/** The events and the snapshot of a report, which is read as text and never run. Any other file comes back as it is. */
export async function unpackReport(file: File): Promise<{ events: File; snapshot?: Snapshot }> {
  if (!(await file.slice(0, 500).text()).includes(GENERATOR)) return { events: file };
  const html = await file.text();
  const start = html.lastIndexOf(DATA_START);
  if (start < 0) throw new Error('This is the viewer with no events in it, or a report that was cut short.');
  const [data = ''] = html.slice(start + DATA_START.length).split('<', 1);
  const [version, packed = '', events = ''] = data.split(',');
  if (Number(version) > VERSION) throw new Error('A newer Logpane made this report. Open it in a browser instead.');
  let snapshot: Snapshot;
  try {
    snapshot = snapshotFromJson(strFromU8(gunzipSync(fromBase64(packed))));
  } catch (cause) {
    throw new Error('The report is cut short or damaged.', { cause });
  }
  return { events: new File([fromBase64(events)], `${file.name}.ndjson.gz`), snapshot };
}
