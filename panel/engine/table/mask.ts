import type { LogEvent } from '../../../runtime/event/log-event.ts';
import { formatMessage } from '../../../runtime/event/message.ts';
import { MAX_ITEMS } from '../../../runtime/values/copy.ts';
import type { Fields, Snapshot } from '../../../runtime/values/snapshot.ts';

/** Stands for what varies between the messages of one pattern. */
export const BLANK = '*';

const MAX_READ = 1000;
const MAX_KEPT = 240;

const VARIABLE = new RegExp(
  [
    // A word with a digit or an @ in it: a number, an id, an address, a time.
    /(?<![\w.+@%-])[a-z_.+%-]*[\d@][\w.+@%-]*(?<!\.)/,
    // A hexadecimal id that happens to have no digit.
    /\b[a-f]{8,}\b/,
    /"[^"]*"/,
    /(?<!\w)'[^' ][^']{0,100}'(?!\w)/,
    // A URL's query.
    /\?\w+=\S*/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gi',
);

/** Blanks that only punctuation parts, as in an address with a port or a list. An IPv6 group may have no digit. */
const RUN = /(?:\b[a-f]{1,4}::?){0,7}\*(?:(?:[:/,=]+|, | )\*|::?[a-f]{1,4}\b)+|(?:\b[a-f]{1,4}::?){2,7}\*/g;

/** An object as the runtime or JSON writes it, to its last brace, or to the end where it was cut. */
const OBJECT = /\{ ?"?[\w$-]+"?: ?(?:.*\}|.*$)/s;

function withoutArguments(text: string, args: readonly Snapshot[]): string {
  let masked = text;
  for (const argument of args) {
    const at = typeof argument === 'string' && argument ? masked.lastIndexOf(argument) : -1;
    if (at < 0) continue;
    const [before, after] = [masked.slice(0, at), masked.slice(at + (argument as string).length)];
    if (!/\w/.test(before.slice(-1) + after.slice(0, 1))) masked = before + BLANK + after;
  }
  // Where the arguments are the whole message, they are its words too.
  return masked === text || /\p{L}/u.test(masked) ? masked : text;
}

/** A message with a blank for each part that plainly varies, whether an argument put it there or the app itself. */
export function mask(text: string, args: readonly Snapshot[] = []): string {
  const start = withoutArguments(text.slice(0, MAX_READ), args);
  const end = start.indexOf('\n', 1);
  return (end < 0 ? start : start.slice(0, end))
    .replace(OBJECT, `{${BLANK}}`)
    .replace(VARIABLE, BLANK)
    .replace(RUN, BLANK)
    .slice(0, MAX_KEPT);
}

/** A request's method and address say what it is, so they stay in its pattern, without their ids. */
const namesRequest = (argument: Snapshot, { method, url }: Fields = {}): argument is string =>
  typeof argument === 'string' &&
  typeof method === 'string' &&
  typeof url === 'string' &&
  (argument === method || argument.startsWith(url));

/** The event's template with a blank for each argument. Nothing unless it has both a placeholder and a word of its own. */
export function blankedTemplate({ template, args, context }: LogEvent): string | undefined {
  if (!template) return undefined;
  const start = template.slice(0, MAX_READ);
  const show = (argument: Snapshot): string =>
    namesRequest(argument, context) ? mask(argument.replace(/\?\S*/, '')) : BLANK;
  const text = formatMessage(start, args.slice(0, MAX_ITEMS), show);
  return !text.startsWith(start) && text.includes(BLANK) && /\p{L}/u.test(text) ? text : undefined;
}
