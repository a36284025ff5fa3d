import type { PageMessage, PanelMessage } from '../../../runtime/format/protocol.ts';
import { within } from '../../../runtime/host/timers.ts';
import type { Connection, Listener, Peer, Silence } from '../../engine/session/connection.ts';
import { findOutlets, type Outlet, runtimeIn } from './outlets.ts';

/** Nothing tells of a context that is configured later, or of a new frame. */
const SCAN_INTERVAL = 500;
/** A worker that has ended does not answer, and nothing else tells. */
export const WORKER_TIME = 500;

interface Link {
  outlet: Outlet;
  peer: Peer;
  /** Resolves when the listener has had its hello, or the link is dropped, as when its frame is removed. */
  greeted: Promise<void>;
  endGreeting(): void;
}

/** It never restarts, so the answer to an earlier panel's greeting is not taken for this one's. */
let lastLink = 0;

/** Connects a panel to the page that it runs in. Only one may be open at a time: see `borrowSession`. */
export class PageConnection implements Connection {
  readonly endsWithPage = true;
  readonly #links = new Map<number, Link>();
  #listener!: Listener;
  #timer: ReturnType<typeof setInterval> | undefined;

  listen(listener: Listener): void {
    this.#listener = listener;
    this.#scan();
    this.#timer = setInterval(() => this.#scan(), SCAN_INTERVAL);
  }

  send(_peer: Peer, link: number, message: PanelMessage): void {
    this.#links.get(link)?.outlet.port.postMessage(message);
  }

  async diagnose(): Promise<Silence> {
    return runtimeIn(window) ? 'no-bridge' : 'no-runtime';
  }

  /** Resolves when each context is connected, and those of the page and its frames have sent all that they had. */
  async flush(): Promise<void> {
    this.#scan();
    const links = [...this.#links.values()];
    await Promise.all(links.map(({ outlet, greeted }) => (outlet.flush ? greeted : within(WORKER_TIME, greeted))));
    for (const { outlet } of links) outlet.flush?.();
  }

  close(): void {
    clearInterval(this.#timer);
    for (const link of this.#links.keys()) this.#drop(link);
  }

  #scan(): void {
    const found = findOutlets();
    for (const [link, { outlet, peer }] of this.#links) {
      if (found.delete(outlet)) continue;
      this.#drop(link);
      this.#listener.message(peer, link, { type: 'end' } satisfies PageMessage);
    }
    for (const [outlet, peer] of found) this.#connect(outlet, peer);
  }

  /** The port may still hold what was sent to a panel since closed. All before the answer to this ping is that. */
  #connect(outlet: Outlet, peer: Peer): void {
    const link = ++lastLink;
    const { port, hello } = outlet;
    let endGreeting = (): void => {};
    const greeted = new Promise<void>((resolve) => {
      endGreeting = resolve;
      port.onmessage = ({ data }: MessageEvent<PageMessage>) => {
        if (data.type === 'end') resolve();
        if (data.type !== 'reply' || data.id !== -link) return;
        port.onmessage = ({ data }) => this.#listener.message(peer, link, data);
        this.#listener.hello(peer, link, hello);
        resolve();
      };
    });
    this.#links.set(link, { outlet, peer, greeted, endGreeting });
    // Only an open link answers. From this number it sends no event yet.
    this.send(peer, link, { type: 'open', from: Number.MAX_SAFE_INTEGER });
    this.send(peer, link, { type: 'request', id: -link, request: { method: 'ping' } });
  }

  #drop(link: number): void {
    const { outlet, endGreeting } = this.#links.get(link) as Link;
    const { port } = outlet;
    endGreeting();
    port.postMessage({ type: 'close' } satisfies PanelMessage);
    port.onmessage = null;
    this.#links.delete(link);
  }
}
