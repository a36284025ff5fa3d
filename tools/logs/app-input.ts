import { SeqsByRun } from '../../panel/engine/seqs-by-run.ts';
import { takePageFacts } from '../../panel/engine/session/page-facts.ts';
import type { Row } from '../../panel/engine/table/row.ts';
import { StreamRows } from '../../panel/engine/table/stream-rows.ts';
import { allCaptured } from '../../panel/engine/write/all-captured.ts';
import type { LogEvent } from '../../runtime/event/log-event.ts';
import type { LinkedApp } from '../link/linked-app.ts';
import { Arrivals } from './arrivals.ts';
import type { Input, Listener } from './input.ts';

const NO_PAGE = 'The link is running, but nothing that uses Logpane is connected to it. Open the app in a browser.';

/** What the running app has stored and logged. With `follows`, also what it logs from now on. */
export async function appInput(app: LinkedApp, listener: Listener, follows = false): Promise<Input> {
  const { session } = app;
  for (const notice of [...(await app.ask({ name: 'sync' })), ...session.problems.values()]) listener.notice(notice);
  if (!session.sources.size && !follows) throw new Error(NO_PAGE);
  if (!session.liveSources().length) listener.notice(NO_PAGE);

  const rows = new StreamRows();
  const rowsOf = (events: readonly LogEvent[]): Row[] => events.map((event) => rows.rowOf(event));
  for (const { state } of session.sources.values())
    for (const [name, intLevel] of state?.levels ?? []) rows.levels.set(name, intLevel);

  async function* batches(): AsyncGenerator<Row[]> {
    const arrivals = follows ? new Arrivals(app) : undefined;
    // An event that comes while the store is being read may be in the store too.
    const stored = new SeqsByRun();
    const progress = { signal: new AbortController().signal, report: listener.progress };
    for await (const events of allCaptured(session.log, session.stores(), progress)) {
      for (const { run, seq } of arrivals ? events : []) stored.of(run).add(seq);
      yield rowsOf(events);
    }
    while (arrivals) yield rowsOf((await arrivals.next()).filter(({ run, seq }) => !stored.of(run).has(seq)));
  }

  return {
    batches: batches(),
    levels: rows.levels,
    readText: app.connection.readText,
    pageFacts() {
      const sources = session.liveSources();
      return {
        ...takePageFacts([]),
        url: sources[0]?.hello.url ?? '',
        browser: sources[0]?.peer.device ?? '',
        sources,
      };
    },
  };
}
