import { cpus } from 'node:os';
import { build } from 'vite';

/** Bundles the benchmarks' page scripts as an app would: for production, with the built package. */
export default async function buildPages() {
  console.log(`${cpus().length} × ${cpus()[0].model}`);
  for (const name of ['calls', 'committed', 'store', 'shells', 'activity']) {
    await build({
      configFile: false,
      logLevel: 'error',
      publicDir: false,
      build: {
        outDir: '.cache/runtime',
        emptyOutDir: false,
        minify: !process.env.BENCH_READABLE,
        rolldownOptions: { input: `e2e/bench/pages/${name}.js`, output: { entryFileNames: `bench-${name}.js` } },
      },
    });
  }
}
