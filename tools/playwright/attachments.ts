import { writeFile } from 'node:fs/promises';
import { stripVTControlCharacters } from 'node:util';
import type { TestInfo } from '@playwright/test';
import { plural } from '../../panel/engine/format.ts';
import { takePageFacts } from '../../panel/engine/session/page-facts.ts';
import { EventLog } from '../../panel/engine/table/event-log.ts';
import type { Row } from '../../panel/engine/table/row.ts';
import { eventsOf, exportEvents } from '../../panel/engine/write/export.ts';
import { reportFile } from '../../panel/engine/write/report.ts';
import { viewerScriptOf } from '../../panel/engine/write/viewer-page.ts';
import { ERROR, WARN } from '../../runtime/event/level.ts';
import type { LogEvent } from '../../runtime/event/log-event.ts';
import { packageFile } from '../link/package-file.ts';
import type { Heard } from './heard.ts';
import { ownEvent } from './own-events.ts';
import { quote, quoteFirst } from './search.ts';
import type { SourcePlaces } from './source-places.ts';

const LAST_EVENTS = 25;
const DESCRIBED_LINES = 6;

interface Evidence {
  heard: Heard;
  steps: readonly LogEvent[];
  places: SourcePlaces;
  page: { address: string | undefined; browser: string };
  /** One that the fixture is about to throw. */
  failure: Error | undefined;
}

/** The steps go in first. Of a step and an event of the same millisecond, the step is nearly always the cause. */
async function wholeLog({ heard, steps, places }: Evidence): Promise<EventLog> {
  const log = new EventLog();
  log.add(steps);
  for (const batch of eventsOf(heard.log.copy(), { report() {} }))
    log.add(await Promise.all(batch.map((event) => places.mapEvent(event))));
  return log;
}

/** The errors come first, or else the warnings, since Playwright's terminal shows only the start of an attachment. */
function digestOf(log: EventLog): string {
  const [errors, warnings]: [Row[], Row[]] = [[], []];
  for (let position = 0; position < log.length; position++) {
    const { intLevel } = log.read(position);
    if (intLevel <= WARN) (intLevel <= ERROR ? errors : warnings).push(log.at(position) as Row);
  }
  const count = Math.min(LAST_EVENTS, log.length);
  const last = Array.from(
    { length: count },
    (_, index) => quote(log.at(log.length - count + index) as Row).split('\n')[0],
  );
  const listed = (rows: Row[], noun: string): string[] =>
    rows.length ? [`${plural(rows.length, noun)}:\n${quoteFirst(rows)}`] : [];
  const head =
    [...listed(errors, 'error'), ...listed(warnings, 'warning')].join('\n\n') || 'No error or warning was logged.';
  return `${head}\n\nThe last ${count} of ${plural(log.length, 'event')}:\n${last.join('\n')}\n`;
}

export async function attachFailure(testInfo: TestInfo, evidence: Evidence): Promise<void> {
  const { heard, page, failure } = evidence;
  const log = await wholeLog(evidence);
  const digest = digestOf(log);
  const failures = [...testInfo.errors, ...(failure ? [failure] : [])].map((error) =>
    ownEvent(
      'test',
      'test.failure',
      'ERROR',
      stripVTControlCharacters(error.message ?? String((error as { value?: string }).value)),
    ),
  );
  log.add(failures);
  const reason =
    failures[0]?.message
      .replace(/\nCall log:.*/s, '')
      .split('\n')
      .filter(Boolean)
      .slice(0, DESCRIBED_LINES) ?? [];
  const title = testInfo.titlePath.join(' › ') + (testInfo.retry ? ` (retry ${testInfo.retry})` : '');
  const description = [title, ...reason].join('\n').slice(0, 2000);
  const pageFacts = { ...takePageFacts(heard.sources, page.address), browser: page.browser, description };
  const { blob } = await exportEvents(eventsOf(log, { report() {} }), { gzip: true });
  const file = await reportFile(async () => viewerScriptOf(packageFile('viewer.html')), pageFacts, blob);
  const path = testInfo.outputPath('logpane-report.html');
  await writeFile(path, new Uint8Array(await file.arrayBuffer()));
  await writeFile(testInfo.outputPath('logpane-digest.txt'), digest);
  // Not `attach()`, which would copy the file.
  testInfo.attachments.push(
    { name: 'logpane-digest', contentType: 'text/plain', body: Buffer.from(digest) },
    { name: 'logpane-report', contentType: 'text/html', path },
  );
}
