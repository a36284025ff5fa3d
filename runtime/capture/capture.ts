import { getContext } from '../core/log-manager.ts';
import type { LoggerContext } from '../core/logger-context.ts';
import { checkKeys } from '../core/options.ts';
import type { SourceLocation } from '../event/log-event.ts';
import { shared, sharedMap } from '../host/shared.ts';
import { report } from '../host/status-logger.ts';
import { fail } from '../values/fail.ts';
import { KIND } from '../values/kind.ts';

/** The options of the functions that capture. */
export interface CaptureOptions {
  /** The name to log under. For a library, its loggers' names go under this one. */
  logger?: string;
  /** Default: the default context. */
  context?: LoggerContext;
}

export type Undo = () => void;

/** This copy's captures, by their targets. */
const own: Map<unknown, Undo> = /* @__PURE__ */ new Map();

/**
 * Of the copies of the package that want one capture, the last to ask runs it, so that no line comes twice. When that
 * one undoes it, the one before takes over.
 */
function takeTurn(key: unknown, start: () => Undo): Undo {
  // Earlier releases end what they find here, and leave their own.
  const running = sharedMap<unknown, Undo>('captures');
  const queues = sharedMap<unknown, (() => void)[]>('captureQueues');
  let end: Undo | undefined;
  function begin(): void {
    running.get(key)?.();
    const stop = start();
    end = (): void => {
      running.delete(key);
      stop();
    };
    running.set(key, end);
  }
  begin();
  queues.set(key, [...(queues.get(key) ?? []), begin]);
  return () => {
    const waiting = queues.get(key)?.filter((each) => each !== begin) ?? [];
    if (waiting.length) queues.set(key, waiting);
    else queues.delete(key);
    if (running.get(key) !== end) return;
    end?.();
    waiting.at(-1)?.();
  };
}

/** Starts a capture in the place of this copy's earlier one of its target, so that a hot reload duplicates nothing. */
export function capture(
  method: string,
  defaultLogger: string,
  options: CaptureOptions,
  start: (context: LoggerContext, logger: string) => Undo,
  target: unknown = method,
): Undo {
  try {
    checkKeys(options, 'logger context');
    const { logger = defaultLogger, context = getContext() } = options;
    if (typeof logger !== 'string') fail("logger is a logger's name");
    if (typeof context?.getLogger !== 'function') fail('context is a LoggerContext');
    own.get(target)?.();
    // What happens in the page can go to several contexts at once. A library's object has room for one capture.
    const key = target === method && context.name !== 'default' ? `${method} ${context.name}` : target;
    const stop = takeTurn(key, () => start(context, logger));
    const undo = (): void => {
      if (own.get(target) !== undo) return;
      own.delete(target);
      stop();
    };
    own.set(target, undo);
    return undo;
  } catch (thrown) {
    report(`${method}() changed nothing`, thrown);
    return () => {};
  }
}

/** Logs something that the browser shows in the console itself, so that the console appender leaves it out. */
export function asPrinted(log: () => void): void {
  const state = shared();
  const before = state.printed;
  state.printed = true;
  try {
    log();
  } catch (thrown) {
    report('Something captured could not be logged', thrown);
  } finally {
    state.printed = before;
  }
}

/** The arguments that give a logging call this location, if there is one. */
export const at = (location: SourceLocation | undefined): object[] =>
  location ? [{ [KIND]: 'location', ...location }] : [];

/** The name of a library's logger, under the name that the options give. */
export const nameUnder = (parent: string, name: string): string =>
  parent && name ? `${parent}.${name}` : parent || name;

/** Makes a property give what `get` does, whatever is assigned to it. Undoing leaves what was last assigned. */
export function pin(object: object, key: string, get: () => unknown): Undo {
  let assigned = (object as Record<string, unknown>)[key];
  const set = (value: unknown): void => {
    assigned = value;
  };
  Object.defineProperty(object, key, { get, set, configurable: true, enumerable: true });
  return () => void Object.defineProperty(object, key, { value: assigned, writable: true });
}
