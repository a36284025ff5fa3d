import type { Lookup } from '../../runtime/core/appender.ts';
import { fail } from '../../runtime/values/fail.ts';

export type StripLevel = 'DEBUG' | 'INFO' | 'WARN' | 'ERROR' | 'FATAL';

/** The options of the build plugin, the same for every bundler. */
export interface LogpaneOptions {
  /** Gives the name for `getLogger()` in a module, from a path such as `src/cart/checkout.ts`. Default: `cart.checkout`. */
  name?(file: string): string;
  /** Whether each call gets its file, line and function. Default: true. */
  location?: boolean;
  /** Removes less severe calls from a production build, with their arguments. Default: none is removed. */
  stripBelow?: StripLevel | Lowercase<StripLevel>;
  /** For the `${prefix:key}` of an imported configuration file. They are asked during the build. */
  lookups?: Record<string, Lookup>;
}

/** The options of the plugin for Vite. */
export interface ViteOptions extends LogpaneOptions {
  /** Links the dev server's pages to the command `logpane`. A build gets nothing of it. Default: false. */
  link?: boolean | undefined;
}

const OPTIONS = ['name', 'location', 'stripBelow', 'lookups', 'link'];
const STRIP_LEVELS = ['DEBUG', 'INFO', 'WARN', 'ERROR', 'FATAL'];

function findMistake(options: LogpaneOptions): string | undefined {
  if (typeof options !== 'object' || !options) return `The options are an object, not "${options}"`;
  const { name, location = true, stripBelow = 'DEBUG', lookups = {} } = options;
  if ((options as ViteOptions).link !== undefined)
    return 'Only the plugin for Vite has link. With this bundler, run "logpane serve"';
  const unknown = Object.keys(options).find((key) => !OPTIONS.includes(key));
  if (unknown) return `Unknown option "${unknown}". Known: ${OPTIONS.join(', ')}`;
  if (name !== undefined && typeof name !== 'function')
    return "name is a function from a module's path to a logger's name";
  if (typeof location !== 'boolean') return `location is true or false, not "${location}"`;
  if (!STRIP_LEVELS.includes(String(stripBelow).toUpperCase()))
    return `stripBelow is one of ${STRIP_LEVELS.join(', ')}, not "${stripBelow}"`;
  if (!lookups || typeof lookups !== 'object' || Object.values(lookups).some((lookup) => typeof lookup !== 'function'))
    return 'lookups holds functions, as in { sys: sysLookup(process.env) }';
  return undefined;
}

/** Throws on a mistake. `entry` is the last part of the entry point, such as `vite`. */
export function checkOptions(entry: string, options: LogpaneOptions): void {
  const mistake = findMistake(options);
  if (mistake) fail(`logpane/${entry}: ${mistake}`);
}
