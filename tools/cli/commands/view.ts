import open from 'open';
import { newToken } from '../../link/guard.ts';
import { connectApp } from '../../link/linked-app.ts';
import { respond, startServer } from '../../link/panel-server.ts';
import type { FileOptions } from '../../logs/file-input.ts';
import { serveFiles } from '../file-server.ts';
import { print, terminal, untilStopped } from '../terminal.ts';

const BROWSER_TIME = 20_000;

const hasDisplay = (): boolean =>
  process.platform !== 'linux' ||
  ['DISPLAY', 'WAYLAND_DISPLAY', 'WSL_DISTRO_NAME', 'BROWSER'].some((name) => process.env[name]);

/** Other users can read a browser's arguments, so it is given an address that works once, and not the token. */
async function openInBrowser(address: string): Promise<void> {
  const ticket = `/${newToken()}`;
  let isUsed = false;
  const { server, url } = await startServer((request, response) => {
    if (isUsed || request.url !== ticket) return respond(response, 404, 'text/plain', 'Run "logpane view" again.');
    isUsed = true;
    response.writeHead(302, { location: address }).end(() => server.emit('used'));
  });
  const used = new Promise((resolve) => server.once('used', resolve).once('close', resolve));
  const timer = setTimeout(() => server.close(), BROWSER_TIME);
  await open(url + ticket).then(
    () => used,
    ({ message }) => terminal.notice(`No browser could be opened: ${message}`),
  );
  clearTimeout(timer);
  server.close();
}

async function linkAddress(): Promise<string> {
  const { url, token } = (await connectApp(terminal.notice)).address;
  return `${url}/#${token}`;
}

export async function view(
  files: string[],
  { open: opens, ...options }: FileOptions & { open: boolean },
): Promise<boolean> {
  const address = await (files.length ? serveFiles(files, options) : linkAddress());
  const stopped = files.length ? untilStopped() : undefined;
  await print(`${address}\n`);
  if (stopped) terminal.notice('The files are followed until Ctrl+C.');
  const opening = opens && hasDisplay() && openInBrowser(address);
  await (stopped ?? opening);
  return true;
}
