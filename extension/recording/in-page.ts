// What "Record this site" runs in the page's own world, before the page's scripts.
import { configure, eraseLogs, flush, getContext } from '../../runtime/index.ts';
import { startCapturing } from '../../runtime/start-capturing.ts';
import { stashedKeys, unstash } from '../../runtime/storage/stash.ts';
import { STOP_KEY } from './keys.ts';

/** The store of a frame under another site is kept apart from that of its origin, where Stop could not erase it. */
function isUnderOwnOrigin(): boolean {
  try {
    return top?.location.origin === location.origin;
  } catch {
    return false;
  }
}

/** The recording of one page. */
export interface PageRecording {
  readonly isStopped: boolean;
  /** Without erasing, the store and the bridge stay, so that the panel can still export. */
  stop(erases: boolean): Promise<void>;
  /** Starts or ceases to hear of a Stop in the origin's other pages. */
  hearOthers(hears: boolean): void;
}

/** Records until the function under `STOP_KEY` is called in any page of this origin. */
export function record(): PageRecording | undefined {
  const key = Symbol.for(STOP_KEY);
  if (key in globalThis || !isUnderOwnOrigin()) return undefined;
  const undos = startCapturing();
  const { configuration } = getContext();
  // The site may have taken up Logpane itself since. Then the configuration and the store are not ours to end.
  const isOurs = (): boolean => getContext().configuration === configuration;
  let others: BroadcastChannel | undefined;

  const recording = {
    isStopped: false,
    async stop(erases: boolean): Promise<void> {
      recording.isStopped = true;
      for (const undo of undos) undo();
      if (!erases || !isOurs()) return;
      await eraseLogs({ everything: true });
      configure({});
      await flush();
    },
    hearOthers(hears: boolean): void {
      others?.close();
      others = hears ? new BroadcastChannel(STOP_KEY) : undefined;
      others?.addEventListener('message', ({ data }) => void recording.stop(data === true));
    },
  };

  async function stopEverywhere(erases: boolean): Promise<void> {
    const wasOurs = isOurs();
    others?.postMessage(erases);
    await recording.stop(erases);
    if (!erases) return;
    if (!wasOurs) throw new Error('The page uses Logpane itself, so the store is its own.');
    // The empty database stays. To delete it would evict cached pages, which Firefox's DevTools does not survive.
    for (const name of stashedKeys('logpane.')) unstash(name);
  }

  Object.defineProperty(globalThis, key, { value: stopEverywhere });
  recording.hearOthers(true);
  return recording;
}
