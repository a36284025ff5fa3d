import { shared } from '../../host/shared.ts';
import { attempt } from './wrap.ts';

export type Ignore = readonly (string | RegExp)[];

/** An address of the page's own origin is shown without it. */
export function shorten(href: string): string {
  const { origin } = location;
  return href.startsWith(`${origin}/`) ? href.slice(origin.length) : href;
}

/** The address of a request that is about to start, if that request is to be logged. */
export function addressToLog(address: unknown, ignore: Ignore): URL | undefined {
  // To log a delivery, or the request of an appender, would cause the next one.
  if (shared().calling || shared().busy) return undefined;
  const base = globalThis.document?.baseURI ?? location.href;
  const url = attempt(() => new URL(`${address}`, base)) ?? attempt(() => new URL(`invalid:${address}`));
  if (!url || /^(data|blob):/.test(url.protocol)) return undefined;
  const { href } = url;
  return ignore.some((rule) => (typeof rule === 'string' ? href.includes(rule) : href.search(rule) >= 0))
    ? undefined
    : url;
}
