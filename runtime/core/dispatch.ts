import { passes } from '../event/level.ts';
import type { LogEvent } from '../event/log-event.ts';
import { sealed } from '../event/plain-event.ts';
import { report } from '../host/status-logger.ts';
import { isObject, tagOf } from '../values/kind.ts';
import type { FilterResult } from './filter.ts';
import type { AppenderControl, BoundFilter } from './logger-config.ts';
import type { Route } from './route.ts';

/** The first answer that is not NEUTRAL stands. A filter that throws is NEUTRAL, so that it costs no event. */
function decide(filters: readonly BoundFilter[], event: LogEvent): FilterResult {
  for (const { label, test } of filters) {
    try {
      const answer = test(event);
      if (answer === 'ACCEPT') return answer;
      if (answer === 'DENY' || answer === false) return 'DENY';
    } catch (thrown) {
      report(`The filter "${label}" threw`, thrown);
    }
  }
  return 'NEUTRAL';
}

const denies = (filters: readonly BoundFilter[], event: LogEvent): boolean =>
  filters.length > 0 && decide(filters, event) === 'DENY';

/** Context-wide filters come before the level, and can overrule it. */
export function isEnabled({ configuration: { filters }, threshold }: Route, event: LogEvent): boolean {
  const answer = decide(filters, event);
  return answer === 'NEUTRAL' ? passes(event.intLevel, threshold) : answer === 'ACCEPT';
}

const reportFailure = (name: string) => (thrown: unknown) => report(`The appender "${name}" failed`, thrown);

/** Gives the event to one appender, past that appender's own filters. Its failure stays its own. */
export function callAppender({ name, appender, filters }: AppenderControl, event: LogEvent): void {
  if (denies(filters, event)) return;
  try {
    const result = appender.append(appender.immediate === appender.append ? event : sealed(event));
    // Not `instanceof`: zone.js replaces Promise, and an async function still gives the browser's own.
    if (isObject(result) && tagOf(result) === 'Promise')
      (result as unknown as Promise<void>).catch(reportFailure(name));
  } catch (thrown) {
    reportFailure(name)(thrown);
  }
}

/** Takes an event along its route, through the filters and levels, to each appender. */
export function dispatch(route: Route, event: LogEvent): void {
  if (!isEnabled(route, event)) return;
  for (const config of route.path) {
    if (denies(config.filters, event)) return;
    for (const { control, threshold, filters } of config.refs) {
      if (denies(filters, event) || (threshold !== undefined && !passes(event.intLevel, threshold))) continue;
      callAppender(control, event);
    }
  }
}
