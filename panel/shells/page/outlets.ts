import type { Hello, Offer } from '../../../runtime/format/protocol.ts';
import type { Peer } from '../../engine/session/connection.ts';

/** A port to one LoggerContext that is the panel's own, so DevTools keeps the one that it has. */
export interface Outlet {
  hello: Hello;
  port: MessagePort;
  /** Has the context send what it is still gathering. A worker's has none. */
  flush?(): void;
}

interface Channel {
  offer(door: (offer: Offer, port: MessagePort) => void): void;
  send(): void;
}

/** As much of the runtime's shared state as every version has. */
interface Runtime {
  run: string;
  maps: { channels?: Map<unknown, Channel>; spares?: Map<string, Outlet> };
}

/** A channel keeps only its latest few links, so each is asked once, however often the panel is opened. */
const outlets = new WeakMap<Channel, Outlet>();

function outletOf(channel: Channel): Outlet | undefined {
  if (!outlets.has(channel))
    channel.offer(({ logpane: hello }, offered) => {
      // A port of a frame's own would end with that frame, before its last events were read.
      const port = structuredClone(offered, { transfer: [offered] });
      outlets.set(channel, { hello, port, flush: () => channel.send() });
    });
  return outlets.get(channel);
}

export function runtimeIn(frame: Window): Runtime | undefined {
  try {
    return (frame as unknown as Record<symbol, Runtime>)[Symbol.for('logpane')];
  } catch {
    // It is of another origin.
    return undefined;
  }
}

const framesUnder = (frame: Window): Window[] => [
  frame,
  ...Array.from({ length: frame.length }, (_, index) => frame[index]).flatMap((each) =>
    each ? framesUnder(each) : [],
  ),
];

/** The contexts that have a bridge: in this page, in its frames of the same origin, and in the workers that they connected. */
export function findOutlets(): Map<Outlet, Peer> {
  const found = new Map<Outlet, Peer>();
  for (const frame of framesUnder(window)) {
    const runtime = runtimeIn(frame);
    if (!runtime) continue;
    const peer: Peer = { document: runtime.run, origin: frame.origin, isTop: frame === window };
    const { channels, spares } = runtime.maps;
    for (const outlet of [...Array.from(channels?.values() ?? [], outletOf), ...(spares?.values() ?? [])])
      if (outlet) found.set(outlet, peer);
  }
  return found;
}
