import { mkdirSync, writeFileSync } from 'node:fs';
import { gzip } from 'pako';
import { build } from 'vite';

export const CONSOLE_ONLY = `import { configure, consoleAppender, getLogger } from 'logpane';
  configure({ appenders: { console: consoleAppender() }, root: { appenders: ['console'] } });
  getLogger('app').info('started');`;

export const DEFAULT_SETUP = `import { configure, defaultSetup, getLogger } from 'logpane';
  configure(defaultSetup());
  getLogger('app').info('started');`;

export const WITH_ACTIVITY = `${DEFAULT_SETUP}
  import { captureActivity } from 'logpane';
  captureActivity();`;

/** The bytes of an app with this code, minified and gzipped. @param {string} code @returns {Promise<number>} */
export async function bundleSize(code) {
  const input = `.cache/size/app-${process.pid}.js`;
  mkdirSync('.cache/size', { recursive: true });
  writeFileSync(input, code);
  const result = await build({
    configFile: false,
    logLevel: 'error',
    build: { write: false, modulePreload: false, rolldownOptions: { input } },
  });
  const [bundle] = /** @type {import('vite').Rolldown.RolldownOutput} */ (result).output;
  // Node's zlib gives other sizes in other versions.
  return gzip(bundle.code, { level: 9 }).length;
}
