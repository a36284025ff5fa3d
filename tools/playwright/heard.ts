import * as v from 'valibot';
import { helloSchema, messageSchema } from '../../panel/engine/session/schemas.ts';
import { Source, topFirst } from '../../panel/engine/session/source.ts';
import { EventLog } from '../../panel/engine/table/event-log.ts';
import { STANDARD_LEVELS } from '../../runtime/event/level.ts';
import type { LogEvent } from '../../runtime/event/log-event.ts';
import { ownEvent } from './own-events.ts';
import type { Parcel } from './wire.ts';

/** Most tests pass and never look at their log. So parcels are read on demand, or when this many characters wait. */
const MAX_UNREAD = 8_000_000;
/** Less than this is the time between two readings of one clock. */
const MIN_SKEW = 20;

const parcelsSchema: v.GenericSchema<string, Parcel[]> = v.pipe(
  v.string(),
  v.parseJson(),
  v.array(
    v.object({
      hello: helloSchema,
      messages: v.array(messageSchema),
      first: v.number(),
      origin: v.string(),
      isTop: v.boolean(),
      skew: v.number(),
    }),
  ),
);

const firstNumber = ({ messages: [first] }: Parcel): number => (first?.type === 'events' ? first.from : 0);

/** All that the pages of one test have said. Unlike a panel's session, it forgets nothing when a page erases its log. */
export class Heard {
  readonly #log = new EventLog();
  readonly #sources = new Map<string, Source>();
  /** The runs whose load has been logged. */
  readonly #loaded = new Set<string>();
  #unread: string[] = [];
  #unreadLength = 0;

  get log(): EventLog {
    this.#read();
    return this.#log;
  }

  /** The latest top frame's first. */
  get sources(): Source[] {
    this.#read();
    return [...this.#sources.values()].reverse().sort(topFirst);
  }

  /** The standard levels, and the apps' own. */
  get levels(): Map<string, number> {
    const stated = this.sources.flatMap(({ state }) => state?.levels ?? []);
    return new Map([...Object.entries(STANDARD_LEVELS), ...this.#log.levels, ...stated]);
  }

  receive(json: string): void {
    this.#unread.push(json);
    this.#unreadLength += json.length;
    if (this.#unreadLength > MAX_UNREAD) this.#read();
  }

  add(event: LogEvent): void {
    this.#log.add([event]);
  }

  #read(): void {
    const parcels = this.#unread.splice(0).flatMap((json) => {
      const { success, output, issues } = v.safeParse(parcelsSchema, json, { abortEarly: true });
      if (!success)
        this.#log.add([
          ownEvent('test', 'logpane', 'WARN', `A message from a page was ignored. ${issues[0].message.slice(0, 200)}`),
        ]);
      return success ? output : [];
    });
    this.#unreadLength = 0;
    // What a leaving page has left in localStorage comes back in any order.
    for (const parcel of parcels) this.#sourceOf(parcel);
    for (const parcel of parcels.sort((a, b) => firstNumber(a) - firstNumber(b))) this.#take(parcel);
  }

  #sourceOf({ hello, origin, isTop }: Parcel): Source {
    const source = this.#sources.get(hello.id) ?? new Source(hello.id, { document: hello.run, origin, isTop }, hello);
    this.#sources.set(hello.id, source);
    return source;
  }

  /** The fixture's capture logs a page's load before it can know that the app's own will too. */
  #repeatsLoad({ logger, message, run, context }: LogEvent): boolean {
    if (logger !== 'browser.nav' || !message.startsWith('load (') || context?.kind === 'back_forward_cache')
      return false;
    const key = `${run} ${context?.kind}`;
    return this.#loaded.has(key) || !this.#loaded.add(key);
  }

  #take(parcel: Parcel): void {
    const source = this.#sourceOf(parcel);
    source.next = Math.max(source.next, parcel.first);
    const skew = Math.abs(parcel.skew) < MIN_SKEW ? 0 : parcel.skew;
    for (const message of parcel.messages) {
      if (message.type === 'state') source.state = message.state;
      else if (message.type === 'loggers') source.addLoggers(message.names);
      else if (message.type === 'events')
        this.#log.add(
          source
            .accept(message)
            .filter((event) => !this.#repeatsLoad(event))
            .map((event) => ({ ...event, time: event.time - skew })),
          source.id,
        );
    }
  }
}
