import { callPage } from '../host/call-page.ts';
import { outsideZone } from '../host/frameworks.ts';
import { later } from '../host/timers.ts';
import { fail } from '../values/fail.ts';
import { checkSize, decode } from './decode.ts';

/** Fetches a file's text, past the browser's cache. It stops reading at the limit of size, and after `timeout`. */
export async function download(url: string | URL, timeout: number, signal?: AbortSignal): Promise<string> {
  const request = new AbortController();
  const abort = (): void => request.abort();
  const timer = later(() => request.abort(new Error(`No answer within ${timeout} ms`)), timeout);
  signal?.addEventListener('abort', abort);
  try {
    const response = await outsideZone(() => callPage(() => fetch(url, { cache: 'no-cache', signal: request.signal })));
    if (!response.ok) fail(`The server answered ${response.status}`);
    const chunks: Uint8Array<ArrayBuffer>[] = [];
    const reader = response.body?.getReader();
    for (let size = 0; reader; ) {
      const { done, value } = await reader.read();
      if (done) break;
      size += value.length;
      checkSize(size);
      chunks.push(value);
    }
    return decode(await new Blob(chunks).arrayBuffer());
  } catch (thrown) {
    const reason = request.signal.aborted ? request.signal.reason : thrown;
    // Frees the connection of a body that was not read to its end.
    abort();
    throw reason;
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', abort);
  }
}
