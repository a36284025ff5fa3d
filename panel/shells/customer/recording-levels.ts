import { loadEdits, saveEdits } from '../../../runtime/core/edits.ts';
import type { LoggerContext } from '../../../runtime/core/logger-context.ts';
import { setTimedLevel } from '../../../runtime/core/timed-level.ts';
import type { Edit } from '../../../runtime/format/protocol.ts';
import { shared } from '../../../runtime/host/shared.ts';
import { guard } from '../../../runtime/host/status-logger.ts';
import { stashedKeys } from '../../../runtime/storage/stash.ts';
import { findOutlets } from '../page/outlets.ts';
import { hasNoBridge, withPageSession } from '../page/page-session.ts';
import { editsOf, type Recording } from './recording.ts';

const PAST = 0;

/** The contexts and the bridges that have been given the running recording's levels. */
let reached = new WeakSet<object>();
let lastEdit = Promise.resolve();

/** Gives each context of the page, its frames and its workers the edits that `choose` asks for, given those that it has. */
async function editNow(choose: (edits: readonly Edit[]) => Edit[]): Promise<void> {
  for (const context of ([...shared().contexts.values()] as LoggerContext[]).filter(hasNoBridge))
    for (const [logger, , level, until] of choose(context.timed?.edits ?? []))
      setTimedLevel(context, logger, level as string, { until });
  await withPageSession((session) =>
    Promise.all(
      session
        .liveSources()
        .flatMap((source) =>
          choose(source.state?.edits ?? []).map((edit) =>
            guard(`The recording could not change a level of "${source.label}"`, () =>
              source.request({ method: 'edit', edit }),
            ),
          ),
        ),
    ),
  );
}

/** One after the other, so that a quick Stop sees the edits of its Start. */
function editAll(choose: (edits: readonly Edit[]) => Edit[]): Promise<void> {
  const edit = (): Promise<void> => editNow(choose);
  lastEdit = lastEdit.then(edit, edit);
  return lastEdit;
}

/** Sets the levels wherever they are missing. It costs nothing unless a context has appeared, such as a new worker's. */
export async function raiseLevels(recording: Recording): Promise<void> {
  const fresh = [...shared().contexts.values(), ...findOutlets().keys()].filter((each) => !reached.has(each));
  if (!fresh.length) return;
  for (const each of fresh) reached.add(each);
  await editAll((edits) => editsOf(recording).filter((edit) => !edits.map(String).includes(String(edit))));
}

/** Ends the recording's edits and no others. They are told by their end. */
export async function revertLevels({ until }: Recording): Promise<void> {
  reached = new WeakSet();
  // A frame or a context that is not on this page has saved them too.
  for (const entry of stashedKeys('logpane.until:')) {
    const others = (loadEdits(entry) || []).filter((edit) => edit[3] !== until);
    if (others.length) saveEdits(entry, others);
    else localStorage.removeItem(entry);
  }
  await editAll((edits) =>
    edits.filter((edit) => edit[3] === until).map(([logger, setting, level]) => [logger, setting, level, PAST]),
  );
}
