import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { type WebSocket, WebSocketServer } from 'ws';
import { CLIENT_PATH, FEED_PATH, MAX_MESSAGE } from '../../panel/engine/session/link-wire.ts';
import { deviceOf } from './device.ts';
import { hasToken, hostOf, isLoopback, isOwnHost, isSameOrigin, newToken, originOf, refuse } from './guard.ts';
import { Hub } from './hub.ts';
import { announce } from './link-file.ts';
import { packageFile } from './package-file.ts';
import { pathOf, respond, servePanel, startServer } from './panel-server.ts';

const MAX_FEEDS = 100;
const MAX_CLIENTS = 20;

export interface LinkOptions {
  /** A folder of the project. */
  root: string;
  port?: number | undefined;
  host?: string | undefined;
  /** Whether a page of this origin may feed the link through its own port. */
  allows(origin: URL, request: IncomingMessage): boolean;
}

export interface Link {
  url: string;
  /** The script that links a page. `address` is code that gives the address of the feed. */
  script(address: string): string;
  /** Takes a page's socket from another server, which has checked its Host and Origin. */
  acceptPage(request: IncomingMessage, socket: Duplex, head: Buffer): void;
  close(): Promise<void>;
}

/** Starts a hub with a server of its own, and lets the commands find it. */
export async function startLink({ root, port, host, allows }: LinkOptions): Promise<Link> {
  const token = newToken();
  const relay = packageFile('link/in-app.js');
  const { server, url } = await startServer(handle, port, host);
  const hub = new Hub();
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE, clientTracking: false });
  const ownHosts = host ? [host] : [];

  const script = (address: string, edits = hub.levels.edits): string =>
    `(() => { try {${relay};\nlogpaneLink.start(${address}, ${JSON.stringify(edits)}) } catch (thrown) { console.warn('Logpane: The link did not start', thrown) } })();\n`;

  function isAllowedPage(request: IncomingMessage): boolean {
    const origin = originOf(request);
    return !!origin && allows(origin, request);
  }

  function handle(request: IncomingMessage, response: ServerResponse): void {
    if (!isOwnHost(request, ownHosts)) respond(response, 403, 'text/plain', 'The link does not go by this name.');
    else if (pathOf(request) === '/link.js') serveScript(request, response);
    else servePanel(request, response);
  }

  function serveScript(request: IncomingMessage, response: ServerResponse): void {
    // Any site can run a script, so only a page that has said its origin gets the edits with it.
    const isAllowed = isAllowedPage(request);
    if (isAllowed) response.setHeader('access-control-allow-origin', request.headers.origin as string);
    const address = JSON.stringify(`http://${hostOf(request)}${FEED_PATH}`);
    respond(response, 200, 'text/javascript', script(address, isAllowed ? undefined : []));
  }

  const upgrade =
    (isFull: () => boolean, take: (socket: WebSocket, request: IncomingMessage) => void) =>
    (request: IncomingMessage, socket: Duplex, head: Buffer): void =>
      isFull() ? refuse(socket, '503 Service Unavailable') : sockets.handleUpgrade(request, socket, head, take);

  const acceptFeed = upgrade(
    () => hub.feeds.size >= MAX_FEEDS,
    (socket, request) => {
      const origin = originOf(request)?.origin;
      hub.addFeed(socket, origin ?? 'node', origin ? deviceOf(request) : 'Node');
    },
  );
  const acceptClient = upgrade(
    () => hub.clients.size >= MAX_CLIENTS,
    (socket) => hub.addClient(socket),
  );

  server.on('upgrade', (request, socket, head) => {
    const { remoteAddress = '', localAddress } = request.socket;
    const isUser =
      (isLoopback(remoteAddress) || remoteAddress === localAddress) &&
      (request.headers.origin === undefined || isSameOrigin(request)) &&
      hasToken(request, token);
    if (!isOwnHost(request, ownHosts)) refuse(socket);
    else if (pathOf(request) === CLIENT_PATH && isUser) acceptClient(request, socket, head);
    else if (pathOf(request) === FEED_PATH && (isUser || isAllowedPage(request))) acceptFeed(request, socket, head);
    else refuse(socket);
  });

  let withdraw: (() => void) | undefined;
  async function close(): Promise<void> {
    withdraw?.();
    hub.close();
    server.closeAllConnections();
    await new Promise((resolve) => server.close(resolve));
  }
  try {
    withdraw = announce(root, url, token);
  } catch (thrown) {
    await close();
    throw thrown;
  }
  return { url, script, acceptPage: acceptFeed, close };
}
