import type { LogEvent } from '../../../runtime/event/log-event.ts';
import { FieldIndex, type FieldList } from './fields.ts';
import { ownCopy } from './own-copy.ts';
import type { Origin, Row } from './row.ts';
import { allFramesOf, markersOf, moreOf, siteOf, textOf } from './row-text.ts';
import { type Shape, Shapes } from './shapes.ts';

const MAX_THREADS = 1000;
const MAX_LEVELS = 1000;

/** A row that works out each part from its event when it is first asked for, since most searches need few of them. */
class LazyRow implements Row {
  readonly event: LogEvent;
  readonly origin: Origin;
  readonly time: number;
  readonly order: number;
  readonly seq: number;
  readonly level: string;
  readonly intLevel: number;
  readonly logger: string;
  readonly #maker: StreamRows;
  #text: string | undefined;
  #shape: Shape | undefined;
  /** Null until it is asked for. */
  #fields: FieldList | undefined | null = null;

  constructor(event: LogEvent, origin: Origin, maker: StreamRows) {
    this.event = event;
    this.origin = origin;
    this.time = event.time;
    // Only a run is known to be in order. Another tool's file may have its newest line first.
    this.order = event.run ? origin.latest : event.time;
    this.seq = event.seq;
    this.level = event.level;
    this.intLevel = event.intLevel;
    this.logger = event.logger;
    this.#maker = maker;
  }

  get text(): string {
    this.#text ??= textOf(this.event);
    return this.#text;
  }

  get more(): string | undefined {
    return moreOf(this.event);
  }

  get frames(): string | undefined {
    return allFramesOf(this.event);
  }

  get site(): string | undefined {
    return siteOf(this.event);
  }

  get markers(): readonly string[] | undefined {
    return markersOf(this.event);
  }

  get shape(): Shape {
    this.#shape ??= this.#maker.shapes.of(this.event, this.text);
    return this.#shape;
  }

  get fields(): FieldList | undefined {
    if (this.#fields === null) this.#fields = this.#maker.fields.add(this.event);
    return this.#fields;
  }
}

/** Makes rows of events and keeps none of them, so that a search or the patterns can run on a stream of any length. */
export class StreamRows {
  readonly origins = new Map<string, Origin>();
  /** The levels seen. */
  readonly levels = new Map<string, number>();
  fields = new FieldIndex();
  shapes = new Shapes();
  /** A table lists them. A stream needs them only to keep the order of a run whose clock went back. */
  maxOrigins = 200_000;
  #lastOrigin: Origin | undefined;
  /** A server's threads take turns line by line, and a long key is slow to look up. */
  readonly #lastByThread = new Map<string, Origin>();

  rowOf(event: LogEvent, file = '', source = ''): Row {
    const origin = this.#originOf(event, file, source);
    if (event.time > origin.latest) origin.latest = event.time;
    if (this.levels.get(event.level) !== event.intLevel && this.levels.size < MAX_LEVELS)
      this.levels.set(event.level, event.intLevel);
    return new LazyRow(event, origin, this);
  }

  /** Forgets the other origins, and the fields and patterns, which hold pieces of their events. */
  keep(test: (origin: Origin) => boolean): void {
    for (const [key, origin] of this.origins) if (!test(origin)) this.origins.delete(key);
    this.#lastOrigin = undefined;
    this.#lastByThread.clear();
    this.fields = new FieldIndex();
    this.shapes = new Shapes();
  }

  #originOf({ run, thread, time }: LogEvent, file: string, source: string): Origin {
    const last = this.#lastOrigin?.thread === thread ? this.#lastOrigin : this.#lastByThread.get(thread);
    if (last && last.run === run && last.file === file && last.source === source) return last;
    const key = `${source}\n${file}\n${run}\n${thread}`;
    let origin = this.origins.get(key);
    if (!origin) {
      origin = { source, file, run: ownCopy(run), thread: ownCopy(thread), earliest: time, latest: time };
      if (this.origins.size < this.maxOrigins) this.origins.set(key, origin);
    }
    this.#lastOrigin = origin;
    if (this.#lastByThread.size < MAX_THREADS || last) this.#lastByThread.set(origin.thread, origin);
    return origin;
  }
}
