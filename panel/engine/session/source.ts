import { parse } from 'valibot';
import { gapEvent } from '../../../runtime/event/gap.ts';
import type { LogEvent } from '../../../runtime/event/log-event.ts';
import type { ContextState, EventBatch, Hello, PanelMessage, Request } from '../../../runtime/format/protocol.ts';
import { MAX_LOGGERS } from '../logger-names.ts';
import type { Peer } from './connection.ts';
import { parseBatch } from './parse-batch.ts';
import { sizeSchema, storePageSchema } from './schemas.ts';
import type { StoreReader } from './stored.ts';

/** A page that is paused in the debugger answers late, so this is generous. */
const REQUEST_TIMEOUT = 30_000;

const MAX_MISSED_PINGS = 4;

/** Each confirmation costs the page two tasks. This many of the largest batches still fit in the page's window. */
const BATCHES_PER_ACK = 5;

const PANEL_GAP = "they left the page's backlog before the panel got them";

/** One LoggerContext of one frame or worker. */
export class Source {
  readonly id: string;
  /** The document through which it last connected. */
  peer: Peer;
  readonly hello: Hello;
  /** Set while it is connected. */
  link: { number: number; send(message: PanelMessage): void } | undefined;
  /** How many pings in a row it has left unanswered. */
  missedPings = 0;
  state: ContextState | undefined;
  readonly loggers = new Set<string>();
  /** The number of the next event expected. */
  next = 0;
  readonly #requests = new Map<number, (error: string | undefined, value?: unknown) => void>();
  #lastRequest = 0;
  #batches = 0;

  constructor(id: string, peer: Peer, hello: Hello) {
    this.id = id;
    this.peer = peer;
    this.hello = hello;
  }

  /** Such as `main`, `worker` or `main › payments`. */
  get label(): string {
    const { thread, context } = this.hello;
    return context === 'default' ? thread : `${thread} › ${context}`;
  }

  /** A worker that has ended keeps its link. One that was only busy or paused is back when it answers. */
  get isLive(): boolean {
    return !!this.link && this.missedPings < MAX_MISSED_PINGS;
  }

  /** Returns whether that makes it count as ended. */
  ping(): boolean {
    if (!this.isLive) return false;
    this.link?.send({ type: 'request', id: 0, request: { method: 'ping' } });
    if (++this.missedPings < MAX_MISSED_PINGS) return false;
    this.#failRequests();
    return true;
  }

  addLoggers(names: readonly string[]): void {
    for (const name of names) if (this.loggers.size < MAX_LOGGERS) this.loggers.add(name);
  }

  /** The events of a batch, unless they have been seen. What is missing before them, or unreadable, becomes a WARN event. */
  accept(batch: EventBatch): LogEvent[] {
    const { from, count } = batch;
    if (from < this.next) return [];
    const { events, unreadable, reason } = parseBatch(batch);
    const first = events[0];
    const place = { ...this.hello, time: first?.time ?? Date.now(), seq: (first?.seq ?? 1) - 1 };
    if (unreadable)
      events.unshift(gapEvent(unreadable, `the page sent a line that the panel refused: ${reason}`, place));
    if (from > this.next) events.unshift(gapEvent(from - this.next, PANEL_GAP, place));
    this.next = from + count;
    return events;
  }

  /** Counts a batch as taken, and now and then tells the page, so that it goes on sending. */
  confirm(): void {
    if (++this.#batches % BATCHES_PER_ACK === 0) this.link?.send({ type: 'ack', next: this.next });
  }

  request(request: Request): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (request.method === 'edit' && request.edit[3] !== undefined && this.state && !this.state.canExpire)
        throw new Error(`"${this.label}" runs an earlier release of Logpane, in which an edit cannot have an end`);
      const id = ++this.#lastRequest;
      const timer = setTimeout(() => this.settle(id, `"${this.label}" did not answer`), REQUEST_TIMEOUT);
      this.#requests.set(id, (error, value) => {
        clearTimeout(timer);
        if (error === undefined) resolve(value);
        else reject(new Error(error));
      });
      if (this.link) this.link.send({ type: 'request', id, request });
      else this.disconnect();
    });
  }

  settle(id: number, error: string | undefined, value?: unknown): void {
    this.#requests.get(id)?.(error, value);
    this.#requests.delete(id);
  }

  disconnect(): void {
    this.link = undefined;
    this.#failRequests();
  }

  #failRequests(): void {
    for (const id of this.#requests.keys()) this.settle(id, `"${this.label}" is no longer connected`);
  }

  /** Erases what each appender holds. Resolves to false if the runtime is an older one, which erases only a store. */
  async erase(): Promise<boolean> {
    const erasesAll = !!this.state?.erased;
    const appenders = this.state?.appenders.filter(({ store }) => erasesAll || store !== undefined) ?? [];
    await Promise.all(appenders.map(({ name }) => this.request({ method: 'erase', appender: name })));
    return erasesAll;
  }

  /** The stores of this context's appenders, read through the page. */
  stores(): StoreReader[] {
    return (this.state?.appenders ?? []).flatMap(({ name: appender, store }) =>
      store === undefined
        ? []
        : {
            name: store,
            read: async (after) => parse(storePageSchema, await this.request({ method: 'read', appender, after })),
            measure: async () => parse(sizeSchema, await this.request({ method: 'measure', appender })),
          },
    );
  }
}

const rankOf = ({ peer, hello }: Source): number =>
  (peer.isTop && hello.thread === 'main' ? 0 : 2) + (hello.context === 'default' ? 0 : 1);

/** Sorts the top frame's sources before the others, and a default context before a named one. */
export const topFirst = (a: Source, b: Source): number => rankOf(a) - rankOf(b);
