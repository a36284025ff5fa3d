import * as v from 'valibot';
import { helloSchema, messageSchema } from './schemas.ts';
import { Source } from './source.ts';

/** What a report says of the page, besides its events. */
export interface Snapshot {
  /** Without its query. This and `browser` are empty in a report that was made from a plain export. */
  url: string;
  browser: string;
  /** In ISO 8601. */
  time: string;
  /** They are not connected, so their trees can only be read. */
  sources: readonly Source[];
}

/** An address without its query, and without its fragment unless that is a route, as `#/cart` is. */
const routeOf = (address: string): string =>
  address.replace(/^([^?#]*)[^#]*(#!?\/[^?&#=]*(?=$|[?#]))?.*/s, '$1$2').replace(/\/\/[^/]*@/, '//');

const userAgent = (): string => (globalThis as { navigator?: { userAgent: string } }).navigator?.userAgent ?? '';

/** `sources` starts with the top frame's. `address` is the page's now, which a router may have changed since it loaded. */
export const takeSnapshot = (sources: readonly Source[], address?: string): Snapshot => ({
  url: sources[0] ? routeOf(address ?? sources[0].hello.url) : '',
  browser: sources.length ? userAgent() : '',
  time: new Date().toISOString(),
  sources,
});

const text = v.pipe(v.string(), v.maxLength(100_000));

const snapshotSchema = v.object({
  url: text,
  browser: text,
  time: v.pipe(v.string(), v.isoTimestamp()),
  sources: v.array(
    v.object({
      peer: v.object({ document: text, origin: text, isTop: v.boolean() }),
      hello: helloSchema,
      messages: v.array(messageSchema),
    }),
  ),
});

/**
 * Each source is written as the messages that describe it, so a report is checked as a page is. The redaction rules
 * stay out, since a rule may spell the very secret that it hides.
 */
export const snapshotToJson = ({ sources, ...facts }: Snapshot): string =>
  JSON.stringify({
    ...facts,
    sources: sources.map(({ peer, hello, state, loggers }) => ({
      peer,
      hello,
      messages: [
        { type: 'loggers', names: [...loggers] },
        ...(state ? [{ type: 'state', state: { ...state, redact: undefined } }] : []),
      ],
    })),
  });

export function snapshotFromJson(json: string): Snapshot {
  const { sources, ...facts } = v.parse(snapshotSchema, JSON.parse(json));
  return {
    ...facts,
    sources: sources.map(({ peer, hello, messages }, index) => {
      const source = new Source(`report/${index}`, peer, hello);
      for (const message of messages) {
        if (message.type === 'state') source.state = message.state;
        if (message.type === 'loggers') source.addLoggers(message.names);
      }
      return source;
    }),
  };
}
