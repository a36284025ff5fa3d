// Builds the viewer as the one script that viewer.html and each report carry.
import { createHash } from 'node:crypto';
import { build } from 'vite';

const ID = 'virtual:logpane-viewer';

/** The oldest browsers that the panel runs in. */
export const PANEL_TARGET = ['chrome123', 'firefox125', 'safari17.5'];

/** @returns {Promise<import('../panel/engine/write/viewer-page.ts').ViewerScript>} */
export async function buildViewerScript() {
  const result = await build({
    configFile: false,
    publicDir: false,
    logLevel: 'warn',
    build: {
      write: false,
      target: PANEL_TARGET,
      lib: { entry: 'panel/shells/file/index.ts', name: 'viewer', formats: ['iife'] },
    },
  });
  const [{ output }] = /** @type {[import('vite').Rolldown.RolldownOutput]} */ (result);
  // These could end the script's element, or pass for a report's data. They occur only within strings and patterns.
  const code = output[0].code.replace(/<(?=\/?script|!--)/gi, '\\x3C');
  return { code, hash: createHash('sha256').update(code).digest('base64') };
}

/**
 * Provides the module `virtual:logpane-viewer`.
 * @param {import('../panel/engine/write/viewer-page.ts').ViewerScript} [script] Built here if it is not given.
 * @returns {import('vite').Plugin}
 */
export const viewerModule = (script) => ({
  name: 'logpane-viewer',
  resolveId: (id) => (id === ID ? id : undefined),
  load: async (id) =>
    id === ID ? `export default ${JSON.stringify(script ?? (await buildViewerScript()))}` : undefined,
});
