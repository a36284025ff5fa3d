// The script that the link serves to a page or a worker.
import type { Edit } from '../../../runtime/format/protocol.ts';
import { callPage } from '../../../runtime/host/call-page.ts';
import { outsideZone } from '../../../runtime/host/frameworks.ts';
import { shared } from '../../../runtime/host/shared.ts';
import { later, listen } from '../../../runtime/host/timers.ts';
import { Relay } from './relay.ts';

const REORDER_INTERVAL = 250;

/** A stack is logged text, so it must not make the page send a request to another site. */
async function readScript(url: string): Promise<string> {
  const response = await callPage(() => fetch(url, { mode: 'same-origin' }));
  if (!response.ok) throw new Error(response.statusText);
  return response.text();
}

/** Links this page or worker to the hub at an address. A second copy of the script does nothing. */
export function start(address: string, edits: Edit[]): void {
  if (shared().linkEdits) return;
  const relay = new Relay(
    {
      openSocket() {
        try {
          return new WebSocket(address.replace(/^http/, 'ws'));
        } catch {
          // Some browsers throw where a policy forbids the socket, and say why in the console.
          return undefined;
        }
      },
      // The browser prints each failure in the console, so they become rare.
      retryDelay: (failures) => Math.min(500 * 1.3 ** failures, 30_000),
      readScript,
    },
    edits,
  );
  const leave = (): void => relay.leave();
  // The app's own listeners may log, so this one keeps moving behind them.
  function listenLast(): void {
    removeEventListener('pagehide', leave);
    addEventListener('pagehide', leave);
    later(listenLast, REORDER_INTERVAL);
  }
  if (globalThis.window) outsideZone(listenLast);
  listen('pageshow', ({ persisted }: PageTransitionEvent) => persisted && relay.connect());
  void relay.connect();
}
