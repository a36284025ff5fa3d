import { type Content, messageOf } from './content.ts';
import type { LogEvent } from './log-event.ts';
import { toRecord } from './record.ts';

type Writable = { -readonly [Key in keyof LogEvent]: LogEvent[Key] };

export interface SealedEvent extends Writable {}

/** An event as plain data that holds none of the app's objects, so that an appender may keep, spread or clone it. */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: the constructor sets every field
export class SealedEvent {
  /** Set where the console has shown the event already. */
  declare printed?: boolean;
  readonly #content: Content;

  /** An event that has only what every event has. The content's message is written. */
  constructor(
    caller: Pick<LogEvent, 'level' | 'intLevel' | 'logger'>,
    time: number,
    place: Pick<LogEvent, 'run' | 'seq' | 'thread'>,
    content: Content,
  ) {
    this.#content = content;
    // Spelt out, since `Object.assign` took a third of a call's time.
    this.time = time;
    this.level = caller.level;
    this.intLevel = caller.intLevel;
    this.logger = caller.logger;
    this.message = content.message as string;
    this.run = place.run;
    this.seq = place.seq;
    this.thread = place.thread;
    this.args = content.args;
    this.error = content.error;
    this.marker = undefined;
    this.context = undefined;
    this.contextStack = undefined;
    this.location = undefined;
    this.data = undefined;
    this.structured = undefined;
  }

  static of(event: LogEvent & { printed?: boolean | undefined }, content: Content): SealedEvent {
    messageOf(content);
    const sealed = new SealedEvent(event, event.time, event, content);
    sealed.marker = event.marker;
    sealed.context = event.context;
    sealed.contextStack = event.contextStack;
    sealed.location = event.location;
    sealed.data = event.data;
    sealed.structured = event.structured;
    if (event.printed) sealed.printed = true;
    return sealed;
  }

  /** What the event was made of, unless an appender has since replaced its message or its arguments. */
  static contentOf(event: LogEvent): Content | undefined {
    const content = #content in event ? event.#content : undefined;
    return content?.message === event.message && content.args === event.args ? content : undefined;
  }

  toJSON(): unknown {
    return toRecord(this);
  }
}
