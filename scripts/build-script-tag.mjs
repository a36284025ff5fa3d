// Bundles what the package ships ready-made: the script tag's two files, `logpane/panel` and viewer.html.
// The panel's libraries go into them, so an app installs none.
import { execSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { build, runnerImport } from 'vite';
import { buildViewerScript, PANEL_TARGET, viewerModule } from './viewer-script.mjs';

const OUT = 'dist/runtime';
const TYPES = '.cache/panel-types';
const viewer = await buildViewerScript();

/** @param {import('vite').BuildEnvironmentOptions} options */
const bundle = (options) =>
  build({
    configFile: false,
    publicDir: false,
    logLevel: 'warn',
    plugins: [viewerModule(viewer)],
    build: { outDir: OUT, emptyOutDir: false, target: PANEL_TARGET, ...options },
  });

/** @param {string} entry @param {string} file @returns {import('vite').LibraryOptions} */
const classic = (entry, file) => ({ entry, name: 'Logpane', formats: ['iife'], fileName: () => file });

await bundle({
  target: 'es2022',
  sourcemap: true,
  lib: classic('panel/shells/script-tag.ts', 'logpane.min.js'),
  // DevTools skips ignore-listed frames, so a Console line links to the app's call.
  rolldownOptions: { output: { sourcemapIgnoreList: () => true } },
});
await bundle({ lib: classic('panel/shells/script-tag-panel.ts', 'logpane-panel.min.js') });

// What the link serves: the relay for an app's pages, and the panel for `logpane view`.
await bundle({
  target: 'es2022',
  lib: { ...classic('panel/shells/link/in-app.ts', 'link/in-app.js'), name: 'logpaneLink' },
});
await bundle({ lib: classic('panel/shells/link/desktop.ts', 'link/panel.js') });

// What `logpane/playwright` runs in a test's pages.
await bundle({ target: 'es2022', lib: classic('tools/playwright/page/index.ts', 'playwright-page.js') });

// Both of the entry's formats import the one build of the panel, when it is first called.
await bundle({
  outDir: `${OUT}/panel`,
  license: { fileName: 'licenses.md' },
  lib: { entry: { page: 'panel/shells/page/index.ts', customer: 'panel/shells/customer/index.ts' }, formats: ['es'] },
  rolldownOptions: {
    output: { chunkFileNames: ({ name }) => (name.includes('viewer') ? '[name].js' : 'common.js'), minify: true },
  },
});
await bundle({
  outDir: `${OUT}/panel`,
  minify: false,
  lib: { entry: { index: 'panel/shells/index.ts' }, formats: ['es', 'cjs'] },
  rolldownOptions: {
    external: ['./page/index.ts', './customer/index.ts'],
    makeAbsoluteExternalsRelative: false,
    output: { paths: (id) => id.replace('/index.ts', '.js') },
  },
});
execSync(
  `npx tsc panel/shells/index.ts panel/shells/customer/options.ts --ignoreConfig --noCheck --noResolve --declaration --emitDeclarationOnly --outDir ${TYPES}`,
  { stdio: 'inherit' },
);
// As one file, the types serve both formats.
const types = readFileSync(`${TYPES}/index.d.ts`, 'utf8').replace(/^import .*options\.ts';$/m, () =>
  readFileSync(`${TYPES}/customer/options.d.ts`, 'utf8').replace(/^export /gm, ''),
);
for (const file of ['index.d.ts', 'index.d.cts']) writeFileSync(`${OUT}/panel/${file}`, types);

/** @type {{ module: typeof import('../panel/engine/write/viewer-page.ts') }} */
const { module } = await runnerImport('./panel/engine/write/viewer-page.ts');
writeFileSync(`${OUT}/viewer.html`, module.viewerPage(viewer));
