import { CallEvent, type Caller } from '../event/call-event.ts';
import { hold } from '../event/held-event.ts';
import { INFO, passes } from '../event/level.ts';
import { locate } from '../event/location.ts';
import type { LogEvent } from '../event/log-event.ts';
import { plainContent } from '../event/plain-content.ts';
import { SealedEvent } from '../event/sealed-event.ts';
import { now } from '../host/clock.ts';
import { isWatched, unseen } from '../host/guest.ts';
import { shared } from '../host/shared.ts';
import { report } from '../host/status-logger.ts';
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
    const sealed = (event as Partial<CallEvent>).seal?.() ?? event;
    isDraining = false;
    deferred.push(() => dispatch(route, sealed));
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

/** The event of the usual call, which has nothing to copy and so nothing to put off. Nothing for any other call. */
function plainEvent(route: Route, caller: Caller, source: unknown, values: unknown[]): LogEvent | undefined {
  const state = shared();
  if (!route.isDirect || typeof source !== 'string') return undefined;
  if (caller.bound || state.contextMap || state.contextStack || state.printed) return undefined;
  const content = plainContent(source, values, route.configuration.redactor);
  if (!content) return undefined;
  state.seq++;
  return new SealedEvent(caller, now(), state, content);
}

function callEvent(route: Route, caller: Caller, source: unknown, values: unknown[], origin?: Error): LogEvent {
  const { redactor } = route.configuration;
  const event = new CallEvent(caller, source, values, redactor);
  if (origin) event.location ??= locate(origin, 2, redactor);
  return event;
}

function write(route: Route, caller: Caller, source: unknown, values: unknown[], origin: Error | undefined): void {
  deliver(
    route,
    (!origin && plainEvent(route, caller, source, values)) || callEvent(route, caller, source, values, origin),
  );
}

/** What makes the event of a call and delivers it. The logger's method must call that itself, for the stack depth. */
export const emitterOf =
  (logger: { readonly route: Route }, caller: Caller) =>
  (source?: unknown, ...values: unknown[]): void => {
    try {
      const { route } = logger;
      const origin = route.needsLocation ? new Error() : undefined;
      const { untrack } = route.configuration;
      if (isWatched(untrack)) unseen(write.bind(undefined, route, caller, source, values, origin), untrack);
      else write(route, caller, source, values, origin);
    } catch (thrown) {
      report(`An event of "${caller.logger}" could not be logged`, thrown);
    }
  };
