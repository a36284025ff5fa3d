import type { Logger } from '../core/logger.ts';
import { fail } from '../values/fail.ts';
import { type CaptureOptions, capture, nameUnder, pin, type Undo } from './capture.ts';
import { logPrintf } from './printf.ts';

interface Namespace {
  readonly namespace: string;
  log?: unknown;
}

interface Debug {
  enabled(namespace: string): boolean;
  formatArgs(this: Namespace, args: unknown[]): void;
}

/**
 * Logs the lines of the package `debug` at DEBUG: the namespace `shop:cart` becomes the logger `shop.cart`. Logpane's
 * level decides, and `enable()` only what a namespace's own `log` gets. Returns a function that undoes this.
 */
export function captureDebug(createDebug: (namespace: string) => unknown, options: CaptureOptions = {}): Undo {
  return capture(
    'captureDebug',
    '',
    options,
    (context, parent) => {
      if (typeof createDebug !== 'function' || !('formatArgs' in createDebug)) fail("It takes debug's default export");
      const loggerOf = (namespace: string): Logger =>
        context.getLogger(nameUnder(parent, namespace.replaceAll(':', '.')));
      const theirs = { ...(createDebug as unknown as Debug) };
      /** The namespace that was last asked for, if only Logpane wants its line. */
      let unwanted: string | undefined;
      function enabled(namespace: string): boolean {
        unwanted = theirs.enabled(namespace) ? undefined : namespace;
        return unwanted === undefined || loggerOf(namespace).isEnabled('DEBUG');
      }
      // Every line passes here. Then it goes to the namespace's own `log`, if there is one.
      function formatArgs(this: Namespace, args: unknown[]): void {
        const { namespace, log } = this;
        const isWanted = namespace !== unwanted;
        unwanted = undefined;
        // `debug` puts `%O` before a first argument that is no text.
        logPrintf(loggerOf(namespace), 'DEBUG', args[0] === '%O' ? args.slice(1) : args);
        if (!log) return;
        if (isWanted) theirs.formatArgs.call(this, args);
        // It may send lines to a server, so it sits out one that `enable()` has not asked for.
        else this.log = () => Object.assign(this, { log });
      }
      const undos = [
        pin(createDebug, 'log', () => () => {}),
        pin(createDebug, 'formatArgs', () => formatArgs),
        // It would turn an Error into its stack.
        pin(createDebug, 'coerce', () => (value: unknown) => value),
        pin(createDebug, 'enabled', () => enabled),
        // Each namespace remembers whether it is enabled until this differs.
        pin(createDebug, 'namespaces', () => []),
      ];
      return () => {
        for (const undo of undos) undo();
      };
    },
    createDebug,
  );
}
