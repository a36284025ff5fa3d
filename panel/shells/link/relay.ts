import type { Edit, EventBatch, Hello, Offer, PageMessage, PanelMessage } from '../../../runtime/format/protocol.ts';
import { callPage } from '../../../runtime/host/call-page.ts';
import { outsideZone } from '../../../runtime/host/frameworks.ts';
import { shared, sharedMap } from '../../../runtime/host/shared.ts';
import { later } from '../../../runtime/host/timers.ts';
import { type FromRelay, isOpen, MAX_MESSAGE, type Socket, type ToRelay } from '../../engine/session/link-wire.ts';

/** As much of the bridge's channel as every release has. */
interface Channel {
  offer(door: (offer: Offer, port: MessagePort) => void): void;
  send(): void;
  backlog: { since(from: number): EventBatch[] };
}

interface Outlet {
  hello: Hello;
  port: MessagePort;
  /** A worker that reaches the link through its page has none here. */
  channel?: Channel;
  /** The number of the first event that has not been passed on. */
  next: number;
}

/** What differs between a page and a Node process. */
export interface RelayHost {
  /** Nothing if there is no link to connect to now. */
  openSocket(): Socket | undefined;
  /** The milliseconds to wait after this many connections in a row have failed. */
  retryDelay(failures: number): number;
  readScript?(url: string): Promise<string>;
}

/** Nothing tells of a worker that connects, or of a context that an earlier release configures. */
const SCAN_INTERVAL = 500;
const MAX_OUTLETS = 200;

/** Passes the bridge's messages between the contexts of this page, worker or process and the hub. It runs nothing that it is sent. */
export class Relay {
  readonly #host: RelayHost;
  readonly #outlets = new Map<number, Outlet>();
  readonly #seen = new WeakSet<object>();
  #edits: Edit[];
  #socket: Socket | undefined;
  #lastLink = 0;
  #failures = 0;

  /** `edits` are those of the hub as the app starts, so that they hold for its first line too. */
  constructor(host: RelayHost, edits: Edit[] = []) {
    this.#host = host;
    this.#edits = edits;
    shared().linkEdits = () => {
      queueMicrotask(() => this.#scan());
      return this.#edits;
    };
    const scanOften = (): void => {
      this.#scan();
      later(scanOften, SCAN_INTERVAL);
    };
    scanOften();
  }

  /** Connects, and again whenever the connection is lost. Resolves when the hub has first spoken, or has not been reached. */
  connect(): Promise<void> {
    // The link's own socket must not be logged as the app's activity.
    const socket = outsideZone(() => callPage(() => this.#host.openSocket()));
    this.#socket = socket;
    return outsideZone(
      () =>
        new Promise((resolve) => {
          const retry = (): void => {
            resolve();
            if (socket !== this.#socket) return;
            this.#letGo();
            later(() => socket === this.#socket && this.connect(), this.#host.retryDelay(++this.#failures));
          };
          if (!socket) return retry();
          socket.addEventListener('open', () => {
            this.#failures = 0;
            for (const link of this.#outlets.keys()) this.#greet(link);
          });
          socket.addEventListener('message', ({ data }) => {
            this.#receive(JSON.parse(data as string));
            resolve();
          });
          socket.addEventListener('error', () => {});
          socket.addEventListener('close', retry);
        }),
    );
  }

  /** Sends what has been logged without waiting for a port, which delivers nothing once the page or process is leaving. */
  flush(): void {
    this.#scan();
    for (const [link, outlet] of this.#outlets) {
      outlet.channel?.send();
      for (const batch of outlet.channel?.backlog.since(outlet.next) ?? []) this.#pass(link, batch);
    }
  }

  /** Closes the socket, which would keep a page out of the back/forward cache. */
  leave(): void {
    this.flush();
    this.#socket?.close();
    this.#socket = undefined;
  }

  #scan(): void {
    for (const channel of sharedMap<unknown, Channel>('channels').values()) {
      // A port of its own leaves the one that DevTools has alone.
      if (this.#isNew(channel))
        channel.offer(({ logpane }, port) => this.#add({ hello: logpane, port, channel, next: 0 }));
    }
    for (const { hello, linkPort } of sharedMap<string, { hello: Hello; linkPort?: MessagePort }>('spares').values())
      if (linkPort && this.#isNew(linkPort)) this.#add({ hello, port: linkPort, next: 0 });
  }

  #isNew(object: object): boolean {
    return !this.#seen.has(object) && !!this.#seen.add(object);
  }

  #add(outlet: Outlet): void {
    const link = ++this.#lastLink;
    this.#outlets.set(link, outlet);
    outsideZone(() => {
      outlet.port.onmessage = ({ data }: MessageEvent<PageMessage>) => this.#pass(link, data);
    });
    (outlet.port as { unref?(): void }).unref?.();
    this.#greet(link);
    // Nothing says when a worker ends, so past the limit the oldest goes.
    const oldest = this.#outlets.size > MAX_OUTLETS && [...this.#outlets].find(([, { channel }]) => !channel);
    if (oldest) this.#pass(oldest[0], { type: 'end' });
  }

  #greet(link: number): void {
    const outlet = this.#outlets.get(link) as Outlet;
    outlet.next = 0;
    this.#send({ link, hello: outlet.hello, isTop: !!globalThis.window && window === window.top });
  }

  #pass(link: number, message: PageMessage): void {
    const outlet = this.#outlets.get(link);
    if (outlet && message.type === 'events') outlet.next = message.from + message.count;
    if (message.type === 'end') this.#outlets.delete(link);
    if (!this.#send({ link, message }) && message.type === 'reply')
      this.#send({ link, message: { type: 'reply', id: message.id, error: 'The answer is too long for the link' } });
  }

  /** Returns false if it is too long. The hub then sees a gap in the events' numbers, and says so. */
  #send(message: FromRelay): boolean {
    if (!isOpen(this.#socket)) return true;
    const text = JSON.stringify(message);
    const fits = text.length * 3 <= MAX_MESSAGE || new TextEncoder().encode(text).length <= MAX_MESSAGE;
    if (fits) this.#socket.send(text);
    return fits;
  }

  #receive(sent: ToRelay): void {
    if ('edits' in sent) {
      this.#edits = sent.edits;
      return;
    }
    const { link, message } = sent;
    if (message.type === 'request' && 'url' in message.request)
      void this.#readScript(link, message.id, String(message.request.url));
    else this.#outlets.get(link)?.port.postMessage(message);
  }

  async #readScript(link: number, id: number, url: string): Promise<void> {
    const value = await this.#host.readScript?.(url).catch(() => undefined);
    this.#pass(link, { type: 'reply', id, value });
  }

  /** The link's edits end with it, also where it was killed and could not say so. */
  #letGo(): void {
    const reverts = this.#edits.map(
      ([logger]): PanelMessage => ({ type: 'request', id: 0, request: { method: 'revert', logger } }),
    );
    this.#edits = [];
    for (const { port } of this.#outlets.values())
      for (const message of [...reverts, { type: 'close' }]) port.postMessage(message);
  }
}
