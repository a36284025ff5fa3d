import { CallEvent, type Caller } from '../event/call-event.ts';
import { hold } from '../event/held-event.ts';
import { INFO, passes } from '../event/level.ts';
import type { LogEvent } from '../event/log-event.ts';
import { toMessage } from '../event/message.ts';
import { PlainEvent, sealed } from '../event/plain-event.ts';
import { mayHaveSecret } from '../event/secrets.ts';
import { now } from '../host/clock.ts';
import { isWatched, untracked } from '../host/frameworks.ts';
import { shared } from '../host/shared.ts';
import { report } from '../host/status-logger.ts';
import { isPlain, MAX_ITEMS, MAX_STRING } from '../values/copy.ts';
import { dispatch } from './dispatch.ts';
import type { Route } from './route.ts';

const MAX_DEFERRED = 1000;
let isDraining = false;

/** A call made during another is delivered after it, to keep the order. One made during that is a loop, and is dropped. */
function defer(route: Route, event: LogEvent): void {
  const { deferred } = shared();
  if (isDraining || deferred.length >= MAX_DEFERRED)
    report(`Events of "${event.logger}" were dropped to end a loop of logging within logging`);
  else {
    report(
      `An appender, filter, layout, lazy message or getter logged to "${event.logger}" while an event was being written`,
    );
    // The copy may call the getter that logged, and so log again.
    isDraining = true;
    const plain = sealed(event);
    isDraining = false;
    deferred.push(() => dispatch(route, plain));
  }
}

/** Dispatches an event, and then those that were logged meanwhile. */
export function deliver(route: Route, event: LogEvent): void {
  const state = shared();
  if (state.busy) {
    defer(route, event);
    return;
  }
  state.busy = true;
  try {
    if (route.configuration.hold && passes(event.intLevel, INFO))
      route.configuration.hold(hold(event as CallEvent, passes(event.intLevel, route.threshold)));
    dispatch(route, event);
    if (!state.deferred.length) return;
    isDraining = true;
    for (const delivery of state.deferred.splice(0)) delivery();
  } finally {
    state.busy = isDraining = false;
  }
}

function write(route: Route, caller: Caller, source: unknown, values: unknown[], origin: Error | undefined): void {
  const state = shared();
  const { filters, redactor } = route.configuration;
  // Most calls have only short texts and numbers. With nothing to copy or hide there is nothing to put off either.
  const isPlainCall =
    !(filters.length || origin || caller.bound || state.contextMap || state.contextStack || state.printed) &&
    typeof source === 'string' &&
    source.length <= MAX_STRING &&
    values.length <= MAX_ITEMS &&
    values.every(isPlain) &&
    !mayHaveSecret(source, values, redactor);
  if (isPlainCall) {
    state.seq++;
    deliver(route, new PlainEvent(caller, state, now(), source, values, toMessage(source, values)));
  } else deliver(route, new CallEvent(caller, source, values, route, origin));
}

/** What makes the event of a call and delivers it. The logger's method must call that itself, for the stack depth. */
export const emitterOf =
  (logger: { readonly route: Route }, caller: Caller) =>
  (source?: unknown, ...values: unknown[]): void => {
    try {
      const { route } = logger;
      const origin = route.needsLocation ? new Error() : undefined;
      const { untrack } = route.configuration;
      if (isWatched(untrack)) untracked(write.bind(undefined, route, caller, source, values, origin), untrack);
      else write(route, caller, source, values, origin);
    } catch (thrown) {
      report(`An event of "${caller.logger}" could not be logged`, thrown);
    }
  };
