import type { Redactor } from '../values/redact.ts';
import { now } from './clock.ts';

/** One of Logpane's own troubles. */
export interface StatusData {
  readonly message: string;
  /** When it first happened, in milliseconds since 1970. */
  readonly time: number;
  /** How often it has happened. */
  count: number;
}

/**
 * The state of one page or worker. Every copy of the package there uses the same object, whatever its version,
 * so a field is never removed or given another meaning.
 */
export interface Shared {
  /** Starts with the time of Logpane's first use, in base 36. */
  readonly run: string;
  readonly thread: string;
  seq: number;
  /** The LoggerContexts, by name. */
  readonly contexts: Map<string, { configuration: { redactor: Redactor | undefined } }>;
  readonly status: Map<string, StatusData>;
  /** Named singletons of optional parts; see `sharedMap`. */
  readonly maps: Record<string, Map<unknown, unknown>>;
  /** Set while an event is being delivered. */
  busy: boolean;
  /** Calls made meanwhile, by an appender or a getter for example. */
  readonly deferred: (() => void)[];
  /** The ThreadContext. Replaced, never changed, so an event can hold on to it. `run()` makes both accessors. */
  contextMap?: Record<string, unknown> | undefined;
  contextStack?: readonly string[] | undefined;
  /** The methods that `captureConsole` has replaced, for the copies of version 1. */
  console?: Console | undefined;
  /** Set around the logging of something that the browser has printed itself. */
  printed?: boolean;
  /** Set while Logpane itself calls `fetch` or another function of the page; see `callPage`. */
  calling?: boolean | undefined;
  onStatus?: () => void;
  /** Set by the link to the terminal. It gives the edits to lay over each new configuration. */
  linkEdits?: () => [logger: string, setting: string, value: string | boolean | null, until?: number | undefined][];
}

let state: Shared | undefined;

function threadName(): string {
  const { window, name } = globalThis as { window?: Window; name?: string };
  if (window) return window.top === window ? 'main' : name || 'frame';
  if (!('importScripts' in globalThis)) return 'main';
  return name || ('clients' in globalThis ? 'service-worker' : 'worker');
}

function findOrCreate(): Shared {
  const slots = globalThis as unknown as Record<symbol, Shared>;
  const key = Symbol.for('logpane');
  slots[key] ??= {
    run: `${now().toString(36)}-${Math.random().toString(36).slice(2, 10)}`,
    thread: threadName(),
    seq: 0,
    contexts: new Map(),
    status: new Map(),
    maps: {},
    busy: false,
    deferred: [],
  };
  return slots[key];
}

/** Created on first use, so that importing the package has no effect. */
export function shared(): Shared {
  state ??= findOrCreate();
  return state;
}

/** A Map that all copies of the package share under this name. */
export function sharedMap<Key, Value>(name: string): Map<Key, Value> {
  const { maps } = shared();
  maps[name] ??= new Map();
  return maps[name] as Map<Key, Value>;
}
