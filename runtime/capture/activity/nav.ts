import type { ActivityLog } from './activity-log.ts';
import { shorten } from './address.ts';
import { wrap } from './wrap.ts';

const LONG_FRAME = 'long-animation-frame';
const MAX_FRAME = 200;

interface LongFrame extends PerformanceEntry {
  scripts: { duration: number; invoker: string; sourceURL: string }[];
}

function watchFrames(log: ActivityLog): void {
  if (!PerformanceObserver.supportedEntryTypes.includes(LONG_FRAME)) return;
  const observer = new PerformanceObserver((list) => {
    for (const { duration, scripts } of list.getEntries() as LongFrame[]) {
      if (duration <= MAX_FRAME) continue;
      const ms = Math.round(duration);
      const [longest] = [...scripts].sort((a, b) => b.duration - a.duration);
      const cause = longest ? [{ invoker: longest.invoker, script: longest.sourceURL }] : [];
      log.write('DEBUG', { ms }, 'a frame blocked for {} ms', ms, ...cause);
    }
  });
  observer.observe({ type: LONG_FRAME });
  log.signal.addEventListener('abort', () => observer.disconnect());
}

/** Logs the page's load, its routes and its connection, and at DEBUG its visibility and its long frames. */
export function watchNavigation(log: ActivityLog): void {
  const { signal } = log;
  let url = shorten(location.href);

  const loaded = (kind: string): void =>
    log.write('INFO', { url, kind, browser: navigator.userAgent }, 'load ({}) {}', kind, url);

  // One change can be heard in several ways, and a router also replaces an entry only to keep its state there.
  function checkRoute(): void {
    const from = url;
    url = shorten(location.href);
    if (url !== from) log.write('INFO', { url, from }, 'route {}', url);
  }

  const [entry] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  loaded(entry?.type ?? 'navigate');
  log.on('pageshow', ({ persisted }: PageTransitionEvent) => persisted && loaded('back_forward_cache'));

  for (const method of ['pushState', 'replaceState'])
    wrap(history, method, signal, (call) => {
      const result = call();
      checkRoute();
      return result;
    });
  for (const type of ['popstate', 'hashchange']) log.on(type, checkRoute);
  const { navigation } = globalThis as { navigation?: Partial<EventTarget> };
  navigation?.addEventListener?.('currententrychange', checkRoute, { signal });
  watchFrames(log);

  log.on('offline', () => log.write('WARN', {}, 'offline'));
  log.on('online', () => log.write('INFO', {}, 'online'));
  log.on('visibilitychange', () => log.write('DEBUG', {}, document.hidden ? 'hidden' : 'shown'));
}
