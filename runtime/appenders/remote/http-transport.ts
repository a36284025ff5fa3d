import { byteLength } from '../../host/byte-length.ts';
import { callPage } from '../../host/call-page.ts';
import { now } from '../../host/clock.ts';
import { guard } from '../../host/status-logger.ts';
import { fail } from '../../values/fail.ts';
import { tagOf } from '../../values/kind.ts';
import { documentOf, type Parcel } from './batch.ts';
import { watchDelivery } from './echo.ts';
import { Keepalive } from './keepalive.ts';
import { type OutboxOptions, resolveUrl } from './options.ts';
import type { Failure, Transport } from './transport.ts';

/** The options of the appenders that send HTTP requests. */
export interface RequestOptions extends OutboxOptions {
  /** The address that takes the POST requests. */
  url: string;
  /** A function is called for each request, so a token can change. Headers are never stored. */
  headers?: Record<string, string> | (() => Record<string, string>);
  /** Whether cookies go along, as in `fetch`. Default: `same-origin`. */
  credentials?: 'omit' | 'same-origin' | 'include';
}

type Answer = [response: Response, body: string];

/** `Retry-After`, which is seconds or a date, as milliseconds from now. */
export function parseRetryAfter(header: string | null): number | undefined {
  const wait = /^\d+$/.test(header ?? '') ? Number(header) * 1000 : Date.parse(header ?? '') - now();
  return wait > 0 ? wait : undefined;
}

/** Says what an answer means for the parcel. */
export type Judge = (status: number, body: string) => Failure | undefined;

/** A refusal drops nothing unless it is about the events: a sign-in, a deployment or a mended address can end it. */
export function judgeStatus(status: number): Failure | undefined {
  if (status < 300) return undefined;
  const reason = `the receiver answered ${status}`;
  if (status === 413) return { kind: 'size', reason };
  if (status === 400 || status === 422) return { kind: 'content', reason };
  // A firewall answers 403 to a text that it takes for an attack.
  return { kind: status === 403 || status === 500 ? 'doubt' : 'wait', reason };
}

/** Posts each parcel. */
export function httpTransport(
  { url, headers, credentials = 'same-origin' }: RequestOptions,
  judge: Judge = judgeStatus,
): Transport {
  const { href } = resolveUrl(url, ['https:', 'http:']);
  if (typeof headers !== 'function') new Headers(headers);
  if (!['omit', 'same-origin', 'include'].includes(credentials))
    fail(`credentials is "omit", "same-origin" or "include", not "${credentials}"`);

  const keepalive = new Keepalive(href);

  function requestOf(parcel: Parcel): RequestInit & { body: string } {
    const body = documentOf(parcel, parcel.text);
    const given = typeof headers === 'function' ? callPage(headers) : headers;
    // It would count as no headers.
    if (tagOf(given) === 'Promise') fail('headers gave a promise. It must give the headers at once');
    const all = new Headers(given);
    if (!all.has('content-type')) all.set('content-type', parcel.contentType);
    // A followed redirect can turn the POST into a GET, whose 200 would pass for a delivery.
    return { method: 'POST', headers: all, body, credentials, redirect: 'manual' };
  }

  async function exchange(request: RequestInit): Promise<Answer> {
    const startedAt = now();
    const response = await callPage(() => fetch(href, request));
    // Reading the body frees the connection. Whether that works says nothing about the delivery.
    const body = await response.text().catch(() => '');
    if (!request.signal?.aborted) keepalive.answered(startedAt);
    return [response, body];
  }

  /** Sends nothing where the request may not outlive the page. */
  function outlive(request: RequestInit & { body: string }, signal?: AbortSignal): Promise<Answer> | undefined {
    const endBooking = keepalive.book(byteLength(request.body));
    if (!endBooking) return undefined;
    // The signal also fires when the page leaves, which is what this request is meant to survive.
    const timedOut = new AbortController();
    signal?.addEventListener('abort', () => signal.reason?.name === 'AbortError' || timedOut.abort(signal.reason));
    return exchange({ ...request, keepalive: true, signal: timedOut.signal }).finally(endBooking);
  }

  async function send(parcel: Parcel, signal: AbortSignal): Promise<Failure | undefined> {
    const request = requestOf(parcel);
    // A hidden page can be closed with no further event, as on a phone.
    const isHidden = globalThis.document?.visibilityState === 'hidden';
    const [response, body] = await ((isHidden && outlive(request, signal)) || exchange({ ...request, signal }));
    // A browser hides the status of a redirect. One to a sign-in page can pass, so the events wait.
    if (!response.ok && response.status < 400)
      return { kind: 'wait', reason: 'the receiver redirected the request. url must be the final address' };
    const failure = judge(response.status, body);
    return failure && { ...failure, after: parseRetryAfter(response.headers.get('retry-after')) };
  }

  return {
    name: href,
    send: (parcel, signal) => watchDelivery(href, () => send(parcel, signal)),
    // The layout's header and footer need room too.
    lastRoom: () => keepalive.room() - 2048,
    sendLast: (parcel) =>
      void guard('The last events of a page wait for the next visit', () => outlive(requestOf(parcel))),
  };
}
