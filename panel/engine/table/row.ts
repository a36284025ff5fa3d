import { ERROR, INFO, WARN } from '../../../runtime/event/level.ts';
import type { LogEvent } from '../../../runtime/event/log-event.ts';
import { parseLine } from '../parse-line.ts';
import type { Block } from './block.ts';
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
  tab?: number;
  /** From 1, where the log has several files. */
  fileNumber?: number;
}

/** What the list and the search need of an event. The rest stays in its JSON line until it is asked for. */
export interface Row {
  time: number;
  /** `time`, or that of an earlier row of its origin if the clock went back. */
  order: number;
  seq: number;
  level: string;
  intLevel: number;
  logger: string;
  /** The message, with the error's name and message. */
  text: string;
  /** The error's causes, and the data that the message does not spell out. */
  more: string | undefined;
  /** The stack frames of its errors, a line each. */
  frames: string | undefined;
  /** Its call site and its context's stack, which tell two like events apart. */
  site: string | undefined;
  shape: Shape;
  /** The names of the marker and its ancestors. */
  markers: readonly string[] | undefined;
  fields: FieldList | undefined;
  origin: Origin;
  /** Where its line is, and how long. */
  block: Block;
  index: number;
  size: number;
  /** The id of the last histogram that counted it. */
  countedBy: number;
}

export type RowTest = (row: Row) => boolean;

export const lineOf = (row: Row): string => row.block.lineAt(row.index);

export const eventOf = (row: Row): LogEvent => parseLine(lineOf(row));

/** The four groups that levels are counted and coloured in. */
export const SEVERITIES = ['error', 'warn', 'info', 'debug'] as const;

export type Severity = 0 | 1 | 2 | 3;

/** A number for each severity. */
export type Tally = [number, number, number, number];

export const severityOf = (intLevel: number): Severity =>
  intLevel <= ERROR ? 0 : intLevel <= WARN ? 1 : intLevel <= INFO ? 2 : 3;
