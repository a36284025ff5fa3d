import type { Session } from '../panel/engine/session/session.ts';

type PanelWindow = Window & { logpaneSession?: Session };

const HANDED_OVER = 'logpane:session';

/** In the DevTools page: gives the session to the panel's window, which has the same origin. */
export function handOver(session: Session, panel: PanelWindow): void {
  panel.logpaneSession = session;
  panel.dispatchEvent(new Event(HANDED_OVER));
}

/** In the panel: resolves with the session, whether it was handed over before or after this ran. */
export async function receiveSession(): Promise<Session> {
  const self: PanelWindow = window;
  if (!self.logpaneSession) await new Promise((resolve) => addEventListener(HANDED_OVER, resolve, { once: true }));
  return self.logpaneSession as Session;
}
