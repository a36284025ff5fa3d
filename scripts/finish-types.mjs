// Copies the types that the entry points need into the package, for ES modules and for CommonJS.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import published from '../tsconfig.runtime.json' with { type: 'json' };

const ESM = 'dist/runtime';
const CJS = 'dist/runtime/cjs';

/** Where a source file is in the package, whose top folder is `runtime`. @param {string} source */
const placeOf = (source) => source.replace(/^runtime\//, '');
/** @param {string} file */
const typesOf = (file) => file.replace(/\.ts$/, '.d.ts');

const sources = new Set(published.files);
for (const source of sources) {
  const written = readFileSync(join(published.compilerOptions.outDir, typesOf(source)), 'utf8');
  const types = written.replace(/(?<=['"])\.\.?\/[\w./-]+\.ts(?=['"])/g, (path) => {
    const imported = posix.join(dirname(source), path);
    sources.add(imported);
    const target = posix.relative(dirname(placeOf(source)), placeOf(imported));
    // Before version 5, TypeScript does not follow an import that ends in .ts.
    return `${target.startsWith('.') ? '' : './'}${target.replace(/\.ts$/, '.js')}`;
  });
  for (const folder of [ESM, CJS]) {
    const file = join(folder, typesOf(placeOf(source)));
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, types);
  }
}

// With this, an import that ends in ?logpane has its type wherever the package is used. It may be declared only once.
writeFileSync(
  join(ESM, 'imported-file.d.ts'),
  `declare module '*?logpane' {
  const configuration: import('logpane').ConfigurationOptions;
  export default configuration;
}
`,
);
for (const folder of [ESM, CJS]) {
  const index = join(folder, 'index.d.ts');
  const path = `${folder === ESM ? '.' : '..'}/imported-file.d.ts`;
  writeFileSync(index, `/// <reference path="${path}" />\n${readFileSync(index, 'utf8')}`);
}
writeFileSync(join(CJS, 'package.json'), '{ "type": "commonjs", "sideEffects": ["./auto.js"] }\n');
