import { plainJson } from '../values/joints.ts';
import { stringify } from '../values/render.ts';
import { CallEvent } from './call-event.ts';
import { STANDARD_LEVELS } from './level.ts';
import type { LogEvent } from './log-event.ts';
import { extrasOf, toRecord } from './record.ts';
import { SealedEvent } from './sealed-event.ts';

/** The first member of a pack. Version 1 was JSON lines. */
export const PACK_VERSION = 2;

/** About how many characters of a JSON line are its keys, time, level, run, number and thread. */
const FRAME = 135;

/** An event that is ready for a pack. */
export interface Row {
  readonly event: LogEvent;
  /** Absent where `json` is the event's whole record, and not its arguments. */
  readonly template: string | undefined;
  readonly json: string;
  /** The JSON of its other fields, or nothing. */
  readonly extras: string;
  /** About the length of its JSON line. */
  readonly size: number;
}

function wholeRow(event: LogEvent): Row {
  const json = stringify(toRecord(event));
  return { event, template: undefined, json, extras: '', size: json.length + 1 };
}

export function toRow(given: LogEvent): Row {
  // An earlier appender may have changed the sealed event.
  const event = (given instanceof CallEvent && given.sealed) || given;
  const content = event instanceof CallEvent ? event.content : SealedEvent.contentOf(event);
  const template = content?.template;
  if (!content || template === undefined || !STANDARD_LEVELS[event.level as 'INFO']) return wholeRow(event);
  content.json ??= plainJson(content.args) ?? stringify(content.args);
  const { json } = content;
  const fields = extrasOf(event);
  const extras = fields ? stringify(fields) : '';
  return {
    event,
    template,
    json,
    extras,
    size: FRAME + event.logger.length + template.length + 2 * json.length + extras.length,
  };
}

/** What the events of one line of code have in common. A pack spells it out once. */
interface Site {
  readonly level: string;
  readonly extras: string;
  readonly number: number;
  /** The start of a row that has the time of the row before it, and the next `seq`. */
  readonly inBurst: string;
}

/**
 * Writes events as one JSON array, with no message rendered and no site repeated.
 * docs/guarantees.md has the format, and `unpack` reads it.
 */
export class Pack {
  count = 0;
  /** About the length of its events as JSON lines, which is what the user's limits count. */
  size = 0;
  /** About the length of its own text. */
  length = 0;
  readonly first: Pick<LogEvent, 'time' | 'run' | 'seq' | 'thread'>;
  #time = 0;
  #seq = 0;
  readonly #members: (string | number)[];
  /** By logger, and then by template. */
  readonly #sites = new Map<string, Map<string, Site>>();
  #siteCount = 0;

  constructor({ time, run, seq, thread }: LogEvent) {
    this.first = { time, run, seq, thread };
    this.#members = [stringify([PACK_VERSION, run, thread]).slice(1, -1)];
  }

  add(row: Row): void {
    const { event, template } = row;
    const isOfRun = event.run === this.first.run && event.thread === this.first.thread;
    if (template !== undefined && isOfRun) this.#startRow(event, template, row.extras);
    const { json, size } = isOfRun ? row : wholeRow(event);
    this.#members.push(json);
    this.count++;
    this.size += size;
    this.length += json.length + 8;
  }

  toText(): string {
    return `[${this.#members.join()}]`;
  }

  /** Writes the steps of time and `seq`, and the site. */
  #startRow({ time, seq, level, logger }: LogEvent, template: string, extras: string): void {
    let sites = this.#sites.get(logger);
    if (!sites) {
      sites = new Map();
      this.#sites.set(logger, sites);
    }
    const site = sites.get(template);
    if (site?.level !== level || site.extras !== extras) {
      const number = this.#siteCount++;
      sites.set(template, { level, extras, number, inBurst: `0,1,${number}` });
      const spelt = `[${stringify([level, logger, template]).slice(1, -1)}${extras && `,${extras}`}]`;
      this.length += spelt.length;
      this.#members.push(time - this.#time, seq - this.#seq, spelt);
    } else if (time === this.#time && seq === this.#seq + 1) this.#members.push(site.inBurst);
    else this.#members.push(time - this.#time, seq - this.#seq, site.number);
    this.#time = time;
    this.#seq = seq;
  }
}
