import { now } from '../../host/clock.ts';
import { shared, sharedMap } from '../../host/shared.ts';
import { readStashed, stash, stashedKeys, unstash } from '../../storage/stash.ts';
import { labelOf } from './batch.ts';

/** The browser allows a page 64 KiB of `keepalive` requests at a time. The rest is left for the app's own. */
const MAX_BYTES = 48 * 1024;
/** Over HTTP/1.1 a browser opens six connections to an origin, for all of its pages together. */
const MAX_UNANSWERED = 3;
/** By then a browser has given up a request, also that of a page in the back/forward cache. */
const LIFETIME = 600_000;
const PREFIX = 'logpane.keepalive:';

/** The `keepalive` requests of all this page's appenders that are under way, with their sizes. */
const underway = (): Map<object, number> => sharedMap('keepalive');

/**
 * Rations the requests to one receiver that can outlive the page. Each holds a connection until it is answered, which
 * the next page may need to load. So each is noted in localStorage, where later pages and other tabs count it.
 */
export class Keepalive {
  readonly #origin: string;
  readonly #receiver: string;
  #hasAnswered = false;

  constructor(href: string) {
    this.#origin = new URL(href).origin;
    this.#receiver = `${PREFIX}${labelOf(href)} `;
  }

  /** How many bytes one more request may have. */
  room(): number {
    const unanswered = Math.max(this.#ownCount(), this.#notes(`${PREFIX}${this.#origin}/`).length);
    return unanswered < MAX_UNANSWERED ? [...underway().values()].reduce((room, bytes) => room - bytes, MAX_BYTES) : 0;
  }

  /** Books a request, and returns the function that ends the booking. Returns nothing if it may not outlive the page. */
  book(bytes: number): (() => void) | undefined {
    if (bytes > this.room()) return undefined;
    const key = `${this.#receiver}${shared().run}:${Math.random()}`;
    // With no note the next page cannot count this request, so the app's own server must be known to answer.
    if (!stash(key, `${now()}`) && this.#origin === globalThis.location?.origin && !this.#hasAnswered) return undefined;
    const request = { origin: this.#origin };
    underway().set(request, bytes);
    return () => {
      underway().delete(request);
      unstash(key);
    };
  }

  /** No page hears how the requests of one that has left end. A later request that is answered speaks for them. */
  answered(startedAt: number): void {
    this.#hasAnswered = true;
    for (const key of this.#notes(this.#receiver)) if (Number(readStashed(key)) <= startedAt) unstash(key);
  }

  #ownCount(): number {
    return [...underway().keys()].filter((request) => 'origin' in request && request.origin === this.#origin).length;
  }

  /** The keys of the notes with this prefix. It removes all that have expired. */
  #notes(prefix: string): string[] {
    return stashedKeys(PREFIX).filter((key) => {
      const isCurrent = Math.abs(now() - Number(readStashed(key))) < LIFETIME;
      if (!isCurrent) unstash(key);
      return isCurrent && key.startsWith(prefix);
    });
  }
}
