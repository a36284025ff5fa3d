import { createVitePlugin } from 'unplugin';
import type { Plugin, ResolvedConfig } from 'vite';
import { fail } from '../../runtime/values/fail.ts';
import { linkPlugin } from '../link/vite.ts';
import type { LogpaneOptions, ViteOptions } from './options.ts';
import { rollupHooks } from './rollup-like.ts';

interface ModuleGraph<Module> {
  getModuleById(id: string): Module | undefined;
  invalidateModule(module: Module): void;
}

function createPlugin(options: LogpaneOptions): Plugin {
  let config: ResolvedConfig;
  /** For each module, the files that its loggers were traced through. */
  const sources = new Map<string, readonly string[]>();

  /** The dev server would keep the edits of a module whose import has changed, and may no longer be a logger. */
  function invalidate<Module>(graph: ModuleGraph<Module>, changed: string): void {
    for (const [id, files] of sources) {
      const module = files.includes(changed) && graph.getModuleById(id);
      if (module) graph.invalidateModule(module);
    }
  }

  const hooks = rollupHooks('vite', options, (context, id) => ({
    root: config.root,
    isProduction: config.command === 'build' && config.isProduction,
    appliesMapTwice: (path) =>
      path.endsWith('.svelte') && config.plugins.some(({ name }) => name === 'vite-plugin-svelte:compile'),
    dependOn(files) {
      if (config.command === 'serve') sources.set(id, files);
      else for (const file of files) context.addWatchFile(file);
    },
  }));
  return {
    ...(createVitePlugin(() => hooks)(undefined) as Plugin),
    configResolved(resolved) {
      config = resolved;
    },
    hotUpdate({ file }) {
      invalidate(this.environment.moduleGraph, file);
    },
    // Vite 5 has only this hook, and later versions prefer the one above.
    handleHotUpdate: ({ file, server }) => invalidate(server.moduleGraph, file),
  };
}

/**
 * Names `getLogger()` after its module, records where each logging call stands, and can strip calls from a production
 * build. It throws on a mistake in the options.
 */
export function logpane(options?: LogpaneOptions): Plugin;
export function logpane(options: ViteOptions): Plugin | Plugin[];
export function logpane(options: ViteOptions = {}): Plugin | Plugin[] {
  if (typeof options === 'object' && options?.link !== undefined) {
    const { link, ...rest } = options;
    if (typeof link !== 'boolean') fail(`logpane/vite: link is true or false, not "${link}"`);
    return link ? [logpane(rest), linkPlugin()] : logpane(rest);
  }
  // A build bundles each worker with plugins of its own.
  return { ...createPlugin(options), config: () => ({ worker: { plugins: () => [createPlugin(options)] } }) };
}
