import type { PageMessage, PanelMessage } from '../../format/protocol.ts';
import type { Backlog } from './backlog.ts';

/** How many characters may be on their way unconfirmed. A port queues without limit, so the limit is here. */
const WINDOW = 32_000_000;

/** One MessagePort to a relay, and how far the panel behind it has got. */
export class Link {
  /** Whether a panel is listening. */
  isOpen = false;
  /** The number of the first event that the panel has not confirmed. */
  confirmed = 0;
  #sent = 0;
  #unconfirmed: { end: number; size: number }[] = [];
  readonly #port: MessagePort;
  readonly #backlog: Backlog;

  constructor(port: MessagePort, backlog: Backlog, onMessage: (message: PanelMessage) => void) {
    this.#port = port;
    this.#backlog = backlog;
    port.onmessage = ({ data: message }: MessageEvent<PanelMessage | null>) => {
      if (!message) return;
      if (message.type === 'open') {
        this.isOpen = true;
        this.confirmed = this.#sent = message.from;
        this.#unconfirmed = [];
      } else if (message.type === 'ack') {
        this.confirmed = message.next;
        this.#unconfirmed = this.#unconfirmed.filter(({ end }) => end > message.next);
      } else if (message.type === 'close') this.isOpen = false;
      onMessage(message);
      this.sendEvents();
    };
    // In Node, a port that listens would keep the process alive.
    (port as { unref?(): void }).unref?.();
  }

  send(message: PageMessage): void {
    if (this.isOpen) this.#port.postMessage(message);
  }

  sendEvents(): void {
    if (!this.isOpen) return;
    let room = this.#unconfirmed.reduce((left, { size }) => left - size, WINDOW);
    for (const batch of this.#backlog.since(this.#sent)) {
      if (room <= 0) return;
      this.send(batch);
      this.#sent = batch.from + batch.count;
      this.#unconfirmed.push({ end: this.#sent, size: batch.size });
      room -= batch.size;
    }
  }

  end(): void {
    this.#port.postMessage({ type: 'end' } satisfies PageMessage);
    this.#port.close();
  }
}
