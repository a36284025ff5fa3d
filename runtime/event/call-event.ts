import { now } from '../host/clock.ts';
import { shared } from '../host/shared.ts';
import { Copier } from '../values/copy.ts';
import { isObject, KIND, peek } from '../values/kind.ts';
import type { Redactor } from '../values/redact.ts';
import { render } from '../values/render.ts';
import type { ErrorSnapshot, Fields, Snapshot } from '../values/snapshot.ts';
import { unwrap } from '../values/unwrap.ts';
import { type Call, type CopyCall, compute, resolveCall } from './call.ts';
import { locate } from './location.ts';
import type { LogEvent, Marker, SourceLocation, StructuredHeader } from './log-event.ts';
import type { MapMessage } from './map-message.ts';
import type { PlainEvent } from './plain-event.ts';
import { toRecord } from './record.ts';

/** What the calls of one method of one logger have in common. */
export interface Caller {
  readonly logger: string;
  readonly level: string;
  readonly intLevel: number;
  /** What `with()` has added to the context. */
  readonly bound: object | undefined;
}

/** What an event needs of its route. */
interface CallRules {
  readonly configuration: { readonly redactor: Redactor | undefined };
  readonly copyCall: CopyCall;
}

/** The event of a logging call. Each part is computed when first read, so a denied event costs no copy and no text. */
export class CallEvent implements LogEvent {
  declare readonly time: number;
  declare readonly level: string;
  declare readonly intLevel: number;
  declare readonly logger: string;
  declare readonly run: string;
  declare readonly seq: number;
  declare readonly thread: string;
  declare marker: Marker | undefined;
  declare location: SourceLocation | undefined;
  /** Whether the browser has already shown this in the console. */
  declare readonly printed: boolean | undefined;

  #source: unknown;
  readonly #values: unknown[];
  readonly #redactor: Redactor | undefined;
  readonly #copyCall: CopyCall;
  readonly #liveContext: object | undefined;
  readonly #liveStack: readonly string[] | undefined;
  #call: Call | undefined;
  #plain: PlainEvent | undefined;
  #context: Fields | undefined;
  #data: Fields | undefined;

  /** A call is `(location?, marker?, message, ...values)`, and `source` its first argument. The plugin adds the location. */
  constructor(
    { logger, level, intLevel, bound }: Caller,
    source: unknown,
    values: unknown[],
    { configuration: { redactor }, copyCall }: CallRules,
    origin?: Error,
  ) {
    const state = shared();
    this.time = now();
    this.level = level;
    this.intLevel = intLevel;
    this.logger = logger;
    this.run = state.run;
    this.seq = ++state.seq;
    this.thread = state.thread;
    this.marker = undefined;
    this.location = undefined;
    this.printed = state.printed && !state.busy;
    while (typeof source !== 'string') {
      const kind = peek(unwrap(source), KIND);
      if (kind === 'location') this.location = source as SourceLocation;
      else if (kind === 'marker') this.marker = unwrap(source) as Marker;
      else break;
      source = values.length ? values.shift() : '';
    }
    if (origin) this.location ??= locate(origin, 2, redactor);
    this.#source = source;
    this.#values = values;
    this.#redactor = redactor;
    this.#copyCall = copyCall;
    this.#liveContext = bound && state.contextMap ? { ...state.contextMap, ...bound } : (bound ?? state.contextMap);
    this.#liveStack = state.contextStack;
  }

  /** The redacted copy. Its message may be unwritten, since a pack needs none. */
  get plain(): PlainEvent {
    if (!this.#plain) {
      this.#call = resolveCall(this.map?.formatCopy(this.data as Fields) ?? this.#source, this.#values, this.logger);
      this.#plain = this.#copyCall(this.#call, this, this.#redactor);
    }
    return this.#plain;
  }

  /** The call as the console may show it: with a copy in the place of each value that it must not see or read. */
  get shown(): Call {
    return (this.plain && this.#call) as Call;
  }

  get message(): string {
    return this.seal().message;
  }

  get template(): string | undefined {
    return this.plain.template;
  }

  get args(): readonly Snapshot[] {
    return this.plain.args;
  }

  get error(): ErrorSnapshot | undefined {
    return this.plain.error;
  }

  get context(): Fields | undefined {
    this.#context ??= this.#liveContext && this.#copyFields(this.#liveContext);
    return this.#context;
  }

  get contextStack(): readonly string[] | undefined {
    // Plain JavaScript may have pushed any value.
    return this.#liveStack && Object.values(this.#copyFields(this.#liveStack)).map(render);
  }

  /** The message, if it is a MapMessage. A lazy one is called to find out. */
  get map(): MapMessage | undefined {
    if (typeof this.#source === 'string') return undefined;
    // A client for remote calls may be a function too.
    if (typeof unwrap(this.#source) === 'function') {
      const result = compute(this.#source as () => unknown, this.logger);
      this.#source = typeof result === 'function' ? render(new Copier().copy(result)) : result;
    }
    const message = unwrap(this.#source);
    return peek(message, KIND) === 'map' ? (message as MapMessage) : undefined;
  }

  get data(): Fields | undefined {
    const { map } = this;
    this.#data ??= map && this.#copyFields(map.data);
    return this.#data;
  }

  get structured(): StructuredHeader | undefined {
    const header = this.map?.structured;
    return header && (this.#copyFields(header) as unknown as StructuredHeader);
  }

  seal(): LogEvent {
    return this.plain.seal();
  }

  toJSON(): unknown {
    return toRecord(this);
  }

  #copyFields(fields: unknown): Fields {
    const copy = new Copier(this.#redactor).copy(fields);
    return isObject(copy) ? (copy as Fields) : {};
  }
}
