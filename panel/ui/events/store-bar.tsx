import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { dateAndClock, plural, size } from '../../engine/format.ts';
import type { Session } from '../../engine/session/session.ts';
import { Button, IconButton, Select } from '../controls.tsx';
import { usePanel } from '../use-panel.ts';

const ALL_RUNS = '\n';
const MAX_LISTED = 1000;

/** The page's store: its size, its runs, and the way to erase it. */
export function StoreBar({ session, bytes }: { session: Session; bytes: number }): VNode {
  const { stream, archive } = usePanel();
  const [isAsking, setAsking] = useState(false);
  const log = stream.log.value;
  const runs = useMemo(
    () => [...new Map([...log.origins.values()].map((origin) => [origin.run, origin])).values()].reverse(),
    [log],
  );
  const options = runs
    .slice(0, MAX_LISTED)
    .map(({ run, thread, earliest }) => [run, `${dateAndClock(earliest).slice(0, -4)} ${thread}`] as const);

  function erase(): void {
    setAsking(false);
    void archive.eraseStore(session);
  }

  // The question has a row of its own under the button, where the second half of a double tap cannot answer it.
  return (
    <>
      <div class="bar single">
        <Select
          label="Run"
          value={stream.filters.run.value ?? ALL_RUNS}
          options={[[ALL_RUNS, `All of ${plural(runs.length, 'run')}`], ...options]}
          onChange={(run) => (stream.filters.run.value = run === ALL_RUNS ? undefined : run)}
        />
        <span class="muted grow clipped">{size(bytes)} stored</span>
        <IconButton icon="refresh" label="Read the store again" onClick={() => archive.openStore(session)} />
        <Button onClick={() => setAsking(true)}>Erase…</Button>
      </div>
      {isAsking && (
        <div class="notice warn" role="alert">
          This erases the site's events everywhere in this browser: in the store, in this panel, in log files, and those
          not yet sent to a server.
          <div class="answers">
            <Button onClick={() => setAsking(false)}>Keep it</Button>
            <Button kind="danger" onClick={erase}>
              Erase for good
            </Button>
          </div>
        </div>
      )}
    </>
  );
}
