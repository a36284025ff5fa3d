import { now } from '../../host/clock.ts';
import { guard, report } from '../../host/status-logger.ts';
import { later, type Timer } from '../../host/timers.ts';
import { acrossCache } from '../../storage/cached-page.ts';
import { describeThrown } from '../../values/kind.ts';
import { type Batch, type GapMaker, halvesOf, labelOf, parcelOf, takeParcel, total } from './batch.ts';
import type { Claim, Outbox } from './outbox.ts';
import { MAX_HOLD } from './outbox-database.ts';
import type { Failure, Transport } from './transport.ts';

/** Under the 64 KiB and 100 kB that servers commonly allow. */
const MAX_PARCEL_BYTES = 60_000;
const FIRST_BACKOFF = 1000;
const MAX_BACKOFF = 60_000;
/** How much longer than its time-out a delivery keeps other tabs off the queue, should this tab die. */
const HOLD_MARGIN = 5000;
/** How soon to look again at a queue that is held. */
const HELD_POLL = 1000;
/** How many failures in a row are put down to the receiver, before the parcel is suspected. */
const PATIENCE = 2;

const LEAVING: Failure = { kind: 'wait', reason: 'the page is leaving' };

/** Doubles with each failure. Half of it is random, so that clients do not all come back at once. */
export const backoff = (failures: number): number =>
  (Math.min(MAX_BACKOFF, FIRST_BACKOFF * 2 ** (failures - 1)) * (1 + Math.random())) / 2;

function canShrink(batches: readonly Batch[]): boolean {
  const [first, second] = batches.filter(({ isGap }) => !isGap);
  return !!(second ?? (first && halvesOf(first)));
}

/** Takes batches from a outbox to a transport, oldest first and one parcel at a time, and tries again what fails. */
export class Courier {
  /** Set for good once the transport has said that it cannot work here. */
  isUnusable = false;
  readonly #outbox: Outbox;
  readonly #transport: Transport;
  readonly #toGap: GapMaker;
  readonly #timeout: number;
  readonly #label: string;
  /** The largest parcel that the receiver is believed to take. */
  #maxBytes: number;
  /** The size of the next parcel. It is halved to close in on an event that is refused, and grows back. */
  #bytes: number;
  #running: Promise<void> | undefined;
  #hasNews = false;
  #timer: Timer | undefined;
  #failures = 0;
  /** The end of the pause that the receiver asked for. */
  #pausedUntil = 0;
  #current: { claim: Claim; controller: AbortController } | undefined;
  #isAway = false;
  /** The last batches of a leaving page that the transport has not had yet. */
  #last: Batch[] = [];
  #hasSentLast = false;

  constructor(outbox: Outbox, transport: Transport, toGap: GapMaker, timeout: number) {
    this.#outbox = outbox;
    this.#transport = transport;
    this.#toGap = toGap;
    this.#timeout = timeout;
    this.#label = labelOf(transport.name);
    this.#bytes = this.#maxBytes = Math.min(MAX_PARCEL_BYTES, transport.maxBytes ?? MAX_PARCEL_BYTES);
  }

  /** Says that there is something new. After a failure it waits its turn. */
  notify(): void {
    if (!this.#failures || this.#timer === undefined) void this.run();
  }

  /** Delivers now. Resolves when nothing waits, or when the rest must wait. */
  run(): Promise<void> {
    this.#hasNews = true;
    this.#running ??= guard(`Events for ${this.#label} could not be delivered`, () => this.#deliverAll()).then(() => {
      this.#running = undefined;
      if (this.#hasNews && !this.#failures) return this.run();
    });
    return this.#running;
  }

