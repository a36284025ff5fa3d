import { outsideZone } from '../../host/frameworks.ts';
import { describeThrown } from '../../values/kind.ts';
import { asPrinted } from '../capture.ts';
import type { Exchange, StartRequest } from './requests.ts';
import { wrap } from './wrap.ts';

interface Opened {
  method: string;
  address: unknown;
  headers: [string, string][];
  exchange?: Exchange | undefined;
}

/** To ask for one header that another origin does not expose would print an error in Chrome's console. */
const headersOf = (xhr: XMLHttpRequest): Map<string, string> =>
  new Map(
    Array.from(xhr.getAllResponseHeaders().matchAll(/^(.+?): (.*)/gm), ([, name, value]) => [name, value] as never),
  );

function textOf({ responseType, response }: XMLHttpRequest): string {
  if (responseType === 'json' && response !== null) return JSON.stringify(response);
  return typeof response === 'string' ? response : '';
}

export function watchXhr(start: StartRequest, signal: AbortSignal): void {
  const prototype = globalThis.XMLHttpRequest?.prototype;
  const opened = new WeakMap<XMLHttpRequest, Opened>();

  /** Logs the outcome, if there is one by now. `type` is that of the XHR's event. */
  function settle(xhr: XMLHttpRequest, type: string): void {
    const request = opened.get(xhr);
    const exchange = request?.exchange;
    const isAnswered = xhr.readyState === xhr.DONE && xhr.status > 0;
    if (!exchange || (!isAnswered && type === 'readystatechange')) return;
    request.exchange = undefined;
    if (isAnswered || type === 'load') exchange.answered(xhr.status, headersOf(xhr), () => textOf(xhr));
    else if (type === 'abort') exchange.ended('was aborted');
    else exchange.failed(type === 'error' ? 'network error' : type);
  }

  // One function for all requests, so that an XHR which is used again gets no second listener.
  function hear(this: XMLHttpRequest, { type }: Event): void {
    asPrinted(() => settle(this, type));
  }

  wrap(prototype, 'open', signal, (call, [method, address]: unknown[], xhr: XMLHttpRequest) => {
    // To open it again ends the request that it has, with no event.
    asPrinted(() => settle(xhr, xhr.readyState === xhr.DONE ? 'error' : 'abort'));
    opened.set(xhr, { method: `${method}`.toUpperCase(), address, headers: [] });
    return call();
  });

  wrap(prototype, 'setRequestHeader', signal, (call, header: [string, string], xhr: XMLHttpRequest) => {
    call();
    opened.get(xhr)?.headers.push(header);
  });

  wrap(prototype, 'send', signal, (call, [body]: unknown[], xhr: XMLHttpRequest) => {
    const request = opened.get(xhr);
    if (!request || request.exchange || xhr.readyState !== xhr.OPENED) return call();
    asPrinted(() => {
      const addTraceparent = ({ traceparent = '' }): void => xhr.setRequestHeader('traceparent', traceparent);
      request.exchange = start({ ...request, body, addTraceparent });
      // The first of these usually comes before the app's own handler, which may log what it makes of the answer.
      for (const type of ['readystatechange', 'load', 'error', 'timeout', 'abort'])
        outsideZone(() => xhr.addEventListener(type, hear, true));
    });
    try {
      return call();
    } catch (thrown) {
      // A synchronous request fails with no event.
      asPrinted(() => settle(xhr, describeThrown(thrown)));
      throw thrown;
    }
  });
}
