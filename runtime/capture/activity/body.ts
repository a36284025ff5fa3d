import { later } from '../../host/timers.ts';
import { attempt } from './wrap.ts';

/** In characters. */
export const FAILURE_SIZE = 2000;
export const TRACE_SIZE = 10_000;

/** While a clone is being read, the app cannot close the connection by cancelling the original. */
const READ_TIME = 1000;

export const isText = (contentType: string | null | undefined): boolean =>
  !contentType || /json|xml\b|urlencoded|^text\/(?!event-stream)/i.test(contentType);

/** Reads a clone until it ends, has passed `size` characters or takes too long. Never rejects. */
export async function readStart(original: Request | Response, size: number): Promise<string> {
  let text = '';
  try {
    const clone = original.clone();
    // Firefox gives a Request no stream.
    if (!clone.body) return await clone.text();
    const reader = clone.body.getReader();
    const decoder = new TextDecoder();
    const cancel = (): void => void reader.cancel().catch(() => {});
    const timer = later(cancel, READ_TIME);
    while (text.length <= size) {
      const { done, value } = await reader.read();
      if (done) break;
      text += decoder.decode(value, { stream: true });
    }
    clearTimeout(timer);
    cancel();
  } catch {
    // The app hears of a broken body when it reads its own.
  }
  return text;
}

export const parseJson = (text: string): unknown =>
  /^\s*[[{]/.test(text) ? attempt(() => JSON.parse(text)) : undefined;

/** Closes what is open in the start of a JSON text, so that it too is redacted and searched by its keys. */
function parseStart(text: string): unknown {
  let closers = '';
  let lastWhole = '';
  for (const { 0: token, index } of text.matchAll(/"(?:\\.|[^"\\])*"?|[[\]{},]/g)) {
    if (token[0] === '"') continue;
    if (token === '{' || token === '[') closers = (token === '{' ? '}' : ']') + closers;
    else if (token !== ',') closers = closers.slice(1);
    lastWhole = text.slice(0, token === ',' ? index : index + 1) + closers;
  }
  return parseJson(`${text}"${closers}`) ?? parseJson(lastWhole);
}

/** The arguments that add a body to an event: none for an empty one. */
export function bodyArgs(text: string, size: number): object[] {
  if (text.length <= size) return text ? [{ body: parseJson(text) ?? text }] : [];
  // Redaction would not recognise half of a secret.
  const start = text.slice(0, size).replace(/\b\w{1,64}$/, '');
  return [{ body: parseStart(start) ?? start, cut: true }];
}
