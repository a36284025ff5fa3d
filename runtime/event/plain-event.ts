import type { ErrorSnapshot, Snapshot } from '../values/snapshot.ts';
import type { LogEvent } from './log-event.ts';
import { toMessage } from './message.ts';
import { toRecord } from './record.ts';

/** The fields of an event that do not come from its message and values. */
export type Header = Omit<LogEvent, 'message' | 'args'> & { printed?: boolean | undefined; json?: string | undefined };

type Writable = { -readonly [Key in keyof LogEvent]: LogEvent[Key] };

export interface PlainEvent extends Writable {}

/** An event that holds none of the app's objects, so that an appender may keep, spread or clone it. */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: the constructor sets every field
export class PlainEvent {
  /** Set where the console has shown the event already. */
  declare printed?: boolean;

  /** Without `message`, it stays unwritten until `seal()`. */
  constructor(
    event: Header,
    template: string | undefined,
    args: readonly Snapshot[],
    error?: ErrorSnapshot,
    message?: string,
  ) {
    this.time = event.time;
    this.level = event.level;
    this.intLevel = event.intLevel;
    this.logger = event.logger;
    this.message = (args.length ? message : template) as string;
    this.run = event.run;
    this.seq = event.seq;
    this.thread = event.thread;
    this.template = args.length ? template : undefined;
    this.args = args;
    this.error = error;
    this.marker = event.marker;
    this.context = event.context;
    this.contextStack = event.contextStack;
    this.location = event.location;
    this.data = event.data;
    this.structured = event.structured;
    if (event.printed) this.printed = true;
  }

  seal(): LogEvent {
    this.message ??= toMessage(this.template as string, this.args);
    return this;
  }

  toJSON(): unknown {
    return toRecord(this);
  }
}

/** Any copy's event as plain data. Its `seal` method is part of what the releases have in common. */
export const sealed = (event: LogEvent): LogEvent => (event as Partial<PlainEvent>).seal?.() ?? event;
