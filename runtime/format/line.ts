import type { LogEvent } from '../event/log-event.ts';
import { PlainEvent } from '../event/plain-event.ts';
import { argsJson, extrasOf, isoTime } from '../event/record.ts';
import { cached } from '../values/cache.ts';
import { stringify } from '../values/render.ts';
import { ESCAPED, escapeJson, joined } from '../values/separators.ts';
import type { Snapshot } from '../values/snapshot.ts';

const MAX_LEVELS = 10;

let start = { time: Number.NaN, text: '' };

/** What comes before the level, which the events of a burst have in common. */
function startOf(time: number): string {
  if (time !== start.time) start = { time, text: joined('{"time":"', isoTime(time), '","level":') };
  return start.text;
}

const knownCallers = /* @__PURE__ */ cached((): { level: string; text: string }[] => []);

/** From the level to the quote that opens the message. */
function callerOf({ level, logger }: LogEvent): string {
  const known = knownCallers(logger);
  for (const each of known) if (each.level === level) return each.text;
  const text = joined(stringify(level), ',"logger":', stringify(logger), ',"message":"');
  if (known.length < MAX_LEVELS) known.push({ level, text });
  return text;
}

/** The text up to a number's last two digits, and from there on for each of them. */
let place = { run: '', thread: '', hundreds: 0, head: '', tails: [] as string[] };

const headOf = (run: string, digits: number): string => joined('","run":', stringify(run), `,"seq":${digits}`);
const tailOf = (digits: string, thread: string): string => joined(digits, ',"thread":', stringify(thread));

/** The run, the number and the thread. Turning a new number into text is slow, so it is put together from known parts. */
function placeOf({ run, seq, thread }: LogEvent): string {
  const hundreds = Math.floor(seq / 100);
  if (hundreds < 1 || !Number.isSafeInteger(seq)) return headOf(run, seq) + tailOf('', thread);
  if (hundreds !== place.hundreds || run !== place.run || thread !== place.thread)
    place = { run, thread, hundreds, head: headOf(run, hundreds), tails: thread === place.thread ? place.tails : [] };
  const rest = seq % 100;
  place.tails[rest] ??= tailOf(`${rest}`.padStart(2, '0'), thread);
  return place.head + place.tails[rest];
}

const templateField = /* @__PURE__ */ cached((template) => ({
  text: joined(',"template":', stringify(template), ',"args":'),
  needsEscaping: ESCAPED.test(template),
}));

/** The JSON of some arguments, if they are primitives that need no escaping. */
function plainJson(args: readonly Snapshot[]): string | undefined {
  let json = '';
  let isAfterString = false;
  for (const arg of args) {
    const isString = typeof arg === 'string';
    if (isString ? ESCAPED.test(arg) : typeof arg === 'object') return undefined;
    if (isString) json = json + (json ? (isAfterString ? '","' : ',"') : '["') + arg;
    else json = json + (json ? (isAfterString ? '",' : ',') : '[') + arg;
    isAfterString = isString;
  }
  return json + (isAfterString ? '"]' : ']');
}

/** What a walk wrote while it copied a call. */
interface Walked {
  readonly template: string;
  readonly args: readonly Snapshot[];
  /** The message as it stands within a JSON string. */
  readonly escaped: string;
  /** `args` as JSON. */
  readonly json: string;
}

let lastWalked: Walked | undefined;

/** Keeps the texts of the event that is being delivered, for its lines. */
export function rememberWalk(walked: Walked): void {
  lastWalked = walked;
}

/** From the message to the arguments. */
function bodyOf(event: LogEvent): string {
  const { args, message } = event;
  const place = placeOf(event);
  if (!args.length) return (ESCAPED.test(message) ? escapeJson(message) : message) + place;
  const template = PlainEvent.templateOf(event);
  if (template === undefined) return `${escapeJson(message)}${place},"args":${argsJson(args)}`;
  const field = templateField(template);
  if (lastWalked?.args === args && lastWalked.template === template)
    return lastWalked.escaped + place + field.text + lastWalked.json;
  const json = field.needsEscaping ? undefined : plainJson(args);
  return (json ? message : escapeJson(message)) + place + field.text + (json ?? argsJson(args));
}

/** The JSON of `toRecord`, put together from parts that are seldom written anew. A property test holds the two equal. */
function lineOf(event: LogEvent, end: string): string {
  const line = startOf(event.time) + callerOf(event) + bodyOf(event);
  const extras = extrasOf(event);
  return extras ? `${line},${stringify(extras).slice(1, -1)}${end}` : line + end;
}

/** An event as it is exported and shipped: one line of JSON. */
export const toLine = (event: LogEvent): string => lineOf(event, '}');

/** The same, with a line break. */
export const toEndedLine = (event: LogEvent): string => lineOf(event, '}\n');
