import { checkFlag } from '../../core/options.ts';
import { callPage } from '../../host/call-page.ts';
import { report } from '../../host/status-logger.ts';
import { later, sleep, type Timer } from '../../host/timers.ts';
import { quote } from './answer.ts';
import { documentOf, labelOf, type Parcel } from './batch.ts';
import { watchDelivery } from './echo.ts';
import { resolveUrl } from './options.ts';
import type { Failure, Transport } from './transport.ts';

export interface SocketOptions {
  url: string;
  protocols?: string | string[] | undefined;
  acknowledged?: boolean | undefined;
  /** Whether messages go as binary frames, which a bridge to TCP needs. */
  binary?: boolean;
}

/** Under the 32 kB of a frame that some gateways allow. */
export const MAX_MESSAGE_BYTES = 30_000;
export const TOO_BIG = 1009;
export const NO_SOCKETS: Failure = { kind: 'unusable', reason: 'there is no WebSocket here' };
const DRAIN_POLL = 10;
/** The least time that a server gets to refuse a message by closing the socket, in milliseconds. */
export const OBJECTION_TIME = 300;

export const socketUrl = (url: unknown): string =>
  resolveUrl(url, ['wss:', 'ws:', 'https:', 'http:']).href.replace(/^http/, 'ws');

/** A browser gives the code 1006, and no cause, for any connection that fails. */
export const describeClose = ({ code, reason }: CloseEvent): string =>
  `The socket closed with code ${code}${quote(code === 1006 ? 'check url, and that the server is up' : reason)}`;

/** Resolves when `work` does, or to the event with which the socket closes first. Rejects on the signal. */
function closeBefore(
  socket: WebSocket,
  signal: AbortSignal,
  work: 'open' | 'message' | Promise<void>,
): Promise<CloseEvent | undefined> {
  const settled = new AbortController();
  const options = { signal: settled.signal };
  return new Promise<CloseEvent | undefined>((resolve, reject) => {
    if (typeof work === 'string') socket.addEventListener(work, () => resolve(undefined), options);
    // A socket that has begun to close is yet to say why.
    else void work.then(() => socket.readyState === socket.OPEN && resolve(undefined));
    socket.addEventListener('close', resolve, options);
    signal.addEventListener('abort', () => reject(signal.reason), options);
  }).finally(() => settled.abort());
}

/** A socket has no event for an emptied buffer. */
export async function drained(socket: WebSocket): Promise<void> {
  while (socket.bufferedAmount > 0 && socket.readyState === socket.OPEN) await sleep(DRAIN_POLL);
}

/** Sends each parcel as one message, on a socket that it opens when it needs one. */
export function socketTransport({ url, protocols, acknowledged = false, binary }: SocketOptions): Transport {
  const href = socketUrl(url);
  checkFlag(acknowledged, 'acknowledged');
  let socket: WebSocket | undefined;
  let idle: Timer | undefined;
  let isSending = false;
  /** The longest message that this socket has taken without closing. */
  let proven = 0;
  let objectionTime = OBJECTION_TIME;
  const isOpen = (): boolean => !!socket && socket.readyState === socket.OPEN;

  function close(): void {
    clearTimeout(idle);
    socket?.close();
    socket = undefined;
  }

  function messageOf(parcel: Parcel): string | Uint8Array<ArrayBuffer> {
    const text = documentOf(parcel, parcel.text);
    return binary ? new TextEncoder().encode(text) : text;
  }

  async function connect(signal: AbortSignal): Promise<CloseEvent | undefined> {
    const start = performance.now();
    const opened = callPage(() => new WebSocket(href, protocols));
    socket = opened;
    proven = 0;
    opened.addEventListener('close', ({ code }) => {
      if (code !== TOO_BIG || isSending) return;
      objectionTime *= 4;
      report(`Events for ${labelOf(href)} were lost: the server called a message too large long after it was sent`);
    });
    const refusal = await closeBefore(opened, signal, 'open');
    objectionTime = Math.min(5000, Math.max(objectionTime, 2 * (performance.now() - start)));
    return refusal;
  }

  /** With no acknowledgement, a message larger than any before it is kept until the server has had time to object. */
  async function unopposed(current: WebSocket, bytes: number): Promise<void> {
    await drained(current);
    if (bytes > proven) await sleep(objectionTime);
    if (current === socket) proven = Math.max(proven, bytes);
  }

  async function send(parcel: Parcel, signal: AbortSignal): Promise<Failure | undefined> {
    const refusal = isOpen() ? undefined : await connect(signal);
    const current = socket;
    if (refusal || !current) return { kind: 'wait', reason: refusal ? describeClose(refusal) : 'the page is leaving' };
    callPage(() => current.send(messageOf(parcel)));
    const closed = await closeBefore(current, signal, acknowledged ? 'message' : unopposed(current, parcel.bytes));
    if (!closed) return undefined;
    const { code } = closed;
    // 1003, 1007, 1008 and 1011 are a server's ways to say that it could not handle a message.
    const kind = code === TOO_BIG ? 'size' : acknowledged && /^10(03|07|08|11)$/.test(`${code}`) ? 'doubt' : 'wait';
    return { kind, reason: describeClose(closed) };
  }

  return {
    name: href,
    maxBytes: MAX_MESSAGE_BYTES,
    async send(parcel, signal) {
      if (!globalThis.WebSocket) return NO_SOCKETS;
      clearTimeout(idle);
      isSending = true;
      try {
        return await watchDelivery(href, () => send(parcel, signal));
      } catch (thrown) {
        // A late answer on this socket would be taken for that of the next message.
        close();
        throw thrown;
      } finally {
        isSending = false;
        // An open socket keeps Node running.
        if (globalThis.process?.versions?.node) idle = later(close, 100);
      }
    },
    lastRoom: () => (isOpen() ? MAX_MESSAGE_BYTES : 0),
    sendLast: (parcel) => socket?.send(messageOf(parcel)),
    close,
  };
}
