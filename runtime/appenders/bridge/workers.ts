import type { Hello, Offer } from '../../format/protocol.ts';
import { outsideZone } from '../../host/frameworks.ts';
import { sharedMap } from '../../host/shared.ts';
import { peek } from '../../values/kind.ts';
import { channels, type Door, doors, windowDoor } from './channel.ts';

interface Sender {
  postMessage(message: unknown, transfer: Transferable[]): void;
}

/**
 * In a worker: shows its contexts in the panel of the page that called `connectWorker`.
 * A shared worker passes the port of its `connect` event, and a service worker passes a client.
 */
export function connectPage(page: Sender = globalThis as unknown as Sender): void {
  if (doors().has(page) || globalThis.window) return;
  const door: Door = (offer, ...ports) => page.postMessage(offer, ports);
  doors().set(page, door);
  for (const channel of channels().values()) channel.offer(door);
}

const MAX_SPARES = 50;

/** `logpane/panel` and the link to the terminal find the workers here. */
function keepSpare(hello: Hello, [, port, linkPort]: readonly MessagePort[]): void {
  const spares = sharedMap<string, object>('spares');
  spares.set(hello.id, { hello, port, linkPort });
  if (spares.size > MAX_SPARES) spares.delete(spares.keys().next().value as string);
}

function passOffer(event: Event): void {
  const { data, ports } = event as MessageEvent<Offer>;
  if (!peek(peek(data, 'logpane'), 'protocol') || !ports[0]) return;
  event.stopImmediatePropagation();
  // A worker that has workers of its own passes their offers up.
  const door = globalThis.window ? windowDoor : doors().values().next().value;
  door?.(data, ports[0], ...ports.slice(1));
  if (globalThis.window && ports[1]) keepSpare(data.logpane, ports);
}

/**
 * In a page: lets a worker that calls `connectPage` reach the panel, and returns it. Call it before you add `message`
 * listeners, and they never see Logpane's message. It also takes a shared worker's port, or `navigator.serviceWorker`.
 */
export function connectWorker<Target extends EventTarget>(worker: Target): Target {
  outsideZone(() => worker.addEventListener('message', passOffer, true));
  return worker;
}
