// pino has no public way to read a logger's options, or to see its calls, once it is made.
import { report } from '../host/status-logger.ts';
import { fail } from '../values/fail.ts';
import { isObject } from '../values/kind.ts';
import { pin, type Undo } from './capture.ts';

/** What is needed of the logger that `pino()` returns in a browser. */
export interface Pino {
  level: string;
  levels: { values: Record<string, number> };
  bindings?(): Record<string, unknown>;
}

export type Fields = Record<string, unknown>;
type Method = (this: unknown, ...args: unknown[]) => unknown;
type Internals = Pino & Record<PropertyKey, unknown>;

/** What pino has made of its options. */
export interface Settings {
  messageKey?: string;
  formatters?: { log?(fields: Fields): Fields };
  redactFn?: ((fields: Fields) => Fields) | null;
  transmit?: { level?: string };
}

export interface Listener {
  wants(logger: Pino, method: string): boolean;
  /** `args` are the logger's bindings, and then the call's own arguments. */
  hear(logger: Pino, method: string, args: unknown[]): void;
}

/** By root logger. A child keeps its hooks, and so finds here whoever is listening now. */
const listeners: WeakMap<Pino, Listener> = /* @__PURE__ */ new WeakMap();

/** Set while pino rebuilds a logger's methods for a new level. */
let isRebuilding = false;

/**
 * The settings leave pino's closure in one place: `logger.child()` hands them to a function's `call`. So `call` is
 * replaced for that one step, in which no code of the app's runs and no child is made.
 */
function settingsOf(logger: Pino): Settings {
  const { call } = Function.prototype;
  let settings: Settings = {};
  function watch(this: Method, self: unknown, ...args: unknown[]): unknown {
    if (!(isObject(args[0]) && 'onChild' in args[0])) return Reflect.apply(this, self, args);
    settings = args[0] as Settings;
    return self;
  }
  if (!Reflect.set(Function.prototype, 'call', watch)) {
    report("The page has frozen Function.prototype, so pino's redact cannot be read. Give its keys to configure()");
    return settings;
  }
  try {
    (logger as unknown as { child: Method }).child({});
  } finally {
    Function.prototype.call = call;
  }
  return settings;
}

/** Makes a logger and its children to come give pino the level `lowest` while it rebuilds, so that it skips no method. */
function hookLevel(root: Pino, logger: Pino, level: string, lowest: string): void {
  Object.defineProperty(logger, '_level', {
    configurable: true,
    enumerable: true,
    get: () => (isRebuilding ? lowest : level),
    set(this: Pino, next: string): void {
      if (this === logger) level = next;
      else hookLevel(root, this, next, lowest);
      isRebuilding = listeners.has(root);
    },
  });
}

/**
 * Tells the listener of every call, at any level, before pino changes its arguments. The app's `write` and `transmit` go
 * on as before, at pino's own level, and only pino's printing to the console stops.
 */
export function listenTo(pino: Pino, listenerOf: (settings: Settings) => Listener): Undo {
  const root = pino as Internals;
  const slot = Object.getOwnPropertySymbols(root ?? {}).find(({ description }) => description === 'pino.logFuncs');
  if (!slot) fail('It takes the logger that pino() returns in a browser');
  const settings = settingsOf(root);
  const { values } = root.levels;
  const methods = Object.keys(values);
  const numberOf = (level?: string): number => values[level as string] ?? Number.POSITIVE_INFINITY;
  const lowest = methods.reduce((low, method) => (numberOf(method) < numberOf(low) ? method : low));
  // Where the level of `transmit` cannot be read, every call goes on to pino, which knows it.
  const transmitLevel = '_logEvent' in root && !settings.transmit ? lowest : settings.transmit?.level;
  const sinks = root[slot] as Record<string, Method>;
  const output = Object.getPrototypeOf(root);
  const quietSinks: Record<string, Method> = {};
  for (const method of methods) {
    const isPrinting = output === console || !output[method];
    quietSinks[method] = function sink(...args) {
      if (!(isPrinting && listeners.has(root))) sinks[method]?.apply(this, args);
    };
  }

  /** pino first sets a method to its sink, and next to the finished method. That one is wrapped as it arrives. */
  function wrapNext(logger: Pino, method: string): void {
    function set(finished: Method): void {
      function wrapped(this: unknown, ...args: unknown[]): void {
        listeners.get(root)?.hear(logger, method, args);
        if (numberOf(method) >= Math.min(numberOf(logger.level), numberOf(transmitLevel))) finished.apply(this, args);
      }
      Object.defineProperty(logger, method, { value: wrapped, writable: true });
      if (method === methods.at(-1)) isRebuilding = false;
    }
    Object.defineProperty(logger, method, { set });
  }

  const { level, isLevelEnabled } = root;
  listeners.set(root, listenerOf(settings));
  hookLevel(root, root, level, lowest);
  Object.defineProperty(root, slot, {
    get(this: Internals): unknown {
      for (const method of methods) if (this[method] === quietSinks[method]) wrapNext(this, method);
      return quietSinks;
    },
  });
  function isEnabled(this: Pino, method: string): unknown {
    return (
      (isLevelEnabled as Method)?.call(this, method) || (method in values && listeners.get(root)?.wants(this, method))
    );
  }
  const unpin = pin(root, 'isLevelEnabled', () => isEnabled);
  // This rebuilds the methods.
  root.level = level;

  return () => {
    const last = root.level;
    listeners.delete(root);
    unpin();
    Object.defineProperty(root, slot, { value: sinks, writable: true });
    Object.defineProperty(root, '_level', { value: last, writable: true });
    root.level = last;
  };
}
