import type { Connection, Listener, Peer } from '../../panel/engine/session/connection.ts';
import { diagnose } from '../diagnose.ts';
import type { FromBackground, ToBackground } from './wire.ts';

/** Firefox suspends a background script that has had no message for 30 s, whatever ports it holds. */
const AWAKE_INTERVAL = 10_000;
const RECONNECT_DELAY = 100;

/** Connects to a tab by way of the background script. If that is suspended, it is woken, and each source goes on where it was. */
export function connectThroughBackground(tabId: number): Connection {
  const peers = new Map<string, Peer>();
  /** Those who wait for the answer to a probe. */
  const probes: ((hasRelay: boolean) => void)[] = [];
  let port: chrome.runtime.Port;

  function tell(message: ToBackground): void {
    try {
      port.postMessage(message);
    } catch {
      // It is between two ports.
    }
  }

  function connect(listener: Listener): void {
    port = chrome.runtime.connect({ name: String(tabId) });
    port.onMessage.addListener((received: FromBackground) => {
      if (received.type === 'probed') {
        for (const resolve of probes.splice(0)) resolve(received.hasRelay);
        return;
      }
      const [peer] = received.args;
      if (received.type === 'hello') peers.set(peer.document, peer);
      if (received.type === 'closed') peers.delete(peer.document);
      Reflect.apply(listener[received.type], listener, received.args);
    });
    port.onDisconnect.addListener(() => {
      for (const peer of peers.values()) listener.closed(peer);
      peers.clear();
      setTimeout(() => connect(listener), RECONNECT_DELAY);
    });
    if (probes.length) tell({ type: 'probe' });
  }

  const probe = (): Promise<boolean> =>
    new Promise((resolve) => {
      probes.push(resolve);
      tell({ type: 'probe' });
    });

  return {
    listen(listener) {
      connect(listener);
      setInterval(() => tell({ type: 'stay-awake' }), AWAKE_INTERVAL);
    },
    send: (peer, link, message) => tell({ type: 'send', peer, link, message }),
    diagnose: () => diagnose(probe),
  };
}
