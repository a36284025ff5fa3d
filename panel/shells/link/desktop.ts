// The script of `logpane view`: the panel on the linked pages, or the viewer on the files that the command follows.
import { LinkConnection } from '../../engine/session/link-connection.ts';
import { CLIENT_PATH } from '../../engine/session/link-wire.ts';
import { Session } from '../../engine/session/session.ts';
import { type ViewerScript, viewerScriptOf } from '../../engine/write/viewer-page.ts';
import { mountInWindow } from '../../mount.tsx';
import { followFiles } from './follow-files.ts';

const RETRY_DELAY = 2000;

/** The token leaves the address, where a screenshot or the history would have it, and stays with the tab. */
function takeToken(): string {
  if (location.hash) sessionStorage.setItem('token', location.hash.slice(1));
  history.replaceState(null, '', location.pathname);
  return sessionStorage.getItem('token') ?? '';
}

const viewerScript = async (): Promise<ViewerScript> => viewerScriptOf(await (await fetch('/viewer')).text());

function showLinkedPages(token: string): void {
  const connection = new LinkConnection();
  const session = new Session(connection);
  mountInWindow({ session, viewerScript, readText: connection.readText });
  async function connect(): Promise<void> {
    const socket = new WebSocket(`ws://${location.host}${CLIENT_PATH}`, token || []);
    // A link that has stopped does not come back with this token, so only a socket that was open is tried again.
    if (await connection.attach(socket)) socket.addEventListener('close', () => setTimeout(connect, RETRY_DELAY));
  }
  void connect();
}

if (location.pathname === '/files') void followFiles(mountInWindow({ viewerScript }), takeToken());
else showLinkedPages(takeToken());
