import type { LoggerContext } from '../../core/logger-context.ts';
import { checkKeys, listOf } from '../../core/options.ts';
import { isBrowser } from '../../host/environment.ts';
import { outsideZone } from '../../host/frameworks.ts';
import { report } from '../../host/status-logger.ts';
import { fail } from '../../values/fail.ts';
import { type CaptureOptions, capture, nameUnder, type Undo } from '../capture.ts';
import { type ActivityLog, createActivityLog } from './activity-log.ts';
import type { Ignore } from './address.ts';
import { watchFetch } from './fetch.ts';
import { watchNavigation } from './nav.ts';
import { trackRequests } from './requests.ts';
import { watchSockets } from './sockets.ts';
import { watchUi } from './ui.ts';
import { attempt } from './wrap.ts';
import { watchXhr } from './xhr.ts';

/** The options of `captureActivity`. */
export interface ActivityOptions extends CaptureOptions {
  /** A request or a socket is left alone if its full address contains one of these texts, or matches one of these patterns. */
  ignore?: readonly (string | RegExp)[];
  /** The origins whose requests get a W3C `traceparent` header. Another origin's server must allow that header. */
  trace?: readonly string[];
}

function originOf(given: string): string {
  const url = attempt(() => new URL(given));
  return url && url.href === `${url.origin}/` && !given.includes('*')
    ? url.origin
    : fail(`trace holds origins, such as "https://api.example.com", not "${given}"`);
}

function watch(context: LoggerContext, parent: string, ignore: Ignore, traced: readonly string[]): Undo {
  if (!isBrowser()) fail('It needs a page or a worker');
  const stopped = new AbortController();
  const { signal } = stopped;
  const logOf = (name: string): ActivityLog => createActivityLog(context.getLogger(nameUnder(parent, name)), signal);

  const http = logOf('http');
  const startRequest = trackRequests(http, ignore, traced);
  watchFetch(startRequest, signal);
  watchXhr(startRequest, signal);
  watchSockets(http, ignore, 'WebSocket');
  watchSockets(http, ignore, 'EventSource');
  if (globalThis.document) {
    watchUi(logOf('ui'));
    watchNavigation(logOf('nav'));
  }
  return () => stopped.abort();
}

/**
 * Logs requests to `browser.http`, what the user does to `browser.ui`, and loads and routes to `browser.nav`.
 * A logger's level sets its detail. Returns a function that undoes this.
 */
export function captureActivity(options: ActivityOptions = {}): () => void {
  // A mistake in the options must not end the capture that is running, so they are checked before it is replaced.
  try {
    checkKeys(options, 'logger context ignore trace');
    const { ignore, trace, ...common } = options;
    const rules = listOf('ignore', ignore, (rule) => rule && (typeof rule === 'string' || rule.source));
    const traced = listOf('trace', trace, Boolean).map(originOf);
    return capture('captureActivity', 'browser', common, (context, parent) =>
      outsideZone(() => watch(context, parent, rules, traced)),
    );
  } catch (thrown) {
    report('captureActivity() changed nothing', thrown);
    return () => {};
  }
}
