import { outsideZone } from '../../host/frameworks.ts';
import { asPrinted } from '../capture.ts';
import type { ActivityLevel, ActivityLog } from './activity-log.ts';
import { addressToLog, type Ignore, shorten } from './address.ts';
import { bodyArgs, TRACE_SIZE } from './body.ts';
import { wrap } from './wrap.ts';

type Socket = WebSocket | EventSource;

/** Watches each new WebSocket or EventSource. */
export function watchSockets(log: ActivityLog, ignore: Ignore, kind: 'WebSocket' | 'EventSource'): void {
  const { signal } = log;
  const addresses = new WeakMap<Socket, string>();
  const closedByApp = new WeakSet<Socket>();

  function write(socket: Socket, level: ActivityLevel, what: string, ...args: unknown[]): void {
    const url = addresses.get(socket);
    if (url) log.write(level, { url }, `${kind} {} ${what}`, url, ...args);
  }

  function writeMessage(socket: Socket, what: string, data: unknown): void {
    if (!log.has('TRACE')) return;
    write(socket, 'TRACE', what, ...(typeof data === 'string' ? bodyArgs(data, TRACE_SIZE) : [data]));
  }

  function hear(this: Socket, event: Event): void {
    const { type, data, code, reason, wasClean } = event as MessageEvent & CloseEvent;
    const isExpected = closedByApp.has(this);
    if (type === 'open') write(this, 'INFO', 'opened');
    else if (type === 'message') writeMessage(this, 'received', data);
    else if (type === 'close') write(this, wasClean || isExpected ? 'INFO' : 'WARN', 'closed', { code, reason });
    // An EventSource connects again by itself.
    else if (this.readyState === this.CONNECTING) write(this, 'WARN', 'lost its connection');
    else if (!isExpected) write(this, 'ERROR', 'failed');
  }

  const prototype = globalThis[kind]?.prototype;
  wrap(prototype, 'send', signal, (call, [data]: unknown[], socket: Socket) => {
    call();
    writeMessage(socket, 'sent', data);
  });
  wrap(prototype, 'close', signal, (call, _args, socket: Socket) => {
    // An EventSource has no event for this.
    if (kind === 'EventSource' && socket.readyState !== socket.CLOSED) write(socket, 'INFO', 'closed');
    closedByApp.add(socket);
    return call();
  });
  wrap(globalThis, kind, signal, (call: () => Socket) => {
    const socket = call();
    asPrinted(() => {
      const url = addressToLog(socket.url, ignore);
      if (!url) return;
      addresses.set(socket, shorten(url.href));
      for (const type of ['open', 'message', 'error', 'close']) outsideZone(() => socket.addEventListener(type, hear));
    });
    return socket;
  });
}
