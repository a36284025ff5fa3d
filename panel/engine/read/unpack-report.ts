import { gunzipSync, strFromU8 } from 'fflate';
import { DATA_START, GENERATOR, REPORT_VERSION } from '../report-format.ts';
import { type Snapshot, snapshotFromJson } from '../session/snapshot.ts';

/** Takes text that has been wrapped or cut short. */
function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const digits = text.replace(/[^A-Za-z\d+/]/g, '');
  const binary = atob(digits.length % 4 === 1 ? digits.slice(0, -1) : digits);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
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
  if (Number(version) > REPORT_VERSION)
    throw new Error('A newer Logpane made this report. Open it in a browser instead.');
  let snapshot: Snapshot;
  try {
    snapshot = snapshotFromJson(strFromU8(gunzipSync(fromBase64(packed))));
  } catch (cause) {
    throw new Error('The report is cut short or damaged.', { cause });
  }
  return { events: new File([fromBase64(events)], `${file.name}.ndjson.gz`), snapshot };
}
