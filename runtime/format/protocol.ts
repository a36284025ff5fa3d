import type { Cursor } from './chunk.ts';

/** Changes only when an older panel could not understand the runtime. A panel serves every version from 1 to its own. */
export const PROTOCOL_VERSION = 2;

/** The DOM event that carries a `Farewell`, as JSON. A message would not be delivered once the page is leaving. */
export const FAREWELL_EVENT = 'logpane:farewell';

/** Introduces one LoggerContext of one frame or worker. Every version keeps this shape, so that a mismatch can be told. */
export interface Hello {
  protocol: number;
  id: string;
  run: string;
  thread: string;
  context: string;
  /** Origin and path. */
  url: string;
}

/** The one `postMessage` that the runtime sends. It comes with the MessagePort for all later traffic. */
export interface Offer {
  logpane: Hello;
}

/** A pack, or in version 1 JSON lines. `from` counts the events that the bridge got before these, so the panel can tell a gap or a repeat. */
export interface EventBatch {
  type: 'events';
  from: number;
  count: number;
  text: string;
}

/** What the panel may not have received when the page left. */
export interface Farewell {
  hello: Hello;
  batches: EventBatch[];
}

export interface RefState {
  appender: string;
  level?: string | undefined;
  /** The filters' labels. */
  filters: string[];
}

export interface LoggerConfigState {
  name: string;
  level?: string | undefined;
  additivity: boolean;
  includeLocation?: boolean | undefined;
  refs: RefState[];
  filters: string[];
}

export interface AppenderState {
  name: string;
  type?: string | undefined;
  filters: string[];
  /** The name of its database. */
  store?: string | undefined;
}

/**
 * `level` takes a level or null, to inherit. `additivity` and `appender:<name>` take a flag. An edit with `until`, in
 * milliseconds since 1970, holds across reloads and ends then. A time in the past ends that setting's timed edit.
 */
export type Edit = [logger: string, setting: string, value: string | boolean | null, until?: number | undefined];

/** A logging call in the app's source. */
export type KnownCall = [logger: string, level: string, template: string, line: number];

export interface ContextState {
  levels: [name: string, intLevel: number][];
  filters: string[];
  appenders: AppenderState[];
  /** As they are in force, with the edits applied. */
  configs: LoggerConfigState[];
  /** Of two edits of one setting, the later is in force. */
  edits: Edit[];
  /** Whether the edits with no end are saved. Null where they cannot be, as in a worker. */
  keep: boolean | null;
  status: { message: string; count: number }[];
  /** The redaction rules. The runtimes of the first two releases send neither this nor `erased`. */
  redact?: (string | [source: string, flags: string])[] | undefined;
  /** How often the backlog has been erased, and the number of the first event after the last time. */
  erased?: [times: number, from: number] | undefined;
  /** For each module that has loaded, its `KnownCall`s as JSON. The build plugin registers them, in development only. */
  calls?: Record<string, string> | undefined;
  /** Whether an edit may have `until`. The first two releases would take such an edit, and never end it. */
  canExpire?: boolean | undefined;
}

export type PageMessage =
  | EventBatch
  | { type: 'state'; state: ContextState }
  | { type: 'loggers'; names: string[] }
  | { type: 'reply'; id: number; value?: unknown; error?: string }
  | { type: 'end' };

export type Request =
  | { method: 'edit'; edit: Edit }
  /** Without a logger, every edit is reverted. */
  | { method: 'revert'; logger?: string }
  | { method: 'keep'; keep: boolean }
  /** Nothing else tells that a worker has ended. */
  | { method: 'ping' }
  | { method: 'read'; appender: string; after?: Cursor }
  | { method: 'measure'; appender: string }
  | { method: 'erase'; appender: string };

export type PanelMessage =
  /** Asks for the state, and for the events from the one numbered `from` on. */
  | { type: 'open'; from: number }
  | { type: 'ack'; next: number }
  | { type: 'close' }
  | { type: 'request'; id: number; request: Request };
