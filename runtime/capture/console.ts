import type { Logger } from '../core/logger.ts';
import { locate } from '../event/location.ts';
import { shared } from '../host/shared.ts';
import { KIND } from '../values/kind.ts';
import { asPrinted, type CaptureOptions, capture } from './capture.ts';
import { logFrom } from './printf.ts';

const LEVELS = {
  trace: 'TRACE',
  debug: 'DEBUG',
  log: 'INFO',
  info: 'INFO',
  dir: 'INFO',
  dirxml: 'INFO',
  table: 'INFO',
  group: 'INFO',
  groupCollapsed: 'INFO',
  warn: 'WARN',
  error: 'ERROR',
  assert: 'ERROR',
} as const;

type Method = keyof typeof LEVELS;
type Print = (...args: unknown[]) => void;

/** The arguments that make up the message of a call. With none there is nothing to log. */
function messageOf(method: Method, args: unknown[]): unknown[] {
  if (method === 'dir' || method === 'table') return args.slice(0, 1);
  if (method !== 'assert') return args;
  const [holds, first, ...rest] = args;
  if (holds) return [];
  return typeof first === 'string' ? [`Assertion failed: ${first}`, ...rest] : ['Assertion failed', ...args.slice(1)];
}

function patchConsole(logger: Logger): () => void {
  const state = shared();
  const methods = console as unknown as Record<Method, Print>;
  const native: Record<Method, Print> = Object.create(console);
  const outer = state.console;
  let isActive = true;
  let isPrinting = false;

  const patches = (Object.keys(LEVELS) as Method[]).map((method) => {
    const original = methods[method];
    // One method can be built on another, as Node's `table` is on `log`.
    function print(...args: unknown[]): void {
      const wasPrinting = isPrinting;
      isPrinting = true;
      try {
        original.apply(console, args);
      } finally {
        isPrinting = wasPrinting;
      }
    }
    function patched(...args: unknown[]): void {
      print(...args);
      // What an appender prints must not come back to it.
      if (!isActive || isPrinting || state.busy) return;
      const message = messageOf(method, args);
      if (!message.length) return;
      const location = logger.route.needsLocation
        ? locate(new Error(), 1, logger.route.configuration.redactor)
        : undefined;
      asPrinted(() => logFrom(location, logger, LEVELS[method], message));
    }
    Object.defineProperty(native, method, { value: print });
    methods[method] = Object.assign(patched, { [KIND]: (original as { [KIND]?: Print })[KIND] ?? original });
    return { method, original, patched };
  });
  state.console = native as unknown as Console;

  return () => {
    isActive = false;
    if (state.console === (native as unknown)) state.console = outer;
    // Where another tool has since wrapped a method, ours stays under it and only passes calls on.
    for (const { method, original, patched } of patches) if (methods[method] === patched) methods[method] = original;
  };
}

/**
 * Makes each `console.log`, `console.warn` and so on an event of the logger `console`. The console prints what it did
 * before, once. Returns a function that undoes this.
 */
export const captureConsole = (options: CaptureOptions = {}): (() => void) =>
  capture('captureConsole', 'console', options, (context, name) => patchConsole(context.getLogger(name)));
