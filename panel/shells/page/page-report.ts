import { describeContext } from '../../../runtime/appenders/bridge/describe-context.ts';
import type { LoggerContext } from '../../../runtime/core/logger-context.ts';
import type { LogEvent } from '../../../runtime/event/log-event.ts';
import { PROTOCOL_VERSION } from '../../../runtime/format/protocol.ts';
import { shared } from '../../../runtime/host/shared.ts';
import { type PageFacts, type Span, takePageFacts, withLevelEdits } from '../../engine/session/page-facts.ts';
import { Source } from '../../engine/session/source.ts';
import { allCaptured } from '../../engine/write/all-captured.ts';
import { withDescription } from '../../engine/write/description.ts';
import { exportEvents } from '../../engine/write/export.ts';
import { reportFile } from '../../engine/write/report.ts';
import { storesOf } from '../stores-of.ts';
import { viewerScript } from '../viewer-script.ts';
import { hasNoBridge, withPageSession } from './page-session.ts';

/** A production build may have a store and no bridge. Its tree is read here, since it cannot send it. */
function sourceOf(context: LoggerContext): Source {
  const { run, thread } = shared();
  const { name: id } = context;
  const hello = { protocol: PROTOCOL_VERSION, id, run, thread, context: id, url: location.origin + location.pathname };
  const source = new Source(id, { document: run, origin, isTop: true }, hello);
  source.state = describeContext(context.configuration, { edits: context.timed?.edits ?? [], keep: null });
  source.addLoggers([...context.loggers.keys()]);
  return source;
}

type Events = AsyncIterable<readonly LogEvent[]>;

async function* within({ from, to }: Span, batches: Events): Events {
  for await (const batch of batches) yield batch.filter(({ time }) => time >= from && time <= to);
}

/** Gives `use` all that a report of this page holds, with no panel shown. */
export const readPage = <Result>(
  span: Span | undefined,
  use: (pageFacts: PageFacts, events: Events) => Promise<Result>,
): Promise<Result> =>
  withPageSession((session) => {
    const contexts = [...shared().contexts.values()] as LoggerContext[];
    const unbridged = contexts.filter((context) => hasNoBridge(context) && storesOf(context).length);
    const sources = [...session.liveSources(), ...unbridged.map(sourceOf)];
    if (!sources.length)
      throw new Error('There is nothing to report from: configure defaultSetup() or an indexedDbAppender()');
    const stores = new Map([...session.stores(), ...unbridged.flatMap(storesOf)].map((store) => [store.name, store]));
    const progress = { signal: new AbortController().signal, report() {} };
    const events = allCaptured(session.log, [...stores.values()], progress);
    const asRecorded = sources.map((source) => withLevelEdits(source, span?.edits ?? []));
    return use(takePageFacts(asRecorded, location.href), span ? within(span, events) : events);
  });

export const writePageReport = (span?: Span, description = ''): Promise<File> =>
  readPage(span, async (pageFacts, events) => {
    const { blob } = await exportEvents(withDescription(description, events), { gzip: true });
    return reportFile(viewerScript, { ...pageFacts, description: description || undefined }, blob);
  });
