import type { Appender, Layout } from '../../core/appender.ts';
import { checkCount } from '../../core/options.ts';
import type { GapPlace } from '../../event/gap.ts';
import { ERROR } from '../../event/level.ts';
import type { LogEvent } from '../../event/log-event.ts';
import { toEndedLine } from '../../format/line.ts';
import { walkCall } from '../../format/walk-call.ts';
import { byteLength } from '../../host/byte-length.ts';
import { createPacer } from '../../host/pacer.ts';
import { later, listen, type Timer, within } from '../../host/timers.ts';
import { fail } from '../../values/fail.ts';
import { createBatch, gapMaker, labelOf } from './batch.ts';
import { Courier } from './courier.ts';
import { isEcho } from './echo.ts';
import type { OutboxOptions } from './options.ts';
import { Outbox } from './outbox.ts';
import { watchExit } from './process-exit.ts';
import type { Transport } from './transport.ts';

/** Small records survive a write from a page that is leaving, and a few of them fit the `keepalive` budget. */
const MAX_BATCH_BYTES = 15_000;
/** An ERROR goes at once. Those that follow it gather for this many milliseconds, so that a storm makes few requests. */
const URGENT_DELAY = 100;

/** The default layout: the lines of an export. */
export const JSON_LINES: Layout = { contentType: 'application/x-ndjson', format: toEndedLine, copyCall: walkCall };

type Shipper = Required<Pick<Appender, 'append' | 'flush' | 'erase' | 'stop'>>;

function startShipper(layout: Layout, transport: Transport, options: OutboxOptions): Shipper {
  const { delay = 1000, timeout = 20_000, maxQueueBytes = 10_000_000, queue = transport.name } = options;
  checkCount({ delay, timeout, maxQueueBytes });
  if (typeof queue !== 'string') fail(`queue is a name, not ${queue}`);
  if (typeof layout?.format !== 'function') fail('layout has no format()');
  const toGap = gapMaker(queue, layout);
  const outbox = new Outbox({ queue, maxBytes: maxQueueBytes, toGap, notify: () => courier.notify() });
  const courier: Courier = new Courier(outbox, transport, toGap, timeout);
  const maxBytes = Math.min(MAX_BATCH_BYTES, transport.maxBytes ?? MAX_BATCH_BYTES, maxQueueBytes / 4);
  const separatorBytes = byteLength(layout.separator ?? '');
  let items: string[] = [];
  let bytes = 0;
  let place: GapPlace;
  /** Whether `items` holds more than echoes. */
  let hasNews = false;
  let hasError = false;
  /** Runs for a short time after an ERROR was written. */
  let urgentTimer: Timer | undefined;
  /** Set when a process that is ending has stopped its tries. */
  let hasGivenUp = false;

  function seal(): void {
    if (items.length && !courier.isUnusable) outbox.add(createBatch(queue, layout, place, items));
    items = [];
    bytes = 0;
    hasNews = hasError = false;
  }

  function write(isLeaving?: boolean): void {
    seal();
    if (isLeaving) courier.leave();
    else {
      void outbox.save();
      if (hasGivenUp) resume();
      else courier.notify();
    }
  }

  function writeErrors(): void {
    urgentTimer = hasError ? later(writeErrors, URGENT_DELAY) : undefined;
    if (hasError) pacer.fire();
  }

  function resume(): void {
    hasGivenUp = false;
    courier.resume();
  }

  const pacer = createPacer(delay, write);
  const stopped = new AbortController();
  for (const type of ['online', 'pageshow', 'resume']) listen(type, resume, stopped.signal);
  // A frozen page would keep its transactions and its hold on the queue, and may be discarded with no further event.
  listen('freeze', () => write(true), stopped.signal);
  const unwatchExit = watchExit({
    label: labelOf(transport.name),
    count: () => outbox.count() + (hasNews ? items.length : 0),
    sendGathered() {
      if (!hasNews) return false;
      write();
      return true;
    },
    giveUp() {
      hasGivenUp = courier.isFailing;
      if (hasGivenUp) void courier.pause();
    },
  });
  courier.notify();

  return {
    append(event: LogEvent) {
      if (courier.isUnusable) return;
      const text = layout.format(event);
      const size = byteLength(text) + separatorBytes;
      if (items.length && bytes + size > maxBytes) write();
      if (!items.length) place = { time: event.time, run: event.run, seq: event.seq, thread: event.thread };
      items.push(text);
      bytes += size;
      if (isEcho(event)) return;
      hasNews = true;
      hasError ||= event.intLevel <= ERROR;
      pacer.touch(event.time);
      if (hasError && urgentTimer === undefined) writeErrors();
    },
    async flush() {
      seal();
      if (hasGivenUp) resume();
      await outbox.save();
      // An app that logs faster than the receiver reads would never let the courier finish.
      await within(timeout, courier.run());
    },
    async erase() {
      seal();
      try {
        await Promise.all([courier.pause(), outbox.erase()]);
        await transport.erase?.();
      } finally {
        courier.resume();
      }
    },
    stop() {
      pacer.stop();
      stopped.abort();
      clearTimeout(urgentTimer);
      unwatchExit();
      seal();
      void courier.pause();
      outbox.close();
      transport.close?.();
    },
  };
}

/**
 * An appender that formats events into batches, keeps them in an outbox, and has a courier take them to a transport.
 * `connect` is called on `start`, and throws on a mistake in the options.
 */
export function outboxAppender(
  type: string,
  layout: Layout,
  options: OutboxOptions | undefined,
  connect: () => Transport,
): Appender {
  let shipper: Shipper | undefined;
  /** Several contexts can share one appender. */
  let users = 0;
  return {
    type,
    layout,
    filters: options?.filters,
    start() {
      shipper ??= startShipper(layout, connect(), { ...options });
      users++;
    },
    append: (event) => (shipper ?? fail('It was not started: list it under `appenders`')).append(event),
    flush: () => shipper?.flush(),
    erase: () => shipper?.erase(),
    stop() {
      if (!shipper || --users > 0) return;
      shipper.stop();
      shipper = undefined;
    },
  };
}
