import { Client, type IFrame } from '@stomp/stompjs';
import { checkFlag } from '../../core/options.ts';
import { callPage } from '../../host/call-page.ts';
import { report } from '../../host/status-logger.ts';
import { later, sleep, type Timer } from '../../host/timers.ts';
import { quote } from './answer.ts';
import { documentOf, labelOf, type Parcel } from './batch.ts';
import { watchDelivery } from './echo.ts';
import {
  describeClose,
  drained,
  MAX_MESSAGE_BYTES,
  NO_SOCKETS,
  OBJECTION_TIME,
  socketUrl,
  TOO_BIG,
} from './socket-transport.ts';
import type { Failure, Transport } from './transport.ts';

export interface StompOptions {
  /** The `wss:` or `ws:` address of the broker's STOMP endpoint, or one relative to the page. */
  url: string;
  /** A queue or a topic, as the broker names it, such as `/queue/logs`. */
  destination: string;
  /** Such as `login`, `passcode` and `host`. A function is called for each connection. They are never stored. */
  connectHeaders?: Record<string, string> | (() => Record<string, string>);
  /** More headers for each message. */
  headers?: Record<string, string>;
  /** Set it where `url` is a bridge to the broker's TCP port, such as websockify. Default: false. */
  bridged?: boolean;
}

/** RabbitMQ says no more than this of a destination that is missing or forbidden. */
const NO_RECEIPT = 'the broker hung up with no receipt. Check destination, and the right to write to it';

/** How long a broker gets for its first receipt, in milliseconds. */
const FIRST_RECEIPT_TIME = 3000;
const NORMAL = 1000;
/** The close codes with which a broker can object to a message. */
const OBJECTIONS = [NORMAL, 1002, 1003, 1007, 1008, 1011];

/** STOMP has no error codes, so only further tries can tell a message that is too large from a queue that is full. */
const refusalOf = ({ headers: { message }, body }: IFrame, isAboutMessage: boolean): Failure => ({
  kind: isAboutMessage ? 'doubt' : 'wait',
  reason: `the broker refused${quote(`${message}: ${body}`.replace(/: $/, ''))}`,
});

function hangUpOf(closed: CloseEvent, isAboutMessage: boolean): Failure {
  const { code } = closed;
  const kind = code === TOO_BIG ? 'size' : isAboutMessage && OBJECTIONS.includes(code) ? 'doubt' : 'wait';
  return { kind, reason: code === NORMAL ? NO_RECEIPT : describeClose(closed) };
}

/** Sends each parcel as one persistent message, and waits for its receipt. */
export function stompTransport(
  { url, destination, connectHeaders, headers, bridged = false }: StompOptions,
  timeout: number = Number.POSITIVE_INFINITY,
): Transport {
  const href = socketUrl(url);
  checkFlag(bridged, 'bridged');
  let client: Client | undefined;
  let idle: Timer | undefined;
  let receipts = 0;
  /** Unknown until the first message has had its time. One receipt settles it for good. */
  let givesReceipts: boolean | undefined;

  function close(): void {
    clearTimeout(idle);
    void client?.deactivate({ force: true });
    client = undefined;
  }

  function createClient(): Client {
    return new Client({
      // A bridge knows no subprotocol of STOMP's, and passes on only binary frames.
      webSocketFactory: () =>
        callPage(() => new WebSocket(href, bridged ? [] : ['v12.stomp', 'v11.stomp', 'v10.stomp'])),
      forceBinaryWSFrames: bridged,
      connectHeaders: typeof connectHeaders === 'function' ? callPage(connectHeaders) : connectHeaders,
      // The outbox tries again and has a time-out. A hidden tab would miss its heartbeats.
      reconnectDelay: 0,
      heartbeatIncoming: 0,
      heartbeatOutgoing: 0,
    });
  }

  function publish(current: Client, parcel: Parcel, onReceipt: () => void): void {
    const receipt = `logpane-${++receipts}`;
    current.watchForReceipt(receipt, onReceipt);
    current.publish({
      destination,
      headers: { 'content-type': parcel.contentType, persistent: 'true', ...headers, receipt },
      // With no length a JMS consumer gets a TextMessage. A NUL then ends the frame, so logged text must have none.
      skipContentLengthHeader: true,
      body: documentOf(parcel, parcel.text).replaceAll('\0', '\\u0000'),
    });
  }

  /** Resolves when a broker that has never given a receipt has had time for one, or for an objection. */
  async function silence(socket: WebSocket): Promise<void> {
    await drained(socket);
    await sleep(givesReceipts === false ? OBJECTION_TIME : Math.min(FIRST_RECEIPT_TIME, timeout / 2));
  }

  const send = (parcel: Parcel, signal: AbortSignal): Promise<Failure | undefined> =>
    new Promise((resolve, reject) => {
      if (!client?.connected) close();
      const current = client ?? createClient();
      client = current;
      let isPublished = false;
      let isClosing = false;

      async function deliver(): Promise<void> {
        isPublished = true;
        publish(current, parcel, () => {
          givesReceipts = true;
          resolve(undefined);
        });
        if (givesReceipts) return;
        const socket = current.webSocket as unknown as WebSocket;
        await silence(socket);
        // Spring's simple broker, for one, gives none. Its answer to a close shows that it has read all before it.
        isClosing = !givesReceipts && socket.readyState === socket.OPEN;
        if (isClosing) socket.close(NORMAL);
      }

      signal.addEventListener('abort', () => reject(signal.reason));
      current.onStompError = (frame) => resolve(refusalOf(frame, isPublished));
      current.onWebSocketClose = (closed: CloseEvent) => {
        if (!isClosing || !closed.wasClean || closed.code !== NORMAL) return resolve(hangUpOf(closed, isPublished));
        if (givesReceipts === undefined)
          report(
            `The broker at ${labelOf(href)} gives no receipts, so events count as delivered once it has read them`,
          );
        givesReceipts ??= false;
        resolve(undefined);
      };
      current.onConnect = () => void deliver().catch(reject);
      if (current.connected) deliver().catch(reject);
      else current.activate();
    });

  return {
    name: `${href.replace(/\?.*/, '')}#${destination}`,
    maxBytes: MAX_MESSAGE_BYTES,
    async send(parcel, signal) {
      if (!globalThis.WebSocket) return NO_SOCKETS;
      clearTimeout(idle);
      let isDelivered = false;
      try {
        const failure = await watchDelivery(href, () => send(parcel, signal));
        isDelivered = !failure;
        return failure;
      } finally {
        if (!isDelivered) close();
        // An open socket keeps Node running.
        else if (globalThis.process?.versions?.node) idle = later(close, 100);
      }
    },
    close,
  };
}
