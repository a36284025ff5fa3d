import { type GenericSchema, safeParse } from 'valibot';
import type { LogEvent } from '../../../runtime/event/log-event.ts';
import { type ContextState, type Hello, PROTOCOL_VERSION } from '../../../runtime/format/protocol.ts';
import { CAPACITY, EventLog, PAGE_CAPACITY } from '../table/event-log.ts';
import type { Connection, Listener, Peer } from './connection.ts';
import { farewellSchema, helloSchema, messageSchema, versionSchema } from './schemas.ts';
import { Source, topFirst } from './source.ts';
import type { StoreReader } from './stored.ts';

const MAX_SOURCES = 500;
const MAX_PROBLEMS = 20;
const PING_INTERVAL = 2000;

/** All that one panel has heard from its page. It holds no UI state, so it runs before the panel is shown. */
export class Session implements Listener {
  readonly connection: Connection;
  readonly log: EventLog;
  /** Those that have ended too, so that a page back from the cache goes on where it was. */
  readonly sources = new Map<string, Source>();
  /** What a document sent that the panel cannot use, by document. */
  readonly problems = new Map<string, string>();
  keepOnNavigation = true;
  /** Rises when a source, its loggers or its configuration change. */
  structureVersion = 0;
  /** Rises when the page erases its events. */
  erasings = 0;
  onChange: (() => void) | undefined;
  /** Told of events in the order of their coming, which the log does not keep. */
  onEvents: ((events: readonly LogEvent[]) => void) | undefined;
  #topDocument: string | undefined;
  readonly #pingTimer: ReturnType<typeof setInterval>;

