import { once } from 'node:events';
import { Readable } from 'node:stream';
import { createGzip } from 'node:zlib';
import { type PageFacts, takePageFacts } from '../../panel/engine/session/page-facts.ts';
import { DEFAULT_PATTERN, FORMATS, type FormatName } from '../../panel/engine/write/export.ts';
import { reportFile } from '../../panel/engine/write/report.ts';
import { viewerScriptOf } from '../../panel/engine/write/viewer-page.ts';
import type { Layout } from '../../runtime/core/appender.ts';
import { unknownName } from '../../runtime/core/nearest.ts';
import type { LogEvent } from '../../runtime/event/log-event.ts';
import { toLine } from '../../runtime/format/line.ts';
import { packageFile } from '../link/package-file.ts';

type Batches = AsyncIterable<LogEvent[]>;

/** The export's format of this name, in any case. */
export function formatNamed(name: string): FormatName {
  const names = Object.keys(FORMATS) as FormatName[];
  const found = names.find((each) => each.toLowerCase() === name.toLowerCase());
  if (found) return found;
  throw new Error(
    unknownName(
      'format',
      name,
      names.map((each) => each.toLowerCase()),
    ),
  );
}

async function* laidOut(batches: Batches, layout: Layout | undefined): AsyncGenerator<string> {
  const separator = layout?.separator ?? '';
  let before = layout?.header ?? '';
  let isEmpty = true;
  for await (const events of batches) {
    yield before + events.map((event) => (layout ? layout.format(event) : `${toLine(event)}\n`)).join(separator);
    [before, isEmpty] = [separator, false];
  }
  yield (isEmpty ? before : '') + (layout?.footer ?? '');
}

/** A report ends with its events, so they can be streamed into one that was written with none. */
async function* asReport(batches: Batches, pageFacts: () => PageFacts | undefined): AsyncGenerator<string> {
  const lines = Readable.from(laidOut(batches, undefined), { highWaterMark: 1 });
  const packed = lines
    .on('error', (error) => packed.destroy(error))
    .pipe(createGzip())
    .setEncoding('base64') as Readable;
  // An input knows its page's facts only from its first batch on.
  await once(packed, 'readable');
  const viewer = async () => viewerScriptOf(packageFile('viewer.html'));
  const empty = await (await reportFile(viewer, pageFacts() ?? takePageFacts([]), new Blob())).text();
  const end = empty.lastIndexOf('</script>');
  yield empty.slice(0, end);
  yield* packed;
  yield empty.slice(end);
}

/** The pieces of an export's text. No batch may be empty. */
export const exported = (
  batches: Batches,
  format: FormatName,
  pageFacts: () => PageFacts | undefined,
): AsyncGenerator<string> =>
  format === 'Report' ? asReport(batches, pageFacts) : laidOut(batches, FORMATS[format].layout(DEFAULT_PATTERN));
