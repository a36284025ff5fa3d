import { createRollupPlugin } from 'unplugin';
import { meansProduction } from './bundler.ts';
import type { LogpaneOptions } from './options.ts';
import { rollupHooks } from './rollup-like.ts';

/** The build plugin for Rollup. It throws on a mistake in the options. */
export function logpane(options: LogpaneOptions = {}): { name: string } {
  const hooks = rollupHooks('rollup', options, (context) => ({
    root: process.cwd(),
    isProduction: !context.meta.watchMode && meansProduction(process.env.NODE_ENV),
    dependOn(files) {
      for (const file of files) context.addWatchFile(file);
    },
    // @rollup/plugin-typescript compiles a file as it loads it.
    earlierMap: () => JSON.stringify(context.getCombinedSourcemap()),
  }));
  return createRollupPlugin(() => hooks)(undefined) as { name: string };
}
