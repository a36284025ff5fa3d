// Adds the recorder to Chrome's extension, makes Firefox's from that, and packs each as its store takes it: a zip with
// manifest.json at its top.
import { cpSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { zipSync } from 'fflate';
import { build } from 'vite';

const CHROME = 'dist/extension';
const FIREFOX = 'dist/extension-firefox';
const RECORDER = 'extension/recorder.js';

/** @param {string} path */
const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

/** Bundles a classic script. @param {string} entry @param {string} outDir @param {string} file */
const buildScript = (entry, outDir, file) =>
  build({
    configFile: false,
    publicDir: false,
    logLevel: 'warn',
    build: {
      outDir,
      emptyOutDir: false,
      // With a map that ignore-lists the recorder, a Console line still links to the page's own call.
      sourcemap: 'inline',
      rolldownOptions: { output: { sourcemapIgnoreList: () => true, sourcemapExcludeSources: true } },
      lib: { entry, name: 'script', formats: ['iife'], fileName: () => file },
    },
  });

/** It has the same files, a background script, and the keys of extension/firefox/manifest.json. */
async function buildForFirefox() {
  rmSync(FIREFOX, { recursive: true, force: true });
  cpSync(CHROME, FIREFOX, { recursive: true, filter: (path) => !path.endsWith('.vite') });
  // Firefox lets an extension register a script wherever its content script runs.
  const { minimum_chrome_version: _, optional_host_permissions: __, ...common } = readJson(`${CHROME}/manifest.json`);
  const manifest = { ...common, ...readJson('extension/firefox/manifest.json') };
  writeFileSync(`${FIREFOX}/manifest.json`, JSON.stringify(manifest, null, 2));
  await buildScript('extension/firefox/background.ts', FIREFOX, manifest.background.scripts[0]);
  await buildScript('extension/firefox/recorder.ts', FIREFOX, RECORDER);
}

/** @param {string} folder @param {string} zip */
function pack(folder, zip) {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => !path.startsWith('.') && statSync(join(folder, path)).isFile())
    .sort()
    .map((path) => [path.replaceAll(sep, '/'), readFileSync(join(folder, path))]);
  // With a fixed time, the same source gives the same bytes.
  writeFileSync(zip, zipSync(Object.fromEntries(files), { level: 9, mtime: new Date(2020, 0) }));
}

await buildScript('extension/recorder.ts', CHROME, RECORDER);
await buildForFirefox();
pack(CHROME, 'dist/logpane-extension.zip');
pack(FIREFOX, 'dist/logpane-extension-firefox.zip');
