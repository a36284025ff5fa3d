import { applyEdits } from '../../core/apply-edits.ts';
import type { Configuration } from '../../core/configuration.ts';
import type { LoggerConfig } from '../../core/logger-config.ts';
import type { Inspector, LoggerContext } from '../../core/logger-context.ts';
import type { LogEvent } from '../../event/log-event.ts';
import {
  FAREWELL_EVENT,
  type Farewell,
  type Hello,
  type Offer,
  type PanelMessage,
  PROTOCOL_VERSION,
  type Request,
} from '../../format/protocol.ts';
import { now } from '../../host/clock.ts';
import { outsideZone } from '../../host/frameworks.ts';
import { createPacer, type Pacer } from '../../host/pacer.ts';
import { shared, sharedMap } from '../../host/shared.ts';
import { guard } from '../../host/status-logger.ts';
import { later, listen, type Timer } from '../../host/timers.ts';
import { fail } from '../../values/fail.ts';
import { describeThrown } from '../../values/kind.ts';
import { stringify } from '../../values/render.ts';
import { Backlog } from './backlog.ts';
import { describeContext } from './describe-context.ts';
import { Link } from './link.ts';
import { Overrides } from './overrides.ts';

/** A batch costs the page's thread several tasks on its way through the relay, whatever its size. */
const SEND_DELAY = 100;
/** A page that leaves this soon, as a redirect does, may have left before an open panel could connect. */
const CONNECT_TIME = 5000;
/** A service worker gets links for each page that asks, and is not told when one goes. */
const MAX_LINKS = 60;

/** With a context's name, the key by which a tab tells the others that it has erased its events. */
const ERASED = 'logpane.erased:';

/** Sends an offer and its port on their way to the relay. A worker adds spare ports, for the panel in the page and the link. */
export type Door = (offer: Offer, port: MessagePort, ...spare: MessagePort[]) => void;

export const channels = (): Map<LoggerContext, Channel> => sharedMap('channels');
/** The ways from this worker to a page, by their target. */
export const doors = (): Map<unknown, Door> => sharedMap('doors');

/** Addressed to this window alone, so no other frame gets it, whatever the origin. */
export const windowDoor: Door = (offer, port) => window.postMessage(offer, '*', [port]);

/** A BroadcastChannel would throw a listening page out of the back/forward cache. */
function tellOtherTabs(key: string): void {
  try {
    window.localStorage.setItem(key, '1');
    localStorage.removeItem(key);
  } catch {
    // There is no localStorage here.
  }
}

