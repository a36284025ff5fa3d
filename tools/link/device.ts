import type { IncomingMessage } from 'node:http';
import { isLoopback } from './guard.ts';

/** The first that fits. Most browsers also name those after them. */
const BROWSERS: [name: string, mark: RegExp][] = [
  ['Firefox', /Firefox|FxiOS/],
  ['Edge', /Edg/],
  ['Chrome', /Chrome|CriOS/],
  ['Safari', /Safari/],
];

/** Tells one browser from another, such as `Safari on iPhone, 192.168.1.7`. */
export function deviceOf({ headers, socket }: IncomingMessage): string {
  const agent = headers['user-agent'] ?? '';
  const browser = BROWSERS.find(([, mark]) => mark.test(agent))?.[0] ?? 'Browser';
  const phone = /iPhone|iPad|Android/.exec(agent)?.[0];
  const address = socket.remoteAddress?.replace('::ffff:', '') ?? '';
  return `${browser}${phone ? ` on ${phone}` : ''}${isLoopback(address) ? '' : `, ${address}`}`;
}
