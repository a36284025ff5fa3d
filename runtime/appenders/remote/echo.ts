import type { LogEvent } from '../../event/log-event.ts';
import { now } from '../../host/clock.ts';
import { shared } from '../../host/shared.ts';
import { later } from '../../host/timers.ts';

// An app that logs each request also logs those that deliver its logs. Such an echo is kept, and goes with the next
// events, but starts no delivery: that one would have an echo too. The state is common to all appenders, since each
// hears the others.

/** How long after a delivery a line that names its address still counts as its echo, in milliseconds. */
const AFTERWARDS = 1000;
/** More lines than this in one delivery are the app's own. */
const MAX_ECHOES = 10;
const MAX_SHAPES = 100;

/** The path of each receiver, and when its last delivery ended. */
const receivers: Map<string, number> = /* @__PURE__ */ new Map();
/** The shapes of the lines logged during deliveries since the app's last other line, each with its first delivery. */
const shapes: Map<string, number> = /* @__PURE__ */ new Map();
let deliveries = 0;
let underway = 0;
let heard = 0;

export async function watchDelivery<Result>(address: string, deliver: () => Promise<Result>): Promise<Result> {
  const { host, pathname } = new URL(address);
  const name = pathname.length > 1 ? pathname : host;
  deliveries++;
  underway++;
  heard = 0;
  receivers.set(name, Number.POSITIVE_INFINITY);
  try {
    return await deliver();
  } finally {
    receivers.set(name, now());
    // A wrapper may log later in the same task.
    later(() => underway--, 0);
  }
}

function namesReceiver({ message, time, context }: LogEvent): boolean {
  for (const [name, ended] of receivers) {
    if (time - ended > AFTERWARDS) receivers.delete(name);
    else {
      const [, after] = (context ? message + JSON.stringify(context) : message).split(name, 2);
      if (after !== undefined && !/^\/?[\w-]/.test(after)) return true;
    }
  }
  return false;
}

/** Whether the same line, but for its numbers, came with an earlier delivery, and the app has been silent between. */
function repeats({ logger, message }: LogEvent): boolean {
  const shape = logger + message.slice(0, 100).replace(/[\w-]*\d[\w-]*/g, '');
  if (shapes.size < MAX_SHAPES && !shapes.has(shape)) shapes.set(shape, deliveries);
  return (shapes.get(shape) ?? deliveries) < deliveries;
}

let lastEvent: LogEvent | undefined;
let lastAnswer = false;

/** Whether an event was caused by a delivery, as far as that can be told. */
export function isEcho(event: LogEvent): boolean {
  if (event === lastEvent) return lastAnswer;
  lastEvent = event;
  lastAnswer = shared().calling || (heard++ < MAX_ECHOES && (namesReceiver(event) || (underway > 0 && repeats(event))));
  if (!lastAnswer && !underway && shapes.size) shapes.clear();
  return lastAnswer;
}
