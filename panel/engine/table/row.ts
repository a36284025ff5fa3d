import { ERROR, INFO, WARN } from '../../../runtime/event/level.ts';
import type { LogEvent } from '../../../runtime/event/log-event.ts';
import type { FieldList } from './fields.ts';
import type { Shape } from './shapes.ts';

/** Where rows come from. The rows of one run of one source share this object. */
export interface Origin {
  /** The id of the source. Empty for a store or a file. */
  source: string;
  /** The name of the file that they were read from, or empty. */
  file: string;
  run: string;
  thread: string;
  /** The time of its first row. */
  earliest: number;
  /** The `order` of its last row. */
  latest: number;
  /** From 1, where another page load went on at the same time. */
  tab?: number | undefined;
  /** From 1, where the log has several files. */
  fileNumber?: number | undefined;
}

/** An event as the list and the search read it, from a table or from a stream. */
export interface Row {
  readonly time: number;
  /** `time`, or that of an earlier row of its origin if the clock went back. */
  readonly order: number;
  readonly seq: number;
  readonly level: string;
  readonly intLevel: number;
  readonly logger: string;
  /** The message, with the error's name and message. */
  readonly text: string;
  /** The error's causes, and the data that the message does not spell out. */
  readonly more: string | undefined;
  /** The stack frames of its errors, a line each. */
  readonly frames: string | undefined;
  /** Its call site and its context's stack, which tell two like events apart. */
  readonly site: string | undefined;
  readonly shape: Shape;
  /** The names of the marker and its ancestors. */
  readonly markers: readonly string[] | undefined;
  readonly fields: FieldList | undefined;
  readonly origin: Origin;
  /** The whole of it. In a table this unpacks a block, so a search does not use it. */
  readonly event: LogEvent;
}

export type RowTest = (row: Row) => boolean;

/** Rows in order of time. */
export interface RowList {
  readonly length: number;
  /** The object is used again by the next call, so take from it what you need first. */
  read(position: number): Row;
}

export const isSameList = (a?: readonly unknown[], b?: readonly unknown[]): boolean =>
  a === b || (a?.length === b?.length && !!a?.every((value, at) => value === b?.[at]));

const isSameRun = (a: Origin, b: Origin): boolean => a.run === b.run && a.file === b.file;

/** The contexts of one run share their seq, which orders the events of one millisecond. */
export const isAfter = (a: Row, b: Row): boolean =>
  a.order > b.order || (a.order === b.order && a.origin !== b.origin && isSameRun(a.origin, b.origin) && a.seq > b.seq);

/** The four groups that levels are counted and coloured in. */
export const SEVERITIES = ['error', 'warn', 'info', 'debug'] as const;

export type Severity = 0 | 1 | 2 | 3;

/** A number for each severity. */
export type Tally = [number, number, number, number];

export const severityOf = (intLevel: number): Severity =>
  intLevel <= ERROR ? 0 : intLevel <= WARN ? 1 : intLevel <= INFO ? 2 : 3;
