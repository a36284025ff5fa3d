import { outsideZone } from '../../host/frameworks.ts';
import { describeThrown } from '../../values/kind.ts';
import { asPrinted } from '../capture.ts';
import { readStart } from './body.ts';
import type { Exchange, StartRequest } from './requests.ts';
import { attempt, wrap } from './wrap.ts';

type FetchArgs = [input: RequestInfo | URL, init?: RequestInit | undefined];

function startFetch(start: StartRequest, args: FetchArgs): Exchange | undefined {
  const [input, init] = args;
  // Not `instanceof`, which fails for the Request of another frame.
  const request = (input as Request | null)?.url ? (input as Request) : undefined;

  function addTraceparent(headers: Record<string, string>): void {
    // Any options at all would reset the referrer of a Request.
    const options: Record<string, unknown> =
      request && !init ? { referrer: request.referrer, referrerPolicy: request.referrerPolicy } : {};
    // A spread would miss what the options inherit.
    for (const key in init) options[key] = init[key as keyof RequestInit];
    args[1] = { ...options, headers };
  }

  return start({
    method: `${init?.method ?? request?.method ?? 'GET'}`.toUpperCase(),
    address: request?.url ?? input,
    headers: init?.headers ?? request?.headers,
    body: init?.body,
    request,
    addTraceparent: (init?.mode ?? request?.mode) === 'no-cors' ? undefined : addTraceparent,
  });
}

/** The app gets this promise in the place of the original, so a rejection that it does not handle is still reported, once. */
async function follow(answer: Promise<Response>, exchange: Exchange, [input, init]: FetchArgs): Promise<Response> {
  try {
    const response = await answer;
    // A test's mock may answer with anything.
    attempt(() =>
      outsideZone(() => exchange.answered(response.status, response.headers, (size) => readStart(response, size))),
    );
    return response;
  } catch (thrown) {
    const signal = init?.signal ?? (input as Request | null)?.signal;
    if (signal?.aborted && signal.reason?.name !== 'TimeoutError') exchange.ended('was aborted');
    else exchange.failed(describeThrown(thrown));
    throw thrown;
  }
}

export function watchFetch(start: StartRequest, signal: AbortSignal): void {
  wrap(globalThis, 'fetch', signal, (call: () => Promise<Response>, args: FetchArgs) => {
    if (!args.length) return call();
    let exchange: Exchange | undefined;
    asPrinted(() => {
      exchange = outsideZone(() => startFetch(start, args));
    });
    return exchange ? follow(call(), exchange, args) : call();
  });

  wrap(navigator, 'sendBeacon', signal, (call: () => boolean, [address, body]: unknown[]) => {
    const isQueued = call();
    asPrinted(() => {
      const exchange = start({ method: 'POST', address, body });
      if (isQueued) exchange?.ended('was queued as a beacon');
      else exchange?.failed('the browser refused the beacon');
    });
    return isQueued;
  });
}
