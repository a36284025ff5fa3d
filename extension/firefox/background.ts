// Firefox's DevTools page cannot reach a tab, so this does it for each one. It keeps no state, and may be suspended.
import { scriptRegistry } from '../recording/registry.ts';
import { connectToTab } from '../tab-connection.ts';
import type { FromBackground, RegistryCall, ToBackground } from './wire.ts';

/** A content script, which runs in the page's process, must not get at another tab's logs or start a recording. */
const isOwnPage = (sender?: chrome.runtime.MessageSender): boolean =>
  !!sender?.url?.startsWith(chrome.runtime.getURL(''));

const registry = scriptRegistry((origin) => `${origin.replace(/:\d+$/, '')}/*`);

chrome.runtime.onMessage.addListener((call: RegistryCall, sender) =>
  isOwnPage(sender) && call.registry ? registry[call.registry](call.origin) : undefined,
);

chrome.runtime.onConnect.addListener((devTools) => {
  if (!isOwnPage(devTools.sender)) return devTools.disconnect();
  const tab = connectToTab(Number(devTools.name));

  function tell(message: FromBackground): void {
    try {
      devTools.postMessage(message);
    } catch {
      // DevTools has just closed.
    }
  }

  tab.listen({
    hello: (...args) => tell({ type: 'hello', args }),
    message: (...args) => tell({ type: 'message', args }),
    farewell: (...args) => tell({ type: 'farewell', args }),
    closed: (...args) => tell({ type: 'closed', args }),
  });
  devTools.onMessage.addListener(async (received: ToBackground) => {
    if (received.type === 'send') tab.send(received.peer, received.link, received.message);
    if (received.type === 'probe') tell({ type: 'probed', hasRelay: await tab.probe() });
  });
  devTools.onDisconnect.addListener(() => tab.close());
});
