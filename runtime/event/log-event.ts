import type { ErrorSnapshot, Fields, Snapshot } from '../values/snapshot.ts';

/** A named tag for events. It also counts as each of its ancestors. */
export interface Marker {
  readonly name: string;
  readonly parents: readonly Marker[];
}

/** Where a logging call stands. */
export interface SourceLocation {
  readonly file: string;
  readonly line: number;
  readonly column?: number | undefined;
  readonly method?: string | undefined;
}

/** What a StructuredDataMessage holds beside its data. */
export interface StructuredHeader {
  readonly id: string;
  readonly type: string;
  readonly message: string;
}

/** One logging call. Its values are redacted copies, so an appender may keep it. `JSON.stringify` gives its exported form. */
export interface LogEvent {
  /** Milliseconds since 1970. */
  readonly time: number;
  /** The level's name, in upper case. */
  readonly level: string;
  /** The level's number. A lower one is more severe. */
  readonly intLevel: number;
  readonly logger: string;
  readonly message: string;
  /** Identifies one page load or worker start. */
  readonly run: string;
  /** Rises within a run. */
  readonly seq: number;
  /** `main`, or the name of the frame or worker. */
  readonly thread: string;
  /** The text that `args` were put into to give the message, such as `added {}`. Absent where there are no `args`. */
  readonly template?: string | undefined;
  readonly args: readonly Snapshot[];
  readonly error?: ErrorSnapshot | undefined;
  readonly marker?: Marker | undefined;
  /** The ThreadContext map, with what `logger.with()` added. */
  readonly context?: Fields | undefined;
  readonly contextStack?: readonly string[] | undefined;
  readonly location?: SourceLocation | undefined;
  /** The pairs of a MapMessage or a StructuredDataMessage. */
  readonly data?: Fields | undefined;
  readonly structured?: StructuredHeader | undefined;
}
