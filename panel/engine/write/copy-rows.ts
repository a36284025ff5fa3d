import { toLine } from '../../../runtime/format/line.ts';
import { displayName } from '../logger-names.ts';
import type { Row } from '../table/row.ts';

/** An event on one line, whatever breaks its message has. */
function oneLine(row: Row): string {
  const { time, origin, level, logger, text, more } = row;
  const head = `${new Date(time).toISOString()} [${origin.thread}] ${level.padEnd(5)} ${displayName(logger)}`;
  const line = `${head} - ${text}${more ? ` ${more}` : ''}`;
  return line.replace(/\r\n|[\n\r\v\f\u0085\u2028\u2029]/g, '\\n');
}

export const asTextLines = (rows: readonly Row[]): string => rows.map(oneLine).join('\n');

export const asJsonLines = (rows: readonly Row[]): string => rows.map(({ event }) => toLine(event)).join('\n');
