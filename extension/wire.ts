import type { PanelMessage } from '../runtime/format/protocol.ts';

// What passes between the relay and the DevTools page. Both are of one build, so this needs no version.

/** Sent with `chrome.runtime.sendMessage`, which every open DevTools page of the extension hears. */
export type Announcement = { type: 'present'; isRestored: boolean } | { type: 'farewell'; json: string };

/** Over the port, from the relay. `link` numbers the MessagePorts of one document. */
export type FromRelay = { link: number; hello: unknown } | { link: number; message: unknown };

export interface ToRelay {
  link: number;
  message: PanelMessage;
}

/** Asks every frame of a tab to announce itself. */
export const PROBE = 'probe';
