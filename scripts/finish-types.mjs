// Marks dist/runtime/cjs as CommonJS, and gives it the types that tsc has written for the ES modules.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const ESM = 'dist/runtime';
const CJS = 'dist/runtime/cjs';

for (const file of readdirSync(ESM, { recursive: true, encoding: 'utf8' })) {
  if (!file.endsWith('.d.ts') || file.startsWith('cjs')) continue;
  // Before version 5, TypeScript does not follow an import that ends in .ts.
  const types = readFileSync(join(ESM, file), 'utf8').replace(/(['"]\.\.?\/[\w./-]+)\.ts(['"])/g, '$1.js$2');
  mkdirSync(dirname(join(CJS, file)), { recursive: true });
  for (const folder of [ESM, CJS]) writeFileSync(join(folder, file), types);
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
