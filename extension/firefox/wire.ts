import type { Listener, Peer } from '../../panel/engine/session/connection.ts';
import type { Registry } from '../recording/registry.ts';
import type { ToRelay } from '../wire.ts';

// What passes between Firefox's DevTools page and its background script, over a port named by the tab's id.

export type ToBackground = ({ type: 'send'; peer: Peer } & ToRelay) | { type: 'probe' } | { type: 'stay-awake' };

/** A call of the DevTools page's listener. */
export type Heard = { [Type in keyof Listener]: { type: Type; args: Parameters<Listener[Type]> } }[keyof Listener];

export type FromBackground = Heard | { type: 'probed'; hasRelay: boolean };

/** Sent by the panel with `chrome.runtime.sendMessage`, and answered with the method's result. */
export interface RegistryCall {
  registry: keyof Registry;
  origin: string;
}