  /** Hands the page's last batches to the transport. They stay in the outbox, since nothing will see them arrive. */
  leave(): void {
    void this.pause();
    this.#last.push(...this.#outbox.leave());
    // Few requests may outlive a page, so later lines share one. The first cannot wait: a removed frame runs no microtask.
    if (this.#hasSentLast) queueMicrotask(() => this.#sendLast());
    else this.#sendLast();
    this.#transport.close?.();
  }

  #sendLast(): void {
    const last = this.#last.splice(0);
    if (!last.length || now() < this.#pausedUntil) return;
    const room = Math.min(this.#maxBytes, this.#transport.lastRoom?.() ?? 0);
    const batches = takeParcel(last, room);
    if (total(batches, 'bytes') > room) return;
    this.#hasSentLast = true;
    this.#transport.sendLast?.(parcelOf(batches));
  }

  /** Whether the last try failed. */
  get isFailing(): boolean {
    return this.#failures > 0;
  }

  /** Ends the delivery in progress, and lets other tabs have its batches. Resolves when the transport is idle. */
  async pause(): Promise<void> {
    this.#isAway = true;
    clearTimeout(this.#timer);
    this.#current?.controller.abort();
    void this.#current?.claim.keep();
    this.#current = undefined;
    await this.#running;
  }

  resume(): void {
    this.#isAway = this.#hasSentLast = false;
    this.#outbox.resume();
    void this.run();
  }

  async #deliverAll(): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    for (;;) {
      this.#hasNews = false;
      if (this.#isAway || this.isUnusable) return;
      if (now() < this.#pausedUntil) return this.#runIn(Math.min(MAX_HOLD, this.#pausedUntil - now()));
      const claim = await this.#outbox.claim(this.#bytes, this.#timeout + HOLD_MARGIN);
      if (typeof claim === 'number') return this.#runIn(HELD_POLL);
      if (!claim) {
        this.#failures = 0;
        return;
      }
      if (this.#isAway) return claim.keep();
      const { batches } = claim;
      const halves = total(batches, 'bytes') > this.#bytes && halvesOf(batches.at(-1) as Batch);
      if (halves) await claim.replace([...batches.slice(0, -1), ...halves]);
      else if (!(await this.#deliver(claim))) return;
    }
  }

  /** Resolves to whether to go on with the next parcel. */
  async #deliver(claim: Claim): Promise<boolean> {
    const current = { claim, controller: new AbortController() };
    this.#current = current;
    let failure = await this.#send(claim.batches);
    const isSuspect =
      failure?.kind === 'content' ||
      (failure?.kind === 'doubt' && (this.#failures >= PATIENCE || this.#bytes < this.#maxBytes));
    const shrinks = (isSuspect || failure?.kind === 'size') && canShrink(claim.batches);
    if (failure && isSuspect && !shrinks && claim.hasMore) failure = await this.#setAside(claim.batches, failure);
    if (this.#current !== current) return true;
    this.#current = undefined;
    if (failure && !shrinks) return this.#fail(claim, failure);

    if (failure) {
      this.#bytes = total(claim.batches, 'bytes') / 2;
      if (failure.kind === 'size') this.#maxBytes = this.#bytes;
      await claim.keep();
    } else {
      this.#failures = 0;
      this.#bytes = Math.min(this.#maxBytes, this.#bytes * 2);
      await claim.replace([]);
    }
    return true;
  }

  /**
   * One event is refused, and holds up others. If the receiver takes the note that it was dropped, the fault is the
   * event's, and it goes after a last try. If the note is refused too, the fault is the receiver's.
   */
  async #setAside(batches: readonly Batch[], { reason }: Failure): Promise<Failure | undefined> {
    if (await this.#send([this.#toGap(batches, reason)])) return { kind: 'wait', reason };
    const events = batches.filter(({ isGap }) => !isGap);
    if (events.length && (await this.#send(events))) this.#reportDrop(reason);
    return undefined;
  }

  async #send(batches: readonly Batch[]): Promise<Failure | undefined> {
    const current = this.#current;
    if (!current) return LEAVING;
    const controller = new AbortController();
    current.controller = controller;
    const timer = later(() => controller.abort(new Error(`No answer in ${this.#timeout} ms`)), this.#timeout);
    const { signal } = controller;
    return acrossCache(async () => (signal.aborted ? LEAVING : this.#transport.send(parcelOf(batches), signal)))
      .catch((thrown): Failure => ({ kind: 'wait', reason: describeThrown(thrown) }))
      .finally(() => clearTimeout(timer));
  }

  async #fail(claim: Claim, { kind, reason, after = 0, count }: Failure): Promise<boolean> {
    if (kind === 'unusable') {
      report(`Events for ${this.#label} are dropped`, reason);
      this.isUnusable = true;
      await claim.keep();
      await this.#outbox.erase();
      return false;
    }
    if (kind === 'wait' || kind === 'doubt') {
      report(`Events for ${this.#label} wait for another try`, reason);
      const pause = Math.min(after, MAX_HOLD);
      this.#failures++;
      this.#pausedUntil = pause && now() + pause;
      await claim.keep(this.#pausedUntil);
      this.#runIn(backoff(this.#failures) + pause);
      return false;
    }
    this.#failures = 0;
    this.#reportDrop(reason);
    // A refused gap stays, and goes with the next events. Sending it again at once would never end.
    const isOnlyGaps = claim.batches.every(({ isGap }) => isGap);
    await claim.replace([this.#toGap(claim.batches, reason, isOnlyGaps ? undefined : count)]);
    return !isOnlyGaps;
  }

  #reportDrop(reason: string): void {
    report(`Events for ${this.#label} were refused and dropped`, reason);
  }

  #runIn(delay: number): void {
    if (!this.#isAway) this.#timer = later(() => void this.run(), delay);
  }
}
