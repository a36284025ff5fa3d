import * as v from 'valibot';
import type { Edit } from '../../../runtime/format/protocol.ts';
import { helloSchema, messageSchema } from './schemas.ts';
import { Source } from './source.ts';

export const MAX_DESCRIPTION = 100_000;

/** A stretch of time in milliseconds since 1970, with both its ends. */
export interface Span {
  from: number;
  to: number;
  /** The level edits that were in force then, and may have ended since. */
  edits?: readonly Edit[];
}

/** What a report says of the page, besides its events. */
export interface PageFacts {
  /** Without its query. This and `browser` are empty in a report that was made from a plain export. */
  url: string;
  browser: string;
  /** In ISO 8601. */
  time: string;
  /** What went wrong, in the words of whoever made the report. */
  description?: string | undefined;
  /** They are not connected, so their trees can only be read. */
  sources: readonly Source[];
}

/** An address without its query, and without its fragment unless that is a route, as `#/cart` is. */
export const routeOf = (address: string): string =>
  address.replace(/^([^?#]*)[^#]*(#!?\/[^?&#=]*(?=$|[?#]))?.*/s, '$1$2').replace(/\/\/[^/]*@/, '//');

const userAgent = (): string => (globalThis as { navigator?: { userAgent: string } }).navigator?.userAgent ?? '';

/** `sources` starts with the top frame's. `address` is the page's now, which a router may have changed since it loaded. */
export const takePageFacts = (sources: readonly Source[], address?: string): PageFacts => ({
  url: sources[0] ? routeOf(address ?? sources[0].hello.url) : '',
  browser: sources.length ? userAgent() : '',
  time: new Date().toISOString(),
  sources,
});

/** A copy of a source whose tree has these level edits, so that a report shows the levels that its events were logged at. */
export function withLevelEdits(source: Source, edits: readonly Edit[]): Source {
  if (!source.state) return source;
  const configs = new Map(source.state.configs.map((config) => [config.name, config]));
  for (const [name, , level] of edits)
    configs.set(name, { name, additivity: true, refs: [], filters: [], ...configs.get(name), level: level as string });
  const copy = new Source(source.id, source.peer, source.hello);
  const others = source.state.edits.filter((edit) => !edits.map(String).includes(String(edit)));
  copy.state = { ...source.state, configs: [...configs.values()], edits: [...others, ...edits] };
  copy.addLoggers([...source.loggers]);
  return copy;
}

const text = v.pipe(v.string(), v.maxLength(MAX_DESCRIPTION));

const pageFactsSchema = v.object({
  url: text,
  browser: text,
  description: v.optional(text),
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
export const pageFactsToJson = ({ sources, ...facts }: PageFacts): string =>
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

export function pageFactsFromJson(json: string): PageFacts {
  const { sources, ...facts } = v.parse(pageFactsSchema, JSON.parse(json));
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
