// Firefox's match patterns cannot name a port, so this runs on each port of a recorded host.
// The panel has left a mark in the localStorage of the origin that it means.
import { readStashed, stash } from '../../runtime/storage/stash.ts';
import { record } from '../recording/in-page.ts';
import { MARK_KEY } from '../recording/keys.ts';

const recording = readStashed(MARK_KEY) ? record() : undefined;

if (recording) {
  addEventListener('pagehide', () => {
    // An app may have cleared its localStorage, as at a sign-out.
    if (!recording.isStopped) stash(MARK_KEY, 'true');
    // A message would evict this page from the back/forward cache, and DevTools would then lose hold of the tab.
    recording.hearOthers(false);
  });
  addEventListener('pageshow', ({ persisted }) => {
    if (!persisted) return;
    if (readStashed(MARK_KEY)) recording.hearOthers(true);
    else void recording.stop(false);
  });
}
