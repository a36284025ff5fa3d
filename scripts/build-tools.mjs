// Bundles what runs in Node with its libraries, so that an app installs none of them.
import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, posix } from 'node:path';
import { build } from 'vite';
import manifest from '../package.json' with { type: 'json' };
import published from '../tsconfig.runtime.json' with { type: 'json' };

const OUT = 'dist/runtime';

/** Such as `plugin/vite`. */
const names = published.files.filter((file) => file.startsWith('tools/')).map((file) => file.slice(6, -3));

// unplugin gives webpack and Rspack the paths of these files, which it expects beside its own chunk.
const unplugin = dirname(createRequire(import.meta.url).resolve('unplugin'));
const loaders = ['webpack', 'rspack'].flatMap((bundler) => [`${bundler}/loaders/load`, `${bundler}/loaders/transform`]);

/** unplugin asks for this one through `createRequire`, which a bundler cannot follow. @type {import('vite').Plugin} */
const virtualModules = {
  name: 'bundle-webpack-virtual-modules',
  transform: {
    filter: { code: '__require("webpack-virtual-modules")' },
    handler: (code) => code.replace('__require("webpack-virtual-modules")', 'require("webpack-virtual-modules")'),
  },
};

await build({
  configFile: false,
  publicDir: false,
  logLevel: 'warn',
  plugins: [virtualModules],
  ssr: { noExternal: true, external: Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }) },
  build: {
    ssr: true,
    target: 'node20',
    minify: true,
    outDir: `${OUT}/tools`,
    emptyOutDir: true,
    license: { fileName: 'licenses.md' },
    rolldownOptions: {
      input: Object.fromEntries([
        ...names.map((name) => [name, `tools/${name}.ts`]),
        ...loaders.map((name) => [name, join(unplugin, `${name}.mjs`)]),
      ]),
      output: {
        entryFileNames: ({ name }) => (loaders.includes(name) ? '[name].mjs' : '[name].js'),
        chunkFileNames: '[name]-[hash].js',
      },
    },
  },
});

// Node requires an ES module since version 20.19, so CommonJS needs no second bundle.
for (const name of names) {
  const file = `${OUT}/cjs/tools/${name}.js`;
  mkdirSync(dirname(file), { recursive: true });
  const target = posix.relative(dirname(file), `${OUT}/tools/${name}.js`);
  writeFileSync(file, `module.exports = require('${target}');\n`);
}
