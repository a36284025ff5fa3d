import { MagicString } from 'magic-string';
import type { UnpluginBuildContext, UnpluginContext, UnpluginOptions } from 'unplugin';
import type { Bundler } from './bundler.ts';
import type { ComponentMaps } from './component-maps.ts';
import { configurationLoader } from './configuration-file.ts';
import { COMPONENT, CONFIGURATION, FOREIGN, pathOf, SCRIPT } from './module-id.ts';
import { checkOptions, type LogpaneOptions } from './options.ts';
import { mapOf, transformModule } from './transform.ts';

/** What differs from one bundler to the next. */
export interface Adapter {
  /** The last part of the entry point, such as `vite`. */
  readonly name: string;
  readonly componentMaps: ComponentMaps;
  /** Ids to leave alone. */
  readonly exclude?: RegExp;
  bundlerOf(context: UnpluginBuildContext & UnpluginContext, id: string): Bundler;
}

/** The hooks for every bundler but esbuild, where two plugins cannot work on one file. Throws on a mistake in the options. */
export function commonHooks(options: LogpaneOptions, adapter: Adapter): UnpluginOptions {
  checkOptions(adapter.name, options);
  const { componentMaps, exclude } = adapter;
  return {
    name: 'logpane',
    // Before TypeScript, JSX and components are compiled, while positions are those of the source.
    enforce: 'pre',
    load: { filter: { id: CONFIGURATION }, handler: configurationLoader(options) },
    transform: {
      // Ahead of other early plugins too, whatever their order in the list. Svelte's is one.
      ...{ order: 'pre' },
      filter: {
        id: { include: [SCRIPT, COMPONENT], exclude: exclude ? [FOREIGN, exclude] : FOREIGN },
      },
      async handler(code, id) {
        const path = pathOf(id);
        const bundler = adapter.bundlerOf(this, id);
        const edited = await transformModule(code, path, bundler, options);
        if (!edited) return undefined;
        const result = { code: edited.toString(), map: mapOf(edited, path) };
        if (!COMPONENT.test(path)) return result;
        const isDeferred = bundler.appliesMapTwice?.(path);
        componentMaps.remember(path, isDeferred ? code : result.code, JSON.stringify(result.map));
        // A map that moves nothing is right however often it is applied.
        return isDeferred
          ? { ...result, map: { ...mapOf(new MagicString(result.code), path), sourcesContent: [code] } }
          : result;
      },
    },
  };
}
