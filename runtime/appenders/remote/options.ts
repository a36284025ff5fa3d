import type { AppenderOptions } from '../../core/appender.ts';
import { checkKeys } from '../../core/options.ts';
import { fail } from '../../values/fail.ts';

/** The options of every appender that delivers through the outbox. */
export interface OutboxOptions extends AppenderOptions {
  /** How long events gather before they are delivered, in milliseconds. An ERROR goes at once. Default: 1,000. */
  delay?: number;
  /** How long one delivery may take, in milliseconds. Default: 20,000. */
  timeout?: number;
  /** How much may wait. Past it the oldest events are dropped, and counted. Default: 10,000,000. */
  maxQueueBytes?: number;
  /** The name under which batches wait for a later visit. Default: the address. Set it if the address varies. */
  queue?: string;
}

/** Throws on a key that is neither the outbox's nor one of `own`. No options count as none given. */
export function checkOutboxOptions<Options extends OutboxOptions>(options: Options | undefined, own: string): Options {
  checkKeys(options ?? {}, `${own} delay timeout maxQueueBytes queue filters`);
  return { ...options } as Options;
}

function parseUrl(url: string): URL {
  const base = globalThis.document?.baseURI ?? globalThis.location?.href;
  try {
    return new URL(url, base);
  } catch {
    return fail(`url "${url}" is not an address${base ? '' : '. Outside a page it must be absolute'}`);
  }
}

/** The address, made absolute as `fetch` does. Throws unless its scheme is one of `schemes`. */
export function resolveUrl(url: unknown, schemes: string[]): URL {
  if (!url || typeof url !== 'string') fail('url is required: the address that receives the events');
  const resolved = parseUrl(url);
  if (!schemes.includes(resolved.protocol))
    fail(`url must start with ${schemes.join(' or ')}, not ${resolved.protocol}`);
  if (resolved.username || resolved.password) fail('url must not hold a user name or a password');
  return resolved;
}
