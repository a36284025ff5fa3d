import type { PanelMessage } from '../../../runtime/format/protocol.ts';
import type { Connection, Listener, Peer, Silence } from './connection.ts';
import { type Command, type FromClient, isOpen, type Socket, type ToClient } from './link-wire.ts';

export type Answer = Extract<ToClient, { id: number }>;

/** Connects a session to all the pages and servers of a link. The hub sends what it holds as soon as the socket opens. */
export class LinkConnection implements Connection {
  readonly #peers = new Map<number, Peer>();
  readonly #waiting = new Map<number, (answer: Answer) => void>();
  #socket: Socket | undefined;
  #listener!: Listener;
  #lastCommand = 0;

  listen(listener: Listener): void {
    this.#listener = listener;
  }

  /** Resolves to whether the socket opened. Call it again once that socket has closed. */
  attach(socket: Socket): Promise<boolean> {
    this.#socket = socket;
    socket.addEventListener('message', ({ data }) => this.#receive(JSON.parse(data as string)));
    // An error is always followed by `close`. Without a listener, `ws` would throw it.
    socket.addEventListener('error', () => {});
    socket.addEventListener('close', () => {
      for (const peer of this.#peers.values()) this.#listener.closed(peer);
      this.#peers.clear();
      for (const id of this.#waiting.keys()) this.#receive({ id, error: 'The link has stopped.' });
    });
    return new Promise((resolve) => {
      socket.addEventListener('open', () => resolve(true));
      socket.addEventListener('close', () => resolve(false));
    });
  }

  /** The hub opens and confirms each link itself, since it has several clients. */
  send(_peer: Peer, link: number, message: PanelMessage): void {
    if (message.type === 'request') this.#send({ link, message });
  }

  async diagnose(): Promise<Silence> {
    return isOpen(this.#socket) ? 'no-page' : 'no-link';
  }

  command(command: Command): Promise<Answer> {
    return new Promise((resolve, reject) => {
      if (!isOpen(this.#socket)) throw new Error('The link has stopped.');
      const id = ++this.#lastCommand;
      this.#waiting.set(id, (answer) => (answer.error ? reject(new Error(answer.error)) : resolve(answer)));
      this.#send({ id, command });
    });
  }

  /** The text of a script or a source map, as a linked page can fetch it from its own origin. */
  readonly readText = (url: string): Promise<string | undefined> =>
    this.command({ name: 'script', url }).then(
      ({ value }) => (typeof value === 'string' ? value : undefined),
      () => undefined,
    );

  #send(message: FromClient): void {
    if (isOpen(this.#socket)) this.#socket.send(JSON.stringify(message));
  }

  #receive(sent: ToClient): void {
    if ('id' in sent) {
      this.#waiting.get(sent.id)?.(sent);
      this.#waiting.delete(sent.id);
    } else if ('peer' in sent) {
      this.#peers.set(sent.link, sent.peer);
      this.#listener.hello(sent.peer, sent.link, sent.hello);
    } else {
      const peer = this.#peers.get(sent.link);
      if (peer) this.#listener.message(peer, sent.link, sent.message);
    }
  }
}
