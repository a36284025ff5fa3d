import type { Silence } from '../panel/engine/session/connection.ts';
import { evaluate } from './evaluate.ts';
import { STOP_KEY } from './recording/keys.ts';

/** What a stopped recording has left in the page is no runtime of the app's. */
const HAS_RUNTIME = `Symbol.for('logpane') in globalThis && !(Symbol.for('${STOP_KEY}') in globalThis)`;

/** In the DevTools page: why nothing is heard. `probe` resolves with whether a relay answered. */
export async function diagnose(probe: () => Promise<boolean>): Promise<Silence> {
  if (!chrome.runtime?.id) return 'extension-updated';
  if (!(await probe())) return 'no-relay';
  return (await evaluate(HAS_RUNTIME)) ? 'no-bridge' : 'no-runtime';
}
