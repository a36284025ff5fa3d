// Serves the demo with its link to the terminal, and opens it in Chromium with the extension loaded. With no display it prints an address.
import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createServer } from 'vite';
import { ensureBrowser, QUIET_FLAGS } from './browser.mjs';

const extension = resolve('dist/extension');
const server = await createServer({ configFile: 'e2e/demo/vite.config.ts', logLevel: 'warn' });
await server.listen();
const url = /** @type {string} */ (server.resolvedUrls?.local[0]);

/** @param {string} reason */
function explain(reason) {
  console.log(`${reason} Any browser shows the demo with the panel in the page at

  ${url}?panel

For the panel in the DevTools of your own Chrome or Chromium:
  1. Open chrome://extensions, turn on "Developer mode", press "Load unpacked" and choose ${extension}
  2. Open ${url}, open DevTools, and choose the Logpane tab.
Ctrl+C stops the demo.`);
}

/** @param {string} executable */
function openBrowser(executable) {
  const profile = mkdtempSync(join(tmpdir(), 'logpane-'));
  const flags = [
    ...QUIET_FLAGS,
    // Chromium refuses to run as root with its sandbox on.
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    '--no-default-browser-check',
    '--window-size=1500,900',
    `--user-data-dir=${profile}`,
    `--load-extension=${extension}`,
    '--auto-open-devtools-for-tabs',
  ];
  const browser = spawn(executable, [...flags, url], { stdio: ['ignore', 'ignore', 'pipe'] });
  let lastWords = '';
  browser.stderr.on('data', (text) => {
    lastWords = String(text);
  });
  browser.on('error', ({ message }) => explain(`Chromium did not start: ${message}.`));
  browser.on('exit', (code) => {
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
    if (code) explain(`Chromium ended with code ${code}: ${lastWords.trim()}\n`);
    else process.exit();
  });
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => browser.kill() || process.exit());
  console.log('Choose the Logpane tab in DevTools; it may be behind ». Closing the browser stops the demo.');
}

console.log(`\nThe demo is at ${url}\nOnce it is open, try this in another terminal: npx logpane loggers`);
if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
  explain('There is no display, so no browser was opened.');
} else {
  try {
    openBrowser(ensureBrowser());
  } catch (thrown) {
    explain(/** @type {Error} */ (thrown).message);
  }
}
