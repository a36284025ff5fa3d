import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { packageFile } from './package-file.ts';

const PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Logpane</title>
<link rel="icon" href="data:,">
<script src="/panel.js" defer></script>
<body>
`;

export function respond(response: ServerResponse, status: number, type: string, text: string): void {
  response.writeHead(status, {
    'content-type': `${type}; charset=utf-8`,
    'cache-control': 'no-store',
    'x-content-type-options': 'nosniff',
    'content-security-policy':
      "default-src 'none'; script-src 'self'; connect-src 'self'; img-src data:; base-uri 'none'; frame-ancestors 'none'",
  });
  response.end(text);
}

export const pathOf = ({ url = '' }: IncomingMessage): string => url.replace(/\?.*/s, '');

/** Serves the panel's own files, which hold no log. The page gets the token from its address. */
export function servePanel(request: IncomingMessage, response: ServerResponse): void {
  const path = pathOf(request);
  if (path === '/' || path === '/files') respond(response, 200, 'text/html', PAGE);
  else if (path === '/panel.js') respond(response, 200, 'text/javascript', packageFile('link/panel.js'));
  // As text, since the panel only copies it into a report.
  else if (path === '/viewer') respond(response, 200, 'text/plain', packageFile('viewer.html'));
  else respond(response, 404, 'text/plain', 'Not found');
}

/** Starts a server, by default on a free port of the loopback address. */
export async function startServer(
  handle: (request: IncomingMessage, response: ServerResponse) => void,
  port = 0,
  host = '127.0.0.1',
): Promise<{ server: Server; url: string }> {
  const server = createServer(handle);
  await new Promise<void>((resolve, reject) => server.once('error', reject).listen(port, host, resolve));
  const bound = server.address() as AddressInfo;
  const name = /^(0\.0\.0\.0|::)$/.test(bound.address) ? '127.0.0.1' : bound.address;
  return { server, url: `http://${name.includes(':') ? `[${name}]` : name}:${bound.port}` };
}
