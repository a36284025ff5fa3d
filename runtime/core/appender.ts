import type { CopyCall } from '../event/call.ts';
import type { Level } from '../event/level.ts';
import type { LogEvent } from '../event/log-event.ts';
import type { ReadableStore } from '../format/chunk.ts';
import type { FilterFunction } from './filter.ts';
import type { LoggerContext } from './logger-context.ts';

/** A destination for events: any object with `append()`. */
export interface Appender {
  append(event: LogEvent): unknown;
  readonly filters?: readonly Filter[] | undefined;
  /** Started with the appender. */
  readonly layout?: Layout | undefined;
  /** Called when a configuration brings the appender in. Throwing refuses that configuration. */
  start?(context: LoggerContext, scope: ConfigurationScope): void;
  /** Settles when what was appended is stored or sent. */
  flush?(): unknown;
  /** Called, after a last `flush`, when a configuration leaves the appender out. */
  stop?(): unknown;
  /** @internal The name of a built-in appender's type, for the panel. */
  readonly type?: string;
  /**
   * @internal The `append` that wants the call's own event, which still holds the app's objects and has no message yet.
   * Not a flag, which `{ ...appender, append }` would hand on to a function of the user's.
   */
  readonly immediate?: Appender['append'];
  /** @internal Where the appender's events can be read back. */
  readonly store?: ReadableStore;
  /** @internal Forgets what it holds or has written on this device. */
  erase?(): unknown;
}

/** The options that every built-in appender takes. */
export interface AppenderOptions {
  filters?: readonly Filter[];
}

/** Turns events into text. A document is `header`, the events with `separator` between them, and `footer`. */
export interface Layout {
  /** The text of one event, with the line break that ends it if the format has one. */
  format(event: LogEvent): string;
  readonly header?: string;
  readonly separator?: string;
  readonly footer?: string;
  /** A media type, such as `text/csv`. */
  readonly contentType?: string;
  /** Whether events need their `location`. Read after `start`. */
  readonly needsLocation?: boolean;
  /** Called before the first event. Throwing refuses the configuration. */
  start?(scope: ConfigurationScope): void;
  /** @internal Copies the calls that can reach this layout, where it has a way that saves it work. */
  readonly copyCall?: CopyCall | undefined;
  /** @internal The arguments of a console call with colours, where the layout has any. */
  formatStyled?(event: LogEvent): string[] | undefined;
}

/** A filter that depends on the configuration, for example on its custom levels. */
export interface FilterComponent {
  /** Shown in the panel. */
  readonly label: string;
  /** Called once for each place in a configuration. Throwing refuses that configuration. */
  bind(scope: ConfigurationScope): FilterFunction;
}

export type Filter = FilterFunction | FilterComponent;

/** Answers `${prefix:key}`. It gets an event unless the text is resolved at configuration time. */
export type Lookup = (key: string, event?: LogEvent) => string | undefined;

/** What a component may ask of the configuration that it is part of. */
export interface ConfigurationScope {
  readonly properties: Readonly<Record<string, string>>;
  readonly lookups: Readonly<Record<string, Lookup>>;
  /** The number of a standard or custom level. Throws on an unknown one. */
  intLevel(level: Level): number;
  /** Throws on an unknown name. */
  getAppender(name: string): Appender;
}
