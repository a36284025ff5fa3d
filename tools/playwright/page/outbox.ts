import { attempt } from '../../../runtime/capture/activity/wrap.ts';
import type { PageMessage } from '../../../runtime/format/protocol.ts';
import { now } from '../../../runtime/host/clock.ts';
import { shared } from '../../../runtime/host/shared.ts';
import { readStashed, stash, stashedKeys, unstash } from '../../../runtime/storage/stash.ts';
import { IN_PAGE, type Parcel } from '../wire.ts';

/** This script runs first, so these are the browser's own, whatever `page.clock` or zone.js do later. */
export const realNow: () => number = Date.now;
const { BroadcastChannel } = globalThis;
const { stringify } = JSON;

/** Carries parcels to the fixture: from a page through Playwright's binding, and from a worker through a page. */
export class Outbox {
  isLeaving = false;
  readonly #key: string;
  readonly #workers: BroadcastChannel | undefined;
  #waiting: Parcel[] = [];
  #stashes = 0;

  constructor(key: string) {
    this.#key = key;
    // A sandboxed frame may be refused one.
    this.#workers = attempt(() => new BroadcastChannel(key));
    if (globalThis.window && this.#workers) this.#workers.onmessage = ({ data }) => this.#deliver(data);
    this.sendStashed();
  }

  /** It goes with the next `send`. */
  add({ hello, first }: Pick<Parcel, 'hello' | 'first'>, messages: PageMessage[]): void {
    const isTop = !!globalThis.window && window === top;
    this.#waiting.push({ hello, messages, first, origin: globalThis.origin, isTop, skew: now() - realNow() });
  }

  send(): void {
    const parcels = this.#waiting.splice(0);
    if (!parcels.length) return;
    if (!globalThis.window) this.#workers?.postMessage(stringify(parcels));
    else this.#deliver(stringify(parcels));
    // Playwright no longer hears a page that is leaving. The origin's next page, or the fixture, finds these.
    if (this.isLeaving && parcels.some(({ messages }) => messages[0]?.type === 'events'))
      stash(`${IN_PAGE}:${this.#key}:${shared().run}:${this.#stashes++}`, stringify(parcels));
  }

  /** What an earlier test left, in a saved storage state for example, is dropped. */
  sendStashed(): void {
    const entries = stashedKeys(`${IN_PAGE}:`);
    const parcels = entries.filter((entry) => entry.includes(this.#key)).flatMap((entry) => readStashed(entry) ?? []);
    if (parcels.length) this.#deliver(stringify(parcels));
    for (const entry of entries) unstash(entry);
  }

  close(): void {
    this.#workers?.close();
  }

  #deliver(json: string): void {
    const binding = (globalThis as unknown as Record<string, (json: string) => Promise<unknown>>)[this.#key];
    binding?.(json).catch(() => {});
  }
}
