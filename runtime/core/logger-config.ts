import type { CopyCall } from '../event/call.ts';
import type { LogEvent } from '../event/log-event.ts';
import type { FilterFunction } from './filter.ts';

/** What a call needs of an appender. */
export interface Destination {
  append(event: LogEvent): unknown;
  readonly layout?: { readonly needsLocation?: boolean; readonly copyCall?: CopyCall | undefined } | undefined;
  readonly immediate?: unknown;
}

/** A filter, ready to run. */
export interface BoundFilter {
  readonly label: string;
  readonly test: FilterFunction;
}

/** An appender of a configuration, with its own filters. */
export interface AppenderControl<Type extends Destination = Destination> {
  readonly name: string;
  readonly appender: Type;
  readonly filters: readonly BoundFilter[];
}

export interface AppenderRef {
  readonly control: AppenderControl;
  readonly level?: string | undefined;
  readonly threshold?: number | undefined;
  readonly filters: readonly BoundFilter[];
}

/** The settings of one name in the hierarchy. An edit replaces it, so a route that is being walked never changes. */
export interface LoggerConfig {
  /** Absent where the level is inherited. */
  readonly level?: string | undefined;
  readonly additivity: boolean;
  readonly refs: readonly AppenderRef[];
  readonly filters: readonly BoundFilter[];
  readonly includeLocation?: boolean | undefined;
}

export const ROOT_LOGGER_NAME = '';

/** What a name starts from when it is first edited. */
export const INHERITING: LoggerConfig = { additivity: true, refs: [], filters: [] };

/** `a.b` for `a.b.c`, and the root's name for `a`. */
export const parentName = (name: string): string => name.slice(0, Math.max(0, name.lastIndexOf('.')));

/** Whether a name is `ancestor` or below it. */
export const isUnder = (name: string, ancestor: string): boolean =>
  ancestor === '' || (name.startsWith(ancestor) && (name.length === ancestor.length || name[ancestor.length] === '.'));

/** The config with this appender attached or detached. An appender is attached to one config at most once. */
export function withAppender(config: LoggerConfig, control: AppenderControl, isAttached: boolean): LoggerConfig {
  const others = config.refs.filter((ref) => ref.control !== control);
  if (!isAttached) return { ...config, refs: others };
  return others.length < config.refs.length ? config : { ...config, refs: [...others, { control, filters: [] }] };
}