  constructor(connection: Connection) {
    this.connection = connection;
    this.log = new EventLog(connection.endsWithPage ? PAGE_CAPACITY : CAPACITY);
    connection.listen(this);
    this.#pingTimer = setInterval(() => {
      for (const source of this.sources.values())
        if (source.hello.thread !== 'main' && source.ping()) this.#changed(true);
    }, PING_INTERVAL);
  }

  /** Ends its timers, and fails the requests that are under way. */
  close(): void {
    clearInterval(this.#pingTimer);
    for (const source of this.sources.values()) source.disconnect();
  }

  /** The connected sources, the top frame's first. */
  liveSources(): Source[] {
    return [...this.sources.values()].filter((source) => source.isLive).sort(topFirst);
  }

  /** The connected sources, or where the tab has left the app, those of the last page that had it. */
  lastSources(): Source[] {
    const live = this.liveSources();
    return live.length ? live : [...this.sources.values()].filter(({ peer }) => peer.document === this.#topDocument);
  }

  /** Each database once, though several sources may write to it. */
  stores(): StoreReader[] {
    const stores = new Map<string, StoreReader>();
    for (const source of this.liveSources()) {
      for (const store of source.stores()) {
        const key = `${source.peer.device}\n${source.peer.origin}\n${store.name}`;
        if (!stores.has(key)) stores.set(key, store);
      }
    }
    return [...stores.values()];
  }

  /** Erases the events in the page and here. Resolves to false if an older runtime could erase only its stores. */
  async erase(): Promise<boolean> {
    const sources = this.liveSources();
    const areWhole = await Promise.all(sources.map((source) => source.erase()));
    // The others have reported it themselves, and what they have sent since is new.
    this.#keepEventsOf(sources.filter((_, index) => areWhole[index]));
    this.#changed(false);
    return areWhole.every(Boolean);
  }

  hello(peer: Peer, link: number, input: unknown): void {
    const version = this.#check(peer, versionSchema, input)?.protocol;
    if (version !== undefined && version > PROTOCOL_VERSION) {
      this.#complain(
        peer,
        `The runtime at ${peer.origin} speaks protocol ${version} and this panel speaks ${PROTOCOL_VERSION}. Update the Logpane extension.`,
      );
      return;
    }
    const hello = this.#check(peer, helloSchema, input);
    const source = hello && this.#sourceOf(peer, hello);
    if (!source) return;
    if (peer.isTop && peer.document !== this.#topDocument) {
      // A frame of the new page may have connected first.
      const staying = this.liveSources().filter((each) => !each.peer.isTop);
      if (this.#topDocument && !this.keepOnNavigation) this.#keepEventsOf(staying);
      this.#topDocument = peer.document;
    }
    if (source.peer.document !== peer.document) source.link?.send({ type: 'close' });
    source.peer = peer;
    source.missedPings = 0;
    source.link = { number: link, send: (message) => this.connection.send(peer, link, message) };
    source.link.send({ type: 'open', from: source.next });
    this.#changed(true);
  }

  message(peer: Peer, link: number, input: unknown): void {
    const source = this.#sourcesIn(peer).find((each) => each.link?.number === link);
    const message = source && this.#check(peer, messageSchema, input);
    if (!source || !message) return;
    const wasLive = source.isLive;
    source.missedPings = 0;
    if (message.type === 'events') {
      const events = source.accept(message);
      this.log.add(events, source.id);
      this.onEvents?.(events);
      source.confirm();
    } else if (message.type === 'state') this.#takeState(source, message.state);
    else if (message.type === 'loggers') source.addLoggers(message.names);
    else if (message.type === 'reply') source.settle(message.id, message.error, message.value);
    else source.disconnect();
    this.#changed(!wasLive || (message.type !== 'events' && message.type !== 'reply'));
  }

  farewell(peer: Peer, json: string): void {
    const farewell = safeParse(farewellSchema, json);
    if (!farewell.success || farewell.output.hello.protocol > PROTOCOL_VERSION) return;
    const source = this.#sourceOf(peer, farewell.output.hello);
    if (!source) return;
    for (const batch of farewell.output.batches) this.log.add(source.accept(batch), source.id);
    this.#changed(false);
  }

  closed(peer: Peer): void {
    for (const source of this.#sourcesIn(peer)) source.disconnect();
    this.problems.delete(peer.document);
    this.#changed(true);
  }

  /** When a source has erased its events, those of its earlier page loads go too, as they have gone from the store. */
  #takeState(source: Source, state: ContextState): void {
    const [times, from] = state.erased ?? [0, 0];
    const isErased = source.state && times !== (source.state.erased?.[0] ?? 0);
    source.state = state;
    // What was erased is no gap.
    source.next = Math.max(source.next, from);
    if (!isErased) return;
    const stays = (other: Source): boolean =>
      other !== source && (other.isLive || other.peer.origin !== source.peer.origin);
    this.#keepEventsOf([...this.sources.values()].filter(stays));
    this.erasings++;
  }

  #keepEventsOf(sources: readonly Source[]): void {
    const ids = new Set(sources.map(({ id }) => id));
    this.log.keep(({ source }) => ids.has(source));
  }

  #sourcesIn(peer: Peer): Source[] {
    return [...this.sources.values()].filter((source) => source.peer.document === peer.document);
  }

  #sourceOf(peer: Peer, hello: Hello): Source | undefined {
    // With the origin in the id one site cannot speak for another, and a shared worker stays one source across reloads.
    const id = `${peer.origin}/${hello.id}`;
    const known = this.sources.get(id);
    if (known) return known;
    if (this.sources.size >= MAX_SOURCES) {
      const ended = [...this.sources.values()].find((source) => !source.isLive);
      if (!ended) return this.#complain(peer, `The panel shows at most ${MAX_SOURCES} sources.`);
      this.sources.delete(ended.id);
    }
    const source = new Source(id, peer, hello);
    this.sources.set(id, source);
    return source;
  }

  #check<Output>(peer: Peer, schema: GenericSchema<unknown, Output>, input: unknown): Output | undefined {
    const result = safeParse(schema, input, { abortEarly: true });
    if (result.success) return result.output;
    return this.#complain(peer, `A message from ${peer.origin} was ignored. ${result.issues[0].message.slice(0, 200)}`);
  }

  #complain(peer: Peer, problem: string): undefined {
    if (this.problems.size < MAX_PROBLEMS) this.problems.set(peer.document, problem);
    this.#changed(true);
  }

  #changed(isStructure: boolean): void {
    if (isStructure) this.structureVersion++;
    this.onChange?.();
  }
}
