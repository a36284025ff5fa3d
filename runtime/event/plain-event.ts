import type { ErrorSnapshot, Snapshot } from '../values/snapshot.ts';
import type { LogEvent } from './log-event.ts';
import { toMessage } from './message.ts';
import { templateOf, toRecord } from './record.ts';

/** The fields of an event that do not come from its message and values. */
export interface Header extends Omit<LogEvent, 'message' | 'args'> {
  readonly printed?: boolean | undefined;
}

type Place = 'run' | 'seq' | 'thread';

type Writable = { -readonly [Key in keyof LogEvent]: LogEvent[Key] };

export interface PlainEvent extends Writable {}

/** An event that holds none of the app's objects, so that an appender may keep, spread or clone it. */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: the constructor sets every field
export class PlainEvent {
  /** Set where the console has shown the event already. */
  declare printed?: boolean;
  /** The message and the arguments as they were logged. An appender may replace the public ones. */
  #message: string | undefined;
  readonly #args: readonly Snapshot[];

  /** Without `message`, an event with arguments has none until `seal()`. */
  constructor(
    header: Omit<Header, Place | 'time'>,
    place: Pick<Header, Place>,
    time: number,
    template: string | undefined,
    args: readonly Snapshot[],
    message?: string,
    error?: ErrorSnapshot,
  ) {
    this.time = time;
    this.level = header.level;
    this.intLevel = header.intLevel;
    this.logger = header.logger;
    this.message = this.#message = (args.length ? message : template) as string;
    this.run = place.run;
    this.seq = place.seq;
    this.thread = place.thread;
    this.template = args.length ? template : undefined;
    this.args = this.#args = args;
    this.error = error;
    this.marker = header.marker;
    this.context = header.context;
    this.contextStack = header.contextStack;
    this.location = header.location;
    this.data = header.data;
    this.structured = header.structured;
    if (header.printed) this.printed = true;
  }

  /** As `templateOf`, but it need not write the message of an event that no appender has changed. */
  static templateOf(event: LogEvent): string | undefined {
    const isUnchanged = #args in event && event.#args === event.args && event.#message === event.message;
    return isUnchanged ? event.template : templateOf(event);
  }

  seal(): LogEvent {
    this.message ??= this.#message = toMessage(this.template as string, this.args);
    return this;
  }

  toJSON(): unknown {
    return toRecord(this, PlainEvent.templateOf(this));
  }
}

/** Any copy's event as plain data. Every release's lazy event has `seal()`. */
export const sealed = (event: LogEvent): LogEvent => (event as Partial<PlainEvent>).seal?.() ?? event;
