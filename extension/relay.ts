// The content script. It holds the ports that the runtime offers, and passes their traffic to and from DevTools.
// Until there is an offer it only listens.
import { FAREWELL_EVENT, type PanelMessage } from '../runtime/format/protocol.ts';
import { type Announcement, type FromRelay, PROBE, type ToRelay } from './wire.ts';

/** Nothing says when a worker ends, so past this the second oldest link goes. The oldest is likely the page's own. */
const MAX_LINKS = 200;

const links = new Map<number, { hello: unknown; port: MessagePort }>();
const panels = new Set<chrome.runtime.Port>();
let lastLink = 0;

async function announce(announcement: Announcement): Promise<void> {
  // Chrome numbers a prerendered page like a subframe, and the user may never go to it. Its backlog keeps its events.
  if ((document as { prerendering?: boolean }).prerendering) return;
  try {
    await chrome.runtime.sendMessage(announcement);
  } catch {
    // No DevTools is open, or the extension has been updated.
  }
}

function toPanels(message: FromRelay, targets: Iterable<chrome.runtime.Port> = panels): void {
  for (const panel of targets) {
    try {
      panel.postMessage(message);
    } catch {
      // The port has closed, or the message is not JSON.
    }
  }
}

function dropPanel(panel: chrome.runtime.Port): void {
  panels.delete(panel);
  if (!panels.size) for (const { port } of links.values()) port.postMessage({ type: 'close' } satisfies PanelMessage);
}

function end(link: number): void {
  links.get(link)?.port.close();
  links.delete(link);
  toPanels({ link, message: { type: 'end' } });
}

function takeOffer(event: MessageEvent): void {
  const [port] = event.ports;
  // Only this window may offer: another frame or an opener must not pose as it.
  if (event.source !== window || !port || !event.data?.logpane?.protocol) return;
  event.stopImmediatePropagation();
  const link = ++lastLink;
  const hello: unknown = event.data.logpane;
  links.set(link, { hello, port });
  if (links.size > MAX_LINKS) end([...links.keys()][1] as number);
  port.onmessage = ({ data }) => (data?.type === 'end' ? end(link) : toPanels({ link, message: data }));
  if (panels.size) toPanels({ link, hello });
  else void announce({ type: 'present', isRestored: false });
}

addEventListener('message', takeOffer, true);

addEventListener(FAREWELL_EVENT, (event) => {
  const { detail } = event as CustomEvent<unknown>;
  if (typeof detail === 'string') void announce({ type: 'farewell', json: detail });
});

// Firefox leaves the ports of a page in the back/forward cache open, so the panel would take it for a running one.
addEventListener('pagehide', ({ persisted }) => {
  if (persisted) for (const panel of panels) panel.disconnect();
});

addEventListener('pageshow', ({ persisted }) => {
  if (!persisted || !links.size) return;
  // The ports closed when the page entered the cache, and this side gets no event for that.
  for (const panel of panels) dropPanel(panel);
  void announce({ type: 'present', isRestored: true });
});

document.addEventListener('prerenderingchange', () => {
  if (links.size) void announce({ type: 'present', isRestored: false });
});

chrome.runtime.onMessage.addListener((message, _sender, respond) => {
  if (message !== PROBE) return;
  if (links.size) void announce({ type: 'present', isRestored: false });
  respond(true);
});

chrome.runtime.onConnect.addListener((panel) => {
  panels.add(panel);
  panel.onMessage.addListener(({ link, message }: ToRelay) => links.get(link)?.port.postMessage(message));
  panel.onDisconnect.addListener(() => dropPanel(panel));
  for (const [link, { hello }] of links) toPanels({ link, hello }, [panel]);
});
