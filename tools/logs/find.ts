import { parseQuery, type Query } from '../../panel/engine/query/query.ts';
import type { Levels } from '../../panel/engine/query/terms.ts';
import type { Row, RowTest } from '../../panel/engine/table/row.ts';
import { STANDARD_LEVELS } from '../../runtime/event/level.ts';
import type { Input } from './input.ts';

/** How far into a file to look for a custom level that the query names. */
const MAX_HELD = 20_000;

/** Before any event is read, each name may still turn out to be a level. */
const ANY_LEVEL: Levels = Object.assign(new Map(), { get: () => 0 });

/** The panel searches for the part that it can read. A script must not get such an answer for the whole. */
function refuse({ text, problem }: Query): void {
  if (!problem) return;
  const [start, end] = problem.span;
  const marks = ' '.repeat(start) + '^'.repeat(Math.max(1, end - start));
  throw new Error(`The query cannot be read. ${problem.message}\n  ${text.replace(/\s/g, ' ')}\n  ${marks}`);
}

/** Throws, and shows the place, if the query has a mistake that no log could excuse. */
export const checkQuery = (text: string): void => refuse(parseQuery(text, ANY_LEVEL));

function testOf(query: Query): RowTest {
  refuse(query);
  const tests = query.clauses.map(({ test }) => test);
  return tests.length === 1 ? (tests[0] as RowTest) : (row) => tests.every((test) => test(row));
}

/** The input's batches, each with the query's test. */
export async function* withTest(
  text: string,
  { batches, levels }: Pick<Input, 'batches' | 'levels'>,
): AsyncGenerator<[rows: Row[], test: RowTest]> {
  const parse = (): Query => parseQuery(text, new Map([...Object.entries(STANDARD_LEVELS), ...levels]));
  let query = parse();
  let test = query.problem ? undefined : testOf(query);
  let held: Row[] = [];
  for await (const rows of batches) {
    if (test) yield [rows, test];
    else {
      held = held.concat(rows);
      query = parse();
      if (query.problem && held.length < MAX_HELD) continue;
      test = testOf(query);
      yield [held.splice(0), test];
    }
  }
  refuse(query);
}

export interface FindOptions {
  /** Ends after this many matches. */
  limit?: number | undefined;
  /** Also gives this many events before and after each match. */
  context?: number | undefined;
}

export interface Found {
  row: Row;
  isMatch: boolean;
  /** Whether events were left out between the last one and this, where context is given. */
  isAfterGap?: boolean;
}

/** The events that match a query, in batches, as grep would give them. */
export async function* find(text: string, input: Input, options: FindOptions): AsyncGenerator<Found[]> {
  const { limit = Number.POSITIVE_INFINITY, context = 0 } = options;
  let matches = 0;
  let before: Row[] = [];
  /** How many events have passed since the last match. */
  let distance = Number.POSITIVE_INFINITY;
  for await (const [rows, test] of withTest(text, input)) {
    const found: Found[] = [];
    for (const row of rows) {
      if (matches < limit && test(row)) {
        const first = found.length;
        for (const earlier of context ? before.splice(0).slice(-context) : [])
          found.push({ row: earlier, isMatch: false });
        found.push({ row, isMatch: true });
        (found[first] as Found).isAfterGap = context > 0 && matches > 0 && distance > 2 * context;
        matches++;
        distance = 0;
      } else if (++distance <= context) found.push({ row, isMatch: false });
      else if (context && before.push(row) > 2 * context) before = before.slice(-context);
    }
    if (found.length) yield found;
    if (matches >= limit && distance >= context) return;
  }
}
