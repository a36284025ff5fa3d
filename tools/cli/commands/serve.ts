import { networkInterfaces } from 'node:os';
import { hostnameOf, isLoopback } from '../../link/guard.ts';
import { startLink } from '../../link/server.ts';
import { print, untilStopped } from '../terminal.ts';

export interface ServeOptions {
  port: number;
  /** True is every address of this machine. */
  host?: string | true;
  origin?: string[];
}

const networkAddress = (): string | undefined =>
  Object.values(networkInterfaces())
    .flat()
    .find((each) => each?.family === 'IPv4' && !each.internal)?.address;

export async function serve({ port, host, origin: origins }: ServeOptions): Promise<boolean> {
  const link = await startLink({
    root: process.cwd(),
    port,
    host: host === true ? '0.0.0.0' : host,
    // Unless origins are named, a page must come from this machine.
    allows: ({ origin, hostname }, request) =>
      origins ? origins.includes(origin) : isLoopback(hostname) || hostname === hostnameOf(request),
  }).catch((thrown) => {
    throw thrown.code === 'EADDRINUSE' ? new Error(`Port ${port} is in use. Choose another with --port.`) : thrown;
  });
  const url = host === true || host === '0.0.0.0' ? link.url.replace('127.0.0.1', networkAddress() ?? '$&') : link.url;
  await print(`The link is running. Add this to the head of your pages, in development only:

  <script src="${url}/link.js" crossOrigin="anonymous"></script>

A Node server joins with: node --import logpane/link
Ctrl+C stops the link, and ends its edits.
`);
  await untilStopped();
  await link.close();
  return true;
}
