// What travels on the link's sockets, as JSON. A relay runs in the app, the hub in Node, and a client is a command or a panel.
import type { LogEvent } from '../../../runtime/event/log-event.ts';
import type { Edit, PanelMessage } from '../../../runtime/format/protocol.ts';
import type { Peer } from './connection.ts';

export const FEED_PATH = '/@logpane/feed';
export const CLIENT_PATH = '/@logpane/client';

export const EVENTS_PATH = '/@logpane/events';

/** In bytes. The hub closes a socket that sends a longer message. */
export const MAX_MESSAGE = 16_000_000;

/** The request for a script or a source map of the app. The relay answers it, and not the runtime. */
export interface ScriptRequest {
  method: 'script';
  url: string;
}

export type FromRelay = { link: number; hello: unknown; isTop: boolean } | { link: number; message: unknown };

export type ToRelay = { link: number; message: PanelMessage } | { edits: Edit[] };

export type Command =
  /** Is answered when each source has sent all that it has logged. */
  | { name: 'sync' }
  /** Sets a level in each source, and in those that connect later. Null ends that edit. */
  | { name: 'level'; logger: string; level: string | null; until?: number | undefined; endsWithClient?: boolean }
  | { name: 'script'; url: string };

export type FromClient = { link: number; message: PanelMessage } | { id: number; command: Command };

export type ToClient =
  | { link: number; peer: Peer; hello: unknown }
  | { link: number; message: unknown }
  /** The answer to a command. Its value is the command's own, and `notices` are for the user. */
  | { id: number; value?: unknown; notices?: string[]; error?: string };

/** A line of what `logpane view` sends for the files that it follows. */
export type FromFiles =
  | { file: string; events: LogEvent[]; pageFacts?: string | undefined }
  | { map: string; text: string }
  | { notice: string };

/** As much of a WebSocket as a browser's and that of `ws` have in common. */
export interface Socket {
  readonly readyState: number;
  send(text: string): void;
  close(): void;
  addEventListener(type: 'open' | 'close' | 'error', listener: () => void): void;
  addEventListener(type: 'message', listener: (event: { data: unknown }) => void): void;
}

export const isOpen = (socket: Socket | undefined): socket is Socket => socket?.readyState === 1;
