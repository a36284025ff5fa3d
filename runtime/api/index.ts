// `logpane/api`, for libraries. It imports only types, and finds the app's Logpane through the page's globals.
import type { Logger } from '../core/logger.ts';
import type { LoggerContext } from '../core/logger-context.ts';
import type { Waiting } from '../core/waiting.ts';

export type { Logger, LogMethod } from '../core/logger.ts';
export type { Level } from '../event/level.ts';

const MAX_HELD = 100;
/** Later names work too, but join the tree only at their first call. */
const MAX_NAMES = 1000;

const METHODS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'log', 'isEnabled', 'with', 'child'] as const;

type Method = (...args: unknown[]) => unknown;
type Methods = Record<(typeof METHODS)[number], Method>;
type Find = (context: LoggerContext) => Logger;

const RUNTIME: unique symbol = /* @__PURE__ */ Symbol.for('logpane');
const WAITING: unique symbol = /* @__PURE__ */ Symbol.for('logpane.waiting');

const page = globalThis as { [RUNTIME]?: { contexts: Map<string, LoggerContext> }; [WAITING]?: Waiting[] };
const named: Map<string | undefined, Logger> = /* @__PURE__ */ new Map();
let calls = 0;

function wait(action: (context: LoggerContext) => unknown, time: number = Date.now()): void {
  function run(): void {
    const context = configured();
    if (context) action(context);
    else wait(action, time);
  }
  page[WAITING] ??= [];
  page[WAITING].push([time, run]);
}

/** The default context, once the app has configured it. */
function configured(): LoggerContext | undefined {
  const context = page[RUNTIME]?.contexts.get('default');
  // The first release's loggers lack a method, so a library could not use them safely.
  if (!context || context.configuration.hold || !context.getLogger('').child) return undefined;
  // The second release does not know of what waits for them.
  for (const [, action] of page[WAITING]?.splice(0) ?? []) action();
  return context;
}

function hold(call: (context: LoggerContext) => unknown): void {
  if (++calls <= MAX_HELD) wait(call);
  if (calls === MAX_HELD + 1)
    wait((context) =>
      context.getLogger('logpane').warn('{} calls of logpane/api before configure() were dropped', calls - MAX_HELD),
    );
}

const isBelowInfo = (level: unknown): boolean => typeof level === 'string' && /^(trace|debug)$/i.test(level);

/** Stands in for the logger that `find` gives, and takes that logger's own methods as soon as there is one. */
function standIn(name: string, find: Find): Logger {
  const logger = { name } as unknown as Methods;
  let real: Methods | undefined;

  function join(context: LoggerContext): Methods {
    real ??= find(context) as unknown as Methods;
    // A level's method is the logger's own and needs no `this`. Bound, a disabled call could not be inlined.
    for (const method of METHODS) logger[method] = Object.hasOwn(real, method) ? real[method] : real[method].bind(real);
    return real;
  }

  for (const method of METHODS)
    logger[method] = (...args) => {
      const context = !real && configured();
      const call = (joined: LoggerContext): unknown => join(joined)[method](...args);
      if (real) return real[method](...args);
      if (context) return call(context);
      const [first] = args;
      if (method === 'isEnabled') return !isBelowInfo(first) && calls < MAX_HELD;
      if (method === 'with' || method === 'child')
        return standIn(typeof first === 'string' ? `${name && `${name}.`}${first}` : name, call as Find);
      if (!isBelowInfo(method === 'log' ? first : method)) hold(call);
      return undefined;
    };
  return logger as unknown as Logger;
}

/**
 * The logger of this name in the app's Logpane. Until the app configures one, it prints nothing, and holds the first 100
 * calls of INFO and above.
 */
export function getLogger(name?: string): Logger {
  const find: Find = (context) => context.getLogger(name);
  const context = configured();
  if (context) return find(context);
  const logger = named.get(name) ?? standIn(name ?? '', find);
  if (!named.has(name) && named.size < MAX_NAMES) {
    named.set(name, logger);
    // Any call joins it to the tree.
    wait(() => logger.isEnabled('INFO'));
  }
  return logger;
}
