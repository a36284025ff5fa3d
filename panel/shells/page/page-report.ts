import { describeContext } from '../../../runtime/appenders/bridge/describe-context.ts';
import type { LoggerContext } from '../../../runtime/core/logger-context.ts';
import { PROTOCOL_VERSION } from '../../../runtime/format/protocol.ts';
import { shared } from '../../../runtime/host/shared.ts';
import { takeSnapshot } from '../../engine/session/snapshot.ts';
import { Source } from '../../engine/session/source.ts';
import { allCaptured } from '../../engine/write/all-captured.ts';
import { exportEvents } from '../../engine/write/export.ts';
import { reportFile } from '../../engine/write/report.ts';
import { storesOf } from '../stores-of.ts';
import { viewerScript } from '../viewer-script.ts';
import { borrowSession } from './page-session.ts';

/** A worker that has ended does not answer, and nothing else tells. */
const WORKER_TIME = 500;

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

/** A port keeps its order, so the answer to a ping comes after the state and the events. */
async function heardAll(source: Source): Promise<void> {
  const answered = source.request({ method: 'ping' }).catch(() => {});
  await (source.hello.thread === 'main'
    ? answered
    : Promise.race([answered, new Promise((resolve) => setTimeout(resolve, WORKER_TIME))]));
}

/** A report of this page, with no panel shown. */
export async function writePageReport(): Promise<File> {
  const { session, connection, giveBack } = borrowSession();
  try {
    await connection.flush();
    await Promise.all(session.liveSources().map(heardAll));
    const contexts = [...shared().contexts.values()] as LoggerContext[];
    const unbridged = contexts.filter((context) => context.inspector === context.unbridged && storesOf(context).length);
    const sources = [...session.liveSources(), ...unbridged.map(sourceOf)];
    if (!sources.length)
      throw new Error('There is nothing to report from: configure defaultSetup() or an indexedDbAppender()');
    const snapshot = takeSnapshot(sources, location.href);
    const stores = new Map([...session.stores(), ...unbridged.flatMap(storesOf)].map((store) => [store.name, store]));
    const progress = { signal: new AbortController().signal, report() {} };
    const { blob } = await exportEvents(allCaptured(session.log, [...stores.values()], progress), { gzip: true });
    return await reportFile(viewerScript, snapshot, blob);
  } finally {
    giveBack();
  }
}
