import type { SiteRecorder } from '../../panel/engine/session/connection.ts';
import { evaluate } from '../evaluate.ts';
import { STOP_KEY } from './keys.ts';
import type { Registry } from './registry.ts';

const STOP = `globalThis[Symbol.for('${STOP_KEY}')]`;
const POLL_INTERVAL = 50;
const STOP_TIME = 10_000;

/** Ends the recording in the open pages. `evaluate` cannot wait for a promise, so the outcome is left on the function. */
async function stopInPage(erases: boolean): Promise<void> {
  const stop = `(stop) => stop(${erases}).then(() => 'done', String).then((outcome) => (stop.outcome = outcome))`;
  await evaluate(`void (${stop})(${STOP})`);
  for (let waited = 0; waited < STOP_TIME; waited += POLL_INTERVAL) {
    const outcome = await evaluate<string>(`${STOP} ? ${STOP}.outcome : 'The page was not being recorded.'`);
    if (outcome === 'done' || (outcome && !erases)) return;
    if (outcome) throw new Error(`The recording has ended, but what it stored may remain. ${outcome}`);
    await new Promise((resolve) => setTimeout(resolve, POLL_INTERVAL));
  }
  throw new Error('The page has not answered. Close the other tabs of this site, and reload.');
}

/** Records the site of the inspected tab. */
export const siteRecorder = (registry: Registry): SiteRecorder => ({
  async site() {
    // Unlike `origin`, a page cannot replace this.
    const origin = await evaluate<string>('location.origin');
    return origin && /^https?:/.test(origin) ? { origin, isRecorded: await registry.has(origin) } : undefined;
  },
  async start(origin) {
    await registry.add(origin);
    chrome.devtools.inspectedWindow.reload({});
  },
  async stop(origin, erases) {
    await registry.remove(origin);
    await stopInPage(erases);
  },
});
