import type { Row } from '../../panel/engine/table/row.ts';
import { StreamRows } from '../../panel/engine/table/stream-rows.ts';
import type { LogEvent } from '../../runtime/event/log-event.ts';
import type { ErrorSnapshot } from '../../runtime/values/snapshot.ts';
import { frameMapper } from '../logs/stacks.ts';
import type { Heard } from './heard.ts';
import type { WatchedContext } from './watched-context.ts';

/** Puts the frames of errors at their places in the source. A report is opened where the app's maps cannot be had. */
export class SourcePlaces {
  readonly #heard: Heard;
  readonly #contexts: ReadonlyMap<unknown, WatchedContext>;
  readonly #mapFrames = frameMapper((url) => this.#readText(url));
  readonly #mapped = new Map<string, Promise<string>>();

  constructor(heard: Heard, contexts: ReadonlyMap<unknown, WatchedContext>) {
    this.#heard = heard;
    this.#contexts = contexts;
  }

  /** Maps each stack so far, while there is still a context to read the maps through. */
  async loadMaps(): Promise<void> {
    const log = this.#heard.log.copy();
    for (let position = 0; position < log.length; position++) {
      const row = log.read(position);
      if (row.frames) await this.mapEvent(row.event);
    }
  }

  async mapEvent(event: LogEvent): Promise<LogEvent> {
    return event.error ? { ...event, error: await this.#mapError(event.error) } : event;
  }

  async mapRows(rows: readonly Row[]): Promise<Row[]> {
    const maker = new StreamRows();
    return Promise.all(rows.map(async ({ event }) => maker.rowOf(await this.mapEvent(event))));
  }

  /** An error's cause, and those of an AggregateError, have stacks too. */
  async #mapError<Value>(value: Value): Promise<Value> {
    if (Array.isArray(value)) return Promise.all(value.map((each) => this.#mapError(each))) as Promise<Value>;
    const { stack, cause, errors } = (value ?? {}) as Partial<ErrorSnapshot>;
    if (typeof stack !== 'string') return value;
    if (!this.#mapped.has(stack)) this.#mapped.set(stack, this.#mapFrames(stack));
    return {
      ...value,
      stack: await this.#mapped.get(stack),
      cause: await this.#mapError(cause),
      errors: await this.#mapError(errors),
    };
  }

  /** A logged stack chooses the address, so only the origins that the test has visited are asked. */
  async #readText(url: string): Promise<string | undefined> {
    if (!this.#heard.sources.some(({ peer }) => url.startsWith(`${peer.origin}/`))) return undefined;
    return [...this.#contexts.values()].find(({ isClosed }) => !isClosed)?.readText(url);
  }
}
