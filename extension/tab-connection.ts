import type { Connection, Listener, Peer } from '../panel/engine/session/connection.ts';
import { diagnose } from './diagnose.ts';
import { type Announcement, type FromRelay, PROBE, type ToRelay } from './wire.ts';

export interface TabConnection extends Connection {
  /** Asks each frame to announce itself. Resolves with whether any has a relay. */
  probe(): Promise<boolean>;
  close(): void;
}

/** Connects straight to the relay of each frame of a tab: from Chrome's DevTools page, or Firefox's background script. */
export function connectToTab(tabId: number): TabConnection {
  const ports = new Map<string, chrome.runtime.Port>();
  let listener: Listener;

  const probe = (): Promise<boolean> => chrome.tabs.sendMessage(tabId, PROBE).catch(() => false);

  function connect(peer: Peer): void {
    const port = chrome.tabs.connect(tabId, { documentId: peer.document });
    ports.set(peer.document, port);
    port.onMessage.addListener((received: FromRelay) => {
      if ('hello' in received) listener.hello(peer, received.link, received.hello);
      else listener.message(peer, received.link, received.message);
    });
    port.onDisconnect.addListener(() => {
      // Reading the error keeps Chrome from logging it.
      void chrome.runtime.lastError;
      ports.delete(peer.document);
      listener.closed(peer);
    });
  }

  function hear(announcement: Announcement, sender: chrome.runtime.MessageSender): undefined {
    if (sender.tab?.id !== tabId || !sender.documentId) return;
    const peer: Peer = { document: sender.documentId, origin: sender.origin ?? '', isTop: sender.frameId === 0 };
    if (announcement.type === 'farewell') listener.farewell(peer, announcement.json);
    else if (announcement.isRestored || !ports.has(peer.document)) {
      ports.get(peer.document)?.disconnect();
      connect(peer);
    }
  }

  return {
    probe,
    diagnose: () => diagnose(probe),

    listen(given) {
      listener = given;
      chrome.runtime.onMessage.addListener(hear);
      void probe();
    },

    send(peer, link, message) {
      try {
        ports.get(peer.document)?.postMessage({ link, message } satisfies ToRelay);
      } catch {
        // The port has just closed, and onDisconnect follows.
      }
    },

    close() {
      chrome.runtime.onMessage.removeListener(hear);
      for (const port of ports.values()) port.disconnect();
    },
  };
}
