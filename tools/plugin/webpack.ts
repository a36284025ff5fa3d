import { createWebpackPlugin } from 'unplugin';
import type { CompilerPlugin } from './compiler-plugin.ts';
import type { LogpaneOptions } from './options.ts';
import { webpackHooks } from './webpack-like.ts';

/** The build plugin for webpack 5. It throws on a mistake in the options. */
export function logpane(options: LogpaneOptions = {}): CompilerPlugin {
  const hooks = webpackHooks('webpack', options);
  // Each compiler gets its own copy, since unplugin keeps a compiler's state on it.
  return createWebpackPlugin(() => hooks.map((each) => ({ ...each })))(undefined);
}
