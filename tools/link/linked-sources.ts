import type { Peer } from '../../panel/engine/session/connection.ts';
import type { ToClient } from '../../panel/engine/session/link-wire.ts';
import { Source } from '../../panel/engine/session/source.ts';
import type { ContextState, EventBatch, Hello, PageMessage } from '../../runtime/format/protocol.ts';

/** In characters, for the events, the states and the loggers' names together. */
const MAX_SIZE = 40_000_000;
const MAX_SOURCES = 200;
/** What a batch or a name costs beside its text. */
const OVERHEAD = 64;

export class LinkedSource extends Source {
  /** Its link's number for the clients. */
  number = 0;
  /** Whether the clients take it for connected. */
  isAnnounced = false;
  erasings = 0;
  stateSize = 0;
  namesSize = 0;
}

/**
 * The sources of a link with their latest batches, unread, as a page's bridge keeps them for a panel that opens late.
 * So a client also gets what a closed tab or a crashed server had logged.
 */
export class LinkedSources {
  readonly #byId = new Map<string, LinkedSource>();
  readonly #broadcast: (message: ToClient) => void;
  #batches: { source: LinkedSource; batch: EventBatch }[] = [];
  #batchesSize = 0;
  #lastNumber = 0;
  /** How many events went to keep within the size. */
  dropped = 0;

  constructor(broadcast: (message: ToClient) => void) {
    this.#broadcast = broadcast;
  }

  get all(): LinkedSource[] {
    return [...this.#byId.values()];
  }

  get live(): LinkedSource[] {
    return this.all.filter(({ isLive }) => isLive);
  }

  /** Finds or makes the source of a hello. Nothing if too many are connected. */
  of(peer: Peer, hello: Hello): LinkedSource | undefined {
    // With the origin in the id, one site cannot speak for another.
    const id = `${peer.origin}/${hello.id}`;
    if (this.#byId.has(id)) return this.#byId.get(id);
    if (this.#byId.size >= MAX_SOURCES) {
      const ended = this.all.find(({ isLive }) => !isLive);
      if (!ended) return undefined;
      this.#forget(ended);
    }
    const source = new LinkedSource(id, peer, hello);
    source.number = ++this.#lastNumber;
    this.#byId.set(id, source);
    return source;
  }

  /** Tells the clients if the source has ended, or has come back. */
  announce(source: LinkedSource): void {
    if (source.isAnnounced === source.isLive) return;
    source.isAnnounced = source.isLive;
    for (const message of source.isLive ? this.#introduce(source) : [this.#end(source)]) this.#broadcast(message);
  }

  /** Keeps a message and passes it on. `size` is its length as it came. */
  take(source: LinkedSource, message: Exclude<PageMessage, { type: 'reply' | 'end' }>, size: number): void {
    if (message.type === 'events') {
      if (message.from < source.next) return;
      source.next = message.from + message.count;
      source.confirm();
      this.#batches.push({ source, batch: message });
      this.#batchesSize += message.text.length + OVERHEAD;
    } else if (message.type === 'state') {
      this.#takeState(source, message.state);
      source.stateSize = size;
    } else {
      const names = message.names.filter((name) => !source.loggers.has(name));
      source.addLoggers(names);
      for (const name of names) source.namesSize += name.length + OVERHEAD;
    }
    this.#broadcast({ link: source.number, message });
    this.#trim();
  }

  /** All that a new client has missed. */
  *replay(): Generator<ToClient> {
    for (const source of this.all) yield* this.#introduce(source);
    for (const { source, batch } of this.#batches) yield { link: source.number, message: batch };
    for (const source of this.all) if (!source.isAnnounced) yield this.#end(source);
  }

  *#introduce({ number: link, peer, hello, state, loggers }: LinkedSource): Generator<ToClient> {
    yield { link, peer, hello };
    if (state) yield { link, message: { type: 'state', state } };
    yield { link, message: { type: 'loggers', names: [...loggers] } };
  }

  #end({ number: link }: LinkedSource): ToClient {
    return { link, message: { type: 'end' } };
  }

  /** What the app erases, as when its user signs out, goes here too, with the events of its earlier page loads. */
  #takeState(source: LinkedSource, state: ContextState): void {
    const [times, from] = state.erased ?? [0, 0];
    source.state = state;
    source.next = Math.max(source.next, from);
    if (times === source.erasings) return;
    source.erasings = times;
    this.#dropBatches((other) => other === source || (!other.isLive && other.peer.origin === source.peer.origin));
  }

  /** Returns how many events that were. */
  #dropBatches(isDropped: (source: LinkedSource) => boolean): number {
    const dropped = this.#batches.filter(({ source }) => isDropped(source));
    this.#batches = this.#batches.filter(({ source }) => !isDropped(source));
    for (const { batch } of dropped) this.#batchesSize -= batch.text.length + OVERHEAD;
    return dropped.reduce((count, { batch }) => count + batch.count, 0);
  }

  #forget(source: LinkedSource): void {
    source.link?.send({ type: 'close' });
    source.disconnect();
    this.announce(source);
    this.#byId.delete(source.id);
    this.dropped += this.#dropBatches((other) => other === source);
  }

  #trim(): void {
    const sizeOf = ({ stateSize, namesSize }: LinkedSource): number => stateSize + namesSize;
    const described = (): number => this.all.reduce((sum, source) => sum + sizeOf(source), 0);
    // Ended sources go first, and then the largest.
    while (described() > MAX_SIZE / 2)
      this.#forget(this.all.sort((a, b) => +a.isLive - +b.isLive || sizeOf(b) - sizeOf(a))[0] as LinkedSource);
    for (const room = MAX_SIZE - described(); this.#batchesSize > room; ) {
      const { batch } = this.#batches.shift() as { batch: EventBatch };
      this.#batchesSize -= batch.text.length + OVERHEAD;
      this.dropped += batch.count;
    }
  }
}
