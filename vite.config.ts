import { defineConfig, type Rolldown, type UserConfig } from 'vite';
import { extension } from './extension/vite.config.ts';
import published from './tsconfig.runtime.json' with { type: 'json' };

/** One output file per source file lets an app's bundler leave out whole modules. */
const output = (format: 'es' | 'cjs', folder: string): Rolldown.OutputOptions => ({
  format,
  preserveModules: true,
  preserveModulesRoot: 'runtime',
  entryFileNames: `${folder}[name].js`,
  // DevTools skips ignore-listed frames, so a Console line links to the app's call. Bundlers take the ES modules.
  sourcemap: format === 'es',
  sourcemapIgnoreList: () => true,
});

/** The npm package, as ES modules and as CommonJS. */
const runtime = (): UserConfig => ({
  logLevel: 'warn',
  publicDir: false,
  build: {
    outDir: 'dist/runtime',
    target: 'es2022',
    minify: false,
    sourcemap: true,
    lib: { entry: published.files.filter((file) => file.startsWith('runtime/')) },
    rolldownOptions: {
      external: /^[\w@][\w@/.:-]*$(?<!\.ts)/,
      output: [output('es', ''), output('cjs', 'cjs/')],
    },
  },
});

export default defineConfig(({ mode }) => (mode === 'runtime' ? runtime() : extension()));
