import { cached } from '../values/cache.ts';
import { ESCAPED, escapeJson, joined, plainJson } from '../values/joints.ts';
import { stringify } from '../values/render.ts';
import { type Content, copying } from './content.ts';
import { STANDARD_LEVELS } from './level.ts';
import type { LogEvent } from './log-event.ts';
import { extrasOf, isoTime, toRecord } from './record.ts';
import { SealedEvent } from './sealed-event.ts';
import { walkCall } from './walked-content.ts';

const beforeMessage = /* @__PURE__ */ cached((logger) => joined('","logger":', stringify(logger), ',"message":"'));

let start = { time: Number.NaN, text: '' };

/** What comes before the level, which the events of a burst have in common. */
function startOf(time: number): string {
  if (time !== start.time) start = { time, text: joined('{"time":"', isoTime(time), '","level":"') };
  return start.text;
}

/** The text up to a number's last two digits, and from there on for each of them. */
let place = { run: '', thread: '', hundreds: 0, head: '', tails: [] as string[] };

const headOf = (run: string, digits: number): string => joined('","run":', stringify(run), `,"seq":${digits}`);
const tailOf = (digits: string, thread: string): string => joined(digits, ',"thread":', stringify(thread));

/** The run, the number and the thread. To write a new number as text each time took a tenth of a short call. */
function placeOf({ run, seq, thread }: LogEvent): string {
  const hundreds = Math.floor(seq / 100);
  if (hundreds < 1 || !Number.isSafeInteger(seq)) return headOf(run, seq) + tailOf('', thread);
  if (hundreds !== place.hundreds || run !== place.run || thread !== place.thread)
    place = { run, thread, hundreds, head: headOf(run, hundreds), tails: thread === place.thread ? place.tails : [] };
  const rest = seq % 100;
  place.tails[rest] ??= tailOf(`${rest}`.padStart(2, '0'), thread);
  return place.head + place.tails[rest];
}

/** Writes the texts of a content whose template and values need no escaping. Any other asks for the one walk. */
function writeTexts(content: Content): void {
  const { template } = content;
  const json = plainJson(content.args);
  if (json === undefined) copying.copyCall = walkCall;
  else {
    content.json = json;
    if (template !== undefined && !ESCAPED.test(template)) content.escaped = content.message;
  }
}

/** The line of an event at a standard level, put together by hand. A property test holds it equal to that of `toRecord`. */
function quickLine(event: LogEvent, end: string): string {
  const content = SealedEvent.contentOf(event);
  if (content && content.escaped === undefined) writeTexts(content);
  const message = content?.escaped ?? escapeJson(event.message);
  let line = startOf(event.time) + event.level + beforeMessage(event.logger) + message + placeOf(event);
  if (event.args.length) line += `,"args":${content?.json ?? stringify(event.args)}`;
  const extras = extrasOf(event);
  return extras ? `${line},${stringify(extras).slice(1, -1)}${end}` : line + end;
}

const lineOf = (event: LogEvent, end: string): string =>
  STANDARD_LEVELS[event.level as 'INFO'] ? quickLine(event, end) : stringify(toRecord(event)).slice(0, -1) + end;

/** An event as it is exported and shipped: one line of JSON. */
export const toLine = (event: LogEvent): string => lineOf(event, '}');

/** The same, with a line break. */
export const toEndedLine = (event: LogEvent): string => lineOf(event, '}\n');