/** All that passes between one context and the panel. It outlives configurations, so a hot reload repeats nothing. */
export class Channel implements Inspector {
  readonly backlog: Backlog = new Backlog((isAsked) => {
    // At once, so that the panel drops the events before this moment and no later one.
    this.markStale();
    this.#update();
    if (isAsked) tellOtherTabs(ERASED + this.#context.name);
  });
  readonly #context: LoggerContext;
  readonly #hello: Hello;
  readonly #overrides: Overrides;
  readonly #pacer: Pacer;
  readonly #links: Link[] = [];
  readonly #started = now();
  readonly #closed = new AbortController();
  #newLoggers: string[] = [];
  /** The first event that no farewell has carried. */
  #farewellFrom = 0;
  /** Until a panel opens or the page leaves, nobody waits for a batch, and no timer runs. */
  #isPaced = false;
  #isStale = false;
  #updateTimer: Timer | undefined;

  constructor(context: LoggerContext) {
    const state = shared();
    const { location } = globalThis;
    this.#context = context;
    this.#hello = {
      protocol: PROTOCOL_VERSION,
      id: `${state.run}/${Math.random().toString(36).slice(2)}`,
      run: state.run,
      thread: state.thread,
      context: context.name,
      url: location ? location.origin + location.pathname : '',
    };
    this.#overrides = new Overrides(context);
    this.#pacer = createPacer(SEND_DELAY, (isLeaving) => {
      this.#isPaced ||= isLeaving;
      this.send();
      if (isLeaving) this.#sayFarewell();
    });
    const onStorage = ({ key, newValue }: StorageEvent): void => {
      if (key === ERASED + context.name && newValue) this.backlog.erase(false);
      if (key !== this.#overrides.entry) return;
      this.#overrides.follow();
      context.refresh();
    };
    listen('storage', onStorage, this.#closed.signal);
    context.inspector = this;
    channels().set(context, this);
    state.onStatus = () => {
      for (const channel of channels().values()) channel.markStale();
    };
    for (const door of globalThis.window ? [windowDoor] : doors().values()) this.offer(door);
  }

  offer(door: Door): void {
    const send = (): void =>
      door({ logpane: this.#hello }, this.#link(), ...(globalThis.window ? [] : [this.#link(), this.#link()]));
    void outsideZone(() => guard('The panel cannot be reached', send));
  }

  /** Makes a link, and returns its other end. */
  #link(): MessagePort {
    const { port1, port2 } = new MessageChannel();
    const link: Link = new Link(port1, this.backlog, (message) => void this.#receive(link, message));
    if (this.#links.push(link) > MAX_LINKS) this.#links.shift()?.end();
    return port2;
  }

  append(event: LogEvent): void {
    if (this.backlog.add(event)) this.send();
    if (this.#isPaced) this.#pacer.touch(event.time);
  }

  send(): void {
    this.backlog.close();
    for (const link of this.#links) link.sendEvents();
  }

  close(): void {
    this.#pacer.stop();
    this.#closed.abort();
    for (const link of this.#links.splice(0)) link.end();
    channels().delete(this.#context);
    this.#context.inspector = this.#context.unbridged;
    this.#context.refresh();
  }

  overlay(configuration: Configuration, name: string, edited?: string): ReadonlyMap<string, LoggerConfig> {
    // The app has the last word, unless the edits are meant to be kept.
    if (edited && !this.#overrides.keep) this.#overrides.remove(...(edited === 'all' ? [] : [name, edited]));
    for (const edit of (edited === 'all' && shared().linkEdits?.()) || [])
      void guard('An edit was refused', () => this.#overrides.set(configuration, edit));
    this.markStale();
    return applyEdits(configuration, this.#overrides.edits);
  }

  loggerAdded(name: string): void {
    if (this.#scheduleUpdate()) this.#newLoggers.push(name);
  }

  markStale(): void {
    if (this.#scheduleUpdate()) this.#isStale = true;
  }

  /** Returns whether there is a panel to update. */
  #scheduleUpdate(): boolean {
    if (!this.#links.some((link) => link.isOpen)) return false;
    this.#updateTimer ??= later(() => this.#update(), SEND_DELAY);
    return true;
  }

  #update(): void {
    clearTimeout(this.#updateTimer);
    for (const link of this.#links) {
      if (this.#isStale)
        link.send({
          type: 'state',
          state: {
            ...describeContext(this.#context.configuration, this.#overrides),
            erased: this.backlog.erased,
            canExpire: true,
          },
        });
      if (this.#newLoggers.length) link.send({ type: 'loggers', names: this.#newLoggers });
    }
    this.#updateTimer = undefined;
    this.#isStale = false;
    this.#newLoggers = [];
  }

  async #receive(link: Link, message: PanelMessage): Promise<void> {
    if (message.type === 'open') {
      this.#isStale = true;
      this.#newLoggers = [...this.#context.loggers.keys()];
      this.#update();
      this.#isPaced = true;
      this.send();
    } else if (message.type === 'request') {
      const { id } = message;
      try {
        link.send({ type: 'reply', id, value: await this.#answer(message.request) });
      } catch (thrown) {
        link.send({ type: 'reply', id, error: describeThrown(thrown) });
      }
    }
  }

  #answer(request: Request): unknown {
    if (request.method === 'ping') return undefined;
    const { configuration } = this.#context;
    const overrides = this.#overrides;
    if ('appender' in request) {
      const appender = configuration.getAppender(request.appender);
      if (request.method === 'erase') return (appender.store ?? appender).erase?.();
      const store = appender.store ?? fail('That appender has no store');
      return request.method === 'read' ? store.read(request.after, true) : store.measure();
    }
    // A tab that was frozen has missed what the others saved.
    overrides.follow();
    if (request.method === 'edit') overrides.set(configuration, request.edit);
    if (request.method === 'revert') {
      overrides.remove(request.logger);
      overrides.timed.replace(request.logger);
    }
    try {
      overrides.save(request.method === 'keep' ? request.keep : undefined);
    } finally {
      this.#context.refresh();
      this.#update();
    }
    return undefined;
  }

  #sayFarewell(): void {
    const [link] = this.#links;
    if (!link || !(link.isOpen || now() - this.#started < CONNECT_TIME)) return;
    const batches = this.backlog.since(Math.max(link.confirmed, this.#farewellFrom));
    const last = batches.at(-1);
    if (!last) return;
    this.#farewellFrom = last.from + last.count;
    dispatchEvent(
      new CustomEvent(FAREWELL_EVENT, { detail: stringify({ hello: this.#hello, batches } satisfies Farewell) }),
    );
  }
}
