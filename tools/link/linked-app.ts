import { LinkConnection } from '../../panel/engine/session/link-connection.ts';
import { CLIENT_PATH, type Command, isOpen } from '../../panel/engine/session/link-wire.ts';
import { Session } from '../../panel/engine/session/session.ts';
import { findLinks, type LinkAddress, NO_LINK } from './link-file.ts';
import { openSocket } from './socket.ts';

/** A session on all the pages and servers of the project's link. */
export interface LinkedApp {
  address: LinkAddress;
  session: Session;
  connection: LinkConnection;
  isOpen(): boolean;
  /** Resolves when the link has stopped. */
  ended: Promise<void>;
  /** Resolves to the hub's notices. */
  ask(command: Command): Promise<string[]>;
  close(): void;
}

/** Connects to the newest link of the project in this folder. Throws, and says how to start one, if there is none. */
export async function connectApp(notify: (notice: string) => void): Promise<LinkedApp> {
  const links = findLinks();
  for (const address of links) {
    const connection = new LinkConnection();
    const session = new Session(connection);
    const socket = openSocket(address, CLIENT_PATH);
    const ended = new Promise<void>((resolve) => socket.once('close', () => resolve(session.close())));
    if (!(await connection.attach(socket))) continue;
    if (links.length > 1) notify(`${links.length} links are running. This is the newest, of ${address.root}.`);
    return {
      address,
      session,
      connection,
      ended,
      isOpen: () => isOpen(socket),
      ask: async (command) => (await connection.command(command)).notices ?? [],
      close: () => socket.terminate(),
    };
  }
  throw new Error(NO_LINK);
}
