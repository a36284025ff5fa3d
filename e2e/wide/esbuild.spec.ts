import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { originalPositionFor, sourceContentFor, TraceMap } from '@jridgewell/trace-mapping';
import { expect, test } from './support/project.ts';

const SOURCE = `import { getLogger } from 'logpane';

interface Erased {
  by: 'TypeScript';
}

export function pay(): void {
  getLogger().debug('detail'); getLogger().info('paid'); console.log('after');
}
`;

test("esbuild's own ways are kept: earlier source maps, files as text, and builds for development", async ({
  project,
}) => {
  // The build in the tests' set-up has set it.
  delete process.env.NODE_ENV;
  const app = await project('shop', 'esbuild@0.28.2');
  const require = createRequire(app.path('package.json'));
  const [esbuild, { logpane }] = [require('esbuild'), require('logpane/esbuild')];
  mkdirSync(app.path('own'));
  writeFileSync(app.path('own/pay.ts'), SOURCE);
  const common = { absWorkingDir: app.root, logLevel: 'silent' };

  async function bundle(entry, options = {}) {
    writeFileSync(app.path('own/main.js'), entry);
    const { outputFiles } = await esbuild.build({
      ...common,
      entryPoints: ['own/main.js'],
      outfile: 'dist/main.js',
      bundle: true,
      format: 'esm',
      external: ['logpane'],
      sourcemap: true,
      write: false,
      plugins: [logpane({ stripBelow: 'INFO' })],
      ...options,
    });
    const [map, code] = outputFiles.map(({ text }) => text);
    return { code, map: new TraceMap(map) };
  }

  for (const sourcemap of ['linked', 'inline']) {
    await esbuild.build({ ...common, entryPoints: ['own/pay.ts'], outfile: 'own/built/pay.js', sourcemap });
    const { code, map } = await bundle(`export * from './built/pay.js'`);
    const lines = code.slice(0, code.indexOf('"after"')).split('\n');
    const { source, line, column } = originalPositionFor(map, { line: lines.length, column: lines.at(-1).length });
    const written = SOURCE.split('\n')[7];
    expect.soft([source, line, column]).toEqual(['../own/pay.ts', 8, written.indexOf(`'after'`)]);
    expect.soft(sourceContentFor(map, source)).toBe(SOURCE);
    expect.soft(code).toContain('getLogger("own.built.pay")');
  }

  const production = { define: { 'process.env.NODE_ENV': '"production"' } };
  const development = { minify: true, define: { 'process.env.NODE_ENV': '"development"' } };
  for (const [options, isKept] of [
    [{}, true],
    [{ minifyWhitespace: true }, true],
    [development, true],
    [{ minify: true }, false],
    [production, false],
  ]) {
    const { code } = await bundle(`export * from './pay.ts'`, options);
    expect.soft(code.includes('detail'), JSON.stringify(options)).toBe(isKept);
  }

  for (const [attributes, options] of [
    [` with { type: 'text' }`, {}],
    ['', { loader: { '.ts': 'text' } }],
  ]) {
    const { code } = await bundle(`export { default } from './pay.ts'${attributes}`, options).catch(() => ({
      code: '',
    }));
    const { default: text } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
    expect.soft(text).toBe(readFileSync(app.path('own/pay.ts'), 'utf8'));
  }
});
