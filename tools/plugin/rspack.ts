import { createRspackPlugin } from 'unplugin';
import type { CompilerPlugin } from './compiler-plugin.ts';
import type { LogpaneOptions } from './options.ts';
import { webpackHooks } from './webpack-like.ts';

/** The build plugin for Rspack. It throws on a mistake in the options. */
export function logpane(options: LogpaneOptions = {}): CompilerPlugin {
  const hooks = webpackHooks('rspack', options);
  // Each compiler gets its own copy, since unplugin keeps a compiler's state on it.
  return createRspackPlugin(() => hooks.map((each) => ({ ...each })))(undefined);
}
