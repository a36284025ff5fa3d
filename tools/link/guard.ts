// Who may talk to the link. A browser lets any site open a socket to any address, and a site can point its own name at this machine.
import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import type { Duplex } from 'node:stream';

export const newToken = (): string => randomBytes(24).toString('hex');

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** A socket has the token as its subprotocol, which is the one header that a page can give it. */
export const hasToken = ({ headers }: IncomingMessage, token: string): boolean =>
  timingSafeEqual(digest(headers['sec-websocket-protocol'] ?? headers.authorization ?? ''), digest(token));

const urlOf = (text = ''): URL | undefined => (URL.canParse(text) ? new URL(text) : undefined);

/** HTTP/2 has the host under another name. */
export const hostOf = ({ headers }: IncomingMessage): string => headers.host ?? String(headers[':authority'] ?? '');

export const hostnameOf = (request: IncomingMessage): string => urlOf(`http://${hostOf(request)}`)?.hostname ?? '';

export const isLoopback = (name: string): boolean =>
  /^((.+\.)?localhost|(::ffff:)?127(\.\d+){3}|\[?::1\]?)$/.test(name);

/** Whether the Host is a name that no other site can have. `.example.test` in `more` also allows the names under it. */
export function isOwnHost(request: IncomingMessage, more: readonly string[] = []): boolean {
  const name = hostnameOf(request);
  const isListed = (other: string): boolean => (other.startsWith('.') ? `.${name}`.endsWith(other) : name === other);
  return isLoopback(name) || isIP(name.replace(/^\[|\]$/g, '')) > 0 || more.some(isListed);
}

/** The origin of the page that sent a request. Nothing for a program, a file or a sandboxed frame. */
export const originOf = ({ headers }: IncomingMessage): URL | undefined =>
  /^https?:/.test(headers.origin ?? '') ? urlOf(headers.origin) : undefined;

export const isSameOrigin = (request: IncomingMessage): boolean => originOf(request)?.host === hostOf(request);

export function refuse(socket: Duplex, status = '403 Forbidden'): void {
  socket.on('error', () => {});
  socket.end(`HTTP/1.1 ${status}\r\nConnection: close\r\nContent-Length: 0\r\n\r\n`, () => socket.destroy());
}
