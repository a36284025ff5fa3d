import { parseQuery, type Query } from '../../panel/engine/query/query.ts';
import type { Row } from '../../panel/engine/table/row.ts';
import { eventText } from '../logs/event-text.ts';
import { plain } from '../logs/paint.ts';
import type { Heard } from './heard.ts';

const MAX_QUOTED = 5;
const MAX_LINE = 400;
const MAX_LINES = 8;
/** How many of the latest events are compared with a search that found none. */
const MAX_COMPARED = 5000;

/** An event as the terminal shows it, cut short where it is long. */
export function quote(row: Row): string {
  const lines = eventText(row, plain, false).split('\n');
  const kept = lines.slice(0, MAX_LINES).map((line) => (line.length > MAX_LINE ? `${line.slice(0, MAX_LINE)}…` : line));
  return [...kept, ...(lines.length > MAX_LINES ? ['    …'] : [])].join('\n');
}

export const quoteFirst = (rows: readonly Row[]): string =>
  [
    ...rows.slice(0, MAX_QUOTED).map(quote),
    ...(rows.length > MAX_QUOTED ? [`and ${rows.length - MAX_QUOTED} more`] : []),
  ].join('\n');

/** Unlike the search box, a test must not go on with the part of a search that could be read. */
export function readQuery(text: string, heard: Heard, place: string): Query {
  if (typeof text !== 'string' || !text.trim())
    throw new Error(`${place} takes a search, such as 'level>=error', not ${JSON.stringify(text) ?? text}`);
  const query = parseQuery(text, heard.levels);
  if (query.problem) throw new Error(`${place} cannot read the search "${text}". ${query.problem.message}`);
  return query;
}

export function findAll({ clauses }: Query, { log }: Heard): Row[] {
  const found: Row[] = [];
  for (let position = 0; position < log.length; position++) {
    const row = log.read(position);
    if (clauses.every(({ test }) => test(row))) found.push(log.at(position) as Row);
  }
  return found;
}

/** The share of a term's letter triples that a line has, so `status=402` is near `status: 500`, and a typo near its word. */
function likeness(term: string, line: string): number {
  const triples = (term.toLowerCase().match(/[\p{L}\d]+/gu) ?? []).flatMap((word) =>
    Array.from({ length: Math.max(1, word.length - 2) }, (_, start) => word.slice(start, start + 3)),
  );
  return triples.filter((triple) => line.includes(triple)).length / (triples.length + 1);
}

/** The events that come closest to matching, the closest first, and of equals the latest. */
export function findNearest({ clauses, text }: Query, { log }: Heard): Row[] {
  const scored = Array.from({ length: Math.min(log.length, MAX_COMPARED) }, (_, back) => {
    const row = log.at(log.length - 1 - back) as Row;
    const line = quote(row)
      .replace(/^\S+ \S+ /, '')
      .toLowerCase();
    const scores = clauses.map(({ test, span, isExclusion }) =>
      test(row) ? 1 : isExclusion ? 0 : likeness(text.slice(...span), line),
    );
    return { row, score: scores.reduce((sum, score) => sum + score, 0) };
  });
  return scored
    .sort((a, b) => b.score - a.score)
    .slice(0, MAX_QUOTED)
    .map(({ row }) => row);
}
