import type { UnpluginOptions } from 'unplugin';
import type { Rollup } from 'vite';
import type { Bundler } from './bundler.ts';
import { ComponentMaps } from './component-maps.ts';
import { AS_SCRIPT, CONFIGURATION, configurationPathOf } from './module-id.ts';
import type { LogpaneOptions } from './options.ts';
import { commonHooks } from './plugin.ts';

/** A part of a component that its plugin has compiled, such as `App.vue?vue&type=script&lang.ts`. */
const COMPILED_PART = /\.(vue|svelte)\?.*\btype=/;

/** The hooks for Rollup and for Vite. `describe` gives what the two do differently. */
export function rollupHooks(
  name: string,
  options: LogpaneOptions,
  describe: (context: Rollup.TransformPluginContext, id: string) => Omit<Bundler, 'resolve'>,
): UnpluginOptions {
  const componentMaps = new ComponentMaps();
  const hooks: Partial<Rollup.Plugin> = {
    resolveId: {
      order: 'pre',
      filter: { id: CONFIGURATION },
      async handler(source, importer) {
        // Older versions know no filter.
        const file = CONFIGURATION.test(source) && (await this.resolve(configurationPathOf(source), importer));
        return file ? file.id + AS_SCRIPT : undefined;
      },
    },
    generateBundle(_output, bundle) {
      for (const file of Object.values(bundle)) {
        if (file.type === 'asset' && file.fileName.endsWith('.js.map'))
          file.source = componentMaps.mend(Buffer.from(file.source).toString()) ?? file.source;
      }
    },
  };
  const common = commonHooks(options, {
    name,
    componentMaps,
    exclude: COMPILED_PART,
    bundlerOf(unplugin, id) {
      const context = unplugin as unknown as Rollup.TransformPluginContext;
      return {
        ...describe(context, id),
        resolve: async (source, importer) => (await context.resolve(source, importer))?.id,
      };
    },
  });
  return Object.assign(common, hooks);
}
