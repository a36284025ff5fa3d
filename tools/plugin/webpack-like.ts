import { dirname } from 'node:path';
import type { UnpluginOptions } from 'unplugin';
import { ComponentMaps } from './component-maps.ts';
import { configurationLoader } from './configuration-file.ts';
import { CONFIGURATION } from './module-id.ts';
import type { LogpaneOptions } from './options.ts';
import { commonHooks } from './plugin.ts';

// The parts that are used of each, so that neither package is needed to compile this one.
interface LoaderContext {
  rootContext: string;
  mode: string | undefined;
  addDependency(file: string): void;
  getResolve(options: object): (folder: string, request: string) => Promise<string | false | undefined>;
}

interface Compilation {
  hooks: { processAssets: { tap(options: { name: string; stage: number }, action: () => void): void } };
  getAssets(): { name: string; source: { source(): string | Buffer } }[];
  updateAsset(name: string, source: object): void;
}

interface Compiler {
  options: { module: { rules: object[] } };
  hooks: { thisCompilation: { tap(name: string, action: (compilation: Compilation) => void): void } };
  webpack: {
    Compilation: { PROCESS_ASSETS_STAGE_DEV_TOOLING: number };
    sources: { RawSource: new (text: string) => object };
  };
}

function mendMaps({ hooks, webpack }: Compiler, componentMaps: ComponentMaps): void {
  hooks.thisCompilation.tap('logpane', (compilation) => {
    const stage = webpack.Compilation.PROCESS_ASSETS_STAGE_DEV_TOOLING + 1;
    compilation.hooks.processAssets.tap({ name: 'logpane', stage }, () => {
      for (const { name, source } of compilation.getAssets()) {
        const mended = name.endsWith('js.map') && componentMaps.mend(source.source().toString());
        if (mended) compilation.updateAsset(name, new webpack.sources.RawSource(mended));
      }
    });
  });
}

/** Here unplugin's `load` is chosen by a file's path alone, and only `transform` sees the query. */
function configurationHooks(name: string, options: LogpaneOptions): UnpluginOptions {
  const load = configurationLoader(options);
  return {
    name: 'logpane-configuration',
    transform: {
      filter: { id: CONFIGURATION },
      handler(_text, id) {
        return load.call(this, id);
      },
    },
    [name]: (compiler: Compiler) =>
      compiler.options.module.rules.push({ resourceQuery: CONFIGURATION, type: 'javascript/auto' }),
  };
}

/** The hooks for webpack and for Rspack. */
export function webpackHooks(name: 'webpack' | 'rspack', options: LogpaneOptions): UnpluginOptions[] {
  const componentMaps = new ComponentMaps();
  const { load: _load, ...common } = commonHooks(options, {
    name,
    componentMaps,
    bundlerOf(context) {
      const native = context.getNativeBuildContext?.();
      const { loaderContext: loader } = native as { loaderContext: LoaderContext };
      return {
        root: loader.rootContext,
        isProduction: (loader.mode ?? 'production') === 'production',
        checksTypes: true,
        async resolve(source, importer) {
          const resolve = loader.getResolve({ dependencyType: 'esm' });
          return (await resolve(dirname(importer), source).catch(() => undefined)) || undefined;
        },
        dependOn(files) {
          for (const file of files) loader.addDependency(file);
        },
      };
    },
  });
  const mending = { [name]: (compiler: Compiler) => mendMaps(compiler, componentMaps) };
  return [{ ...common, ...mending }, configurationHooks(name, options)];
}
