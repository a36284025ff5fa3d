import { readFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { type Bundler, meansProduction } from './bundler.ts';
import { configurationLoader } from './configuration-file.ts';
import { withInlineMap } from './linked-map.ts';
import { CONFIGURATION, FOREIGN, SCRIPT } from './module-id.ts';
import { checkOptions, type LogpaneOptions } from './options.ts';
import { mapOf, transformModule } from './transform.ts';

// The parts that are used of esbuild's own types, so that the package is not needed to compile this one.
interface BuildOptions {
  absWorkingDir?: string;
  define?: Record<string, string>;
  loader?: Record<string, string>;
  minify?: boolean;
  minifyIdentifiers?: boolean;
  minifySyntax?: boolean;
  minifyWhitespace?: boolean;
}

interface Import {
  path: string;
  suffix: string;
  with?: Record<string, string>;
}

interface PluginBuild {
  initialOptions: BuildOptions;
  resolve(source: string, options: object): Promise<{ path: string; external: boolean }>;
  onLoad(options: { filter: RegExp; namespace: string }, load: (file: Import) => Promise<object | undefined>): void;
}

/** Where NODE_ENV does not tell, it goes by esbuild's own rule: a build is for production if it is wholly minified. */
function isProduction({ define, minify, minifyIdentifiers, minifySyntax, minifyWhitespace }: BuildOptions): boolean {
  const nodeEnv = define?.['process.env.NODE_ENV'] ?? process.env.NODE_ENV;
  return nodeEnv ? meansProduction(nodeEnv) : !!(minify || (minifyIdentifiers && minifySyntax && minifyWhitespace));
}

/** A script may be imported as text, as bytes or by its address. The longest extension that has a loader counts. */
function isCode({ path, suffix, with: attributes }: Import, { loader = {} }: BuildOptions): boolean {
  const [extension = ''] = Object.keys(loader)
    .filter((each) => path.endsWith(each))
    .sort((a, b) => b.length - a.length);
  const isScript = SCRIPT.test(path) && !FOREIGN.test(path + suffix);
  return isScript && !attributes?.type && /^([jt]sx?|default)$/.test(loader[extension] ?? 'js');
}

function bundlerOf(build: PluginBuild, watchFiles: string[]): Bundler {
  return {
    root: build.initialOptions.absWorkingDir ?? process.cwd(),
    isProduction: isProduction(build.initialOptions),
    async resolve(source, importer) {
      const found = await build.resolve(source, { kind: 'import-statement', importer, resolveDir: dirname(importer) });
      return found.external ? undefined : found.path;
    },
    dependOn: (files) => void watchFiles.push(...files),
  };
}

async function load(file: Import, build: PluginBuild, options: LogpaneOptions): Promise<object | undefined> {
  const { path, suffix } = file;
  const watchFiles = [path];
  if (CONFIGURATION.test(path + suffix)) {
    const warnings: { text: string }[] = [];
    const context = { addWatchFile() {}, warn: (text: string) => void warnings.push({ text }) };
    return { contents: await configurationLoader(options).call(context, path), loader: 'js', warnings, watchFiles };
  }
  if (!isCode(file, build.initialOptions)) return undefined;
  const code = await readFile(path, 'utf8');
  const edited = await transformModule(code, path, bundlerOf(build, watchFiles), options);
  if (!edited) return { watchFiles };
  const contents = await withInlineMap({ code: edited.toString(), map: mapOf(edited, path) }, code, path);
  // `default` goes by the app's own `loader` option, which may allow JSX in .js files.
  return { contents, loader: 'default', watchFiles };
}

/** The build plugin for esbuild. It throws on a mistake in the options. */
export function logpane(options: LogpaneOptions = {}): { name: string; setup(build: object): void | Promise<void> } {
  checkOptions('esbuild', options);
  return {
    name: 'logpane',
    setup(given) {
      const build = given as PluginBuild;
      build.onLoad({ filter: /./, namespace: 'file' }, (file) => load(file, build, options));
    },
  };
}
