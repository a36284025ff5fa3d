import type { Channel } from '../../../runtime/appenders/bridge/channel.ts';
import { WARN } from '../../../runtime/event/level.ts';
import type { Hello, Offer, PageMessage, PanelMessage } from '../../../runtime/format/protocol.ts';
import { outsideZone } from '../../../runtime/host/frameworks.ts';
import { shared } from '../../../runtime/host/shared.ts';
import type { Levels, Settings } from '../wire.ts';
import { Outbox, realNow } from './outbox.ts';

const { setTimeout, queueMicrotask } = globalThis;

/** Events leave at the end of their task, so that a crash loses none. Only in a flood do the lesser ones wait this long. */
const FLOOD_TIME = 100;
const FLOOD_SENDS = 10;
/** How long a flush waits for a port. A worker that has ended never answers. */
const ANSWER_TIME = 200;

interface Link {
  hello: Hello;
  port: MessagePort;
  /** Set where the context is of this page or worker. Its events are then taken at once, since a port takes a task. */
  channel?: Channel;
  first: number;
  next: number;
  /** While this holds, its events stay in the page. */
  isHeld?(): boolean;
  onAnswer?(): void;
}

/** Passes what the bridges of this page or worker say to the outbox. */
export class Relay {
  readonly #links: Link[] = [];
  #outbox!: Outbox;
  #key = '';
  #levels!: Levels;
  #due: 'task' | 'timer' | undefined;
  #recent = { since: 0, sends: 0 };

  constructor() {
    // A service worker warns of a listener that is added late.
    if (!globalThis.window) return;
    addEventListener('message', (event) => this.#takeOffer(event), true);
    for (const type of ['pagehide', 'pageshow']) addEventListener(type, () => this.#turn(type === 'pagehide'), true);
  }

  use({ key, levels }: Settings): void {
    if (key !== this.#key) {
      this.#outbox?.close();
      this.#outbox = new Outbox(key);
      for (const link of this.#links) link.first = link.next;
    }
    this.#key = key;
    this.#levels = levels;
    for (const link of this.#links) if (!link.channel) this.#editWorker(link);
  }

  connect(channel: Channel, isHeld?: () => boolean): void {
    if (this.#links.some((link) => link.channel === channel)) return;
    // From this number the port sends the tree, and no event.
    channel.offer(({ logpane: hello }, port) =>
      this.#open({ hello, port, channel, first: 0, next: 0, isHeld }, Number.MAX_SAFE_INTEGER),
    );
    const link = this.#links.at(-1) as Link;
    const [append, send] = [channel.append.bind(channel), channel.send.bind(channel)];
    let lastSeq = -1;
    channel.append = (event) => {
      // The fixture's bridge and the app's own feed the same channel.
      if (event.seq === lastSeq) return;
      lastSeq = event.seq;
      append(event);
      this.#schedule(event.intLevel <= WARN);
    };
    // The channel calls this when a batch is full, before its backlog can overflow.
    channel.send = () => {
      send();
      this.#takeEvents(link);
    };
    this.#schedule(true);
  }

  async flush(): Promise<void> {
    const answers = this.#links.map(
      (link) =>
        new Promise<void>((resolve) => {
          link.onAnswer = resolve;
          setTimeout(resolve, ANSWER_TIME);
          // Opening again makes the context send its state, and all that it has gathered.
          this.#post(link, { type: 'open', from: link.channel ? Number.MAX_SAFE_INTEGER : link.next });
          this.#post(link, { type: 'request', id: 1, request: { method: 'ping' } });
        }),
    );
    await Promise.all(answers);
    this.#outbox.sendStashed();
    this.#sendAll();
  }

  #open(link: Link, from: number): void {
    this.#links.push(link);
    outsideZone(() => {
      link.port.onmessage = ({ data }) => this.#hear(link, data);
    });
    this.#post(link, { type: 'open', from });
  }

  /** A worker that the app has connected, such as a shared one, which Playwright cannot reach. */
  #takeOffer({ data, ports: [port], source }: MessageEvent<Offer | undefined>): void {
    const hello = data?.logpane;
    if (source !== window || !port || !hello?.protocol || hello.run === shared().run) return;
    const link: Link = { hello, port, first: 0, next: 0 };
    this.#open(link, 0);
    this.#editWorker(link);
  }

  #editWorker(link: Link): void {
    for (const [logger, level] of [...this.#levels.atLeast, ...this.#levels.exact])
      this.#post(link, { type: 'request', id: 0, request: { method: 'edit', edit: [logger, 'level', level] } });
  }

  #post({ port }: Link, message: PanelMessage): void {
    port.postMessage(message);
  }

  #hear(link: Link, message: PageMessage): void {
    if (message.type === 'end') this.#links.splice(this.#links.indexOf(link), 1);
    else if (message.type === 'reply') message.id && link.onAnswer?.();
    else if (!link.isHeld?.()) this.#outbox.add(link, [message]);
    if (message.type !== 'events') return;
    link.next = message.from + message.count;
    this.#post(link, { type: 'ack', next: link.next });
    this.#outbox.send();
  }

  #takeEvents(link: Link): void {
    const batches = link.isHeld?.() ? [] : (link.channel?.backlog.since(link.next) ?? []);
    const last = batches.at(-1);
    if (!last) return;
    link.next = last.from + last.count;
    this.#outbox.add(link, batches);
    this.#outbox.send();
  }

  #sendAll(): void {
    this.#due = undefined;
    for (const { channel } of this.#links) channel?.send();
    this.#outbox.send();
  }

  #schedule(isUrgent: boolean): void {
    // A frame that is being removed runs no microtask.
    if (this.#outbox.isLeaving) return void this.#sendAll();
    if (this.#due === 'task') return;
    if (realNow() - this.#recent.since > FLOOD_TIME) this.#recent = { since: realNow(), sends: 0 };
    if (isUrgent || this.#recent.sends++ < FLOOD_SENDS) {
      this.#due = 'task';
      queueMicrotask(() => this.#sendAll());
    } else if (!this.#due) {
      this.#due = 'timer';
      setTimeout(() => this.#sendAll(), FLOOD_TIME);
    }
  }

  #turn(isLeaving: boolean): void {
    // A popup leaves its first, empty document, and keeps its window.
    this.#outbox.isLeaving = isLeaving && location.protocol !== 'about:';
    this.#sendAll();
  }
}
