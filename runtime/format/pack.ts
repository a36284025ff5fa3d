import { CallEvent } from '../event/call-event.ts';
import type { LogEvent } from '../event/log-event.ts';
import { PlainEvent, sealed } from '../event/plain-event.ts';
import { argsJson, extrasOf, toRecord } from '../event/record.ts';
import { cached } from '../values/cache.ts';
import { stringify } from '../values/render.ts';

/** The first member of a pack. Version 1 was JSON lines. */
export const PACK_VERSION = 2;

/** About how many characters of a JSON line are its keys, time, level, run, number and thread. */
const FRAME = 135;

/** An event that is ready for a pack. */
export interface PackEntry {
  readonly event: LogEvent;
  /** Absent where `json` is the event's whole record, and not its arguments. */
  readonly template?: string;
  readonly json: string;
  /** The JSON of its other fields, or nothing. */
  readonly extras: string;
  /** About the length of its JSON line. */
  readonly size: number;
}

function wholeEntry(event: LogEvent): PackEntry {
  const json = stringify(toRecord(sealed(event)));
  return { event, json, extras: '', size: json.length + 1 };
}

export function toPackEntry(given: LogEvent): PackEntry {
  const event = given instanceof CallEvent ? given.plain : given;
  const { args } = event;
  const template = args.length ? PlainEvent.templateOf(event) : event.message;
  if (template === undefined) return wholeEntry(event);
  const json = args.length ? argsJson(args) : '[]';
  const fields = extrasOf(event);
  const extras = fields ? stringify(fields) : '';
  // A line with arguments has them and the template twice: by themselves, and in the message.
  const size = FRAME + event.logger.length + (template.length + json.length) * (args.length ? 2 : 1) + extras.length;
  return { event, template, json, extras, size };
}

/** What the events of one line of code have in common. A pack spells it out once. */
interface Site {
  readonly level: string;
  readonly extras: string;
  readonly number: number;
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
  declare readonly first: Pick<LogEvent, 'time' | 'run' | 'seq' | 'thread'>;
  #time = 0;
  #seq = 0;
  readonly #members: (string | number)[];
  /** A logger's sites, by template. */
  readonly #sitesOf = cached(() => new Map<string, Site>());
  #siteCount = 0;

  constructor({ time, run, seq, thread }: LogEvent) {
    this.first = { time, run, seq, thread };
    this.#members = [PACK_VERSION, stringify(run), stringify(thread)];
  }

  add(entry: PackEntry): void {
    const { event, template } = entry;
    const isOfRun = event.run === this.first.run && event.thread === this.first.thread;
    if (template !== undefined && isOfRun) this.#startRow(event, template, entry.extras);
    const { json, size } = isOfRun ? entry : wholeEntry(event);
    this.#members.push(json);
    this.count++;
    this.size += size;
    this.length += json.length + 8;
  }

  toText(): string {
    return `[${this.#members.join()}]`;
  }

  /** Writes what comes before a row's arguments: how far the time and `seq` have moved, and the site. */
  #startRow({ time, seq, level, logger }: LogEvent, template: string, extras: string): void {
    const sites = this.#sitesOf(logger);
    const site = sites.get(template);
    this.#members.push(time - this.#time, seq - this.#seq);
    if (site?.level === level && site.extras === extras) this.#members.push(site.number);
    else {
      sites.set(template, { level, extras, number: this.#siteCount++ });
      const spelt = `${stringify([level, logger, template]).slice(0, -1)}${extras && `,${extras}`}]`;
      this.length += spelt.length;
      this.#members.push(spelt);
    }
    this.#time = time;
    this.#seq = seq;
  }
}
