import { number, plural } from '../../panel/engine/format.ts';
import { type Row, severityOf } from '../../panel/engine/table/row.ts';
import { eventText } from '../logs/event-text.ts';
import type { Input } from '../logs/input.ts';
import { plain } from '../logs/paint.ts';
import { PatternCounts, patternLines } from '../logs/pattern-counts.ts';
import { stackMapper } from '../logs/stacks.ts';
import { type Answer, BUDGET, clipped, fitting } from './answer.ts';

export const DEFAULT_LIMIT = 20;
const MAX_PATTERNS = 12;
const MAX_FRAMES = 4;
const MAX_EVENT_LINES = 14;

/** An event in a few lines. Of each stack, the first frames in the app's own code say the most. */
function shortened(text: string, room: number): string {
  let frames = 0;
  const lines = text.split('\n');
  const kept = lines.filter((line, index) => {
    const isFrame = index > 0 && /^\s+(at |\S*@.*:\d)/.test(line);
    if (!isFrame) frames = 0;
    return !isFrame || (!line.includes('node_modules') && ++frames <= MAX_FRAMES);
  });
  const shown = fitting(
    kept.slice(0, MAX_EVENT_LINES).map((line) => clipped(line, room / 2)),
    room,
  );
  const left = lines.length - shown.length;
  return [...shown, ...(left ? [`    … ${plural(left, 'more line')}`] : [])].join('\n');
}

/** Gathers what a search finds, in bounded memory: the patterns of all matches, and the newest ones before a cursor. */
export class Matches {
  total = 0;
  count = 0;
  readonly #patterns = new PatternCounts();
  readonly #limit: number;
  readonly #cursor: number | undefined;
  #newest: Row[] = [];

  /** A cursor counts matches from the oldest, so it keeps its place while the log grows. */
  constructor(limit = DEFAULT_LIMIT, cursor?: number) {
    this.#limit = limit;
    this.#cursor = cursor;
  }

  add(rows: readonly Row[], test: (row: Row) => boolean): void {
    this.total += rows.length;
    for (const row of rows) {
      if (!test(row)) continue;
      this.#patterns.add(row);
      if (this.count++ < (this.#cursor ?? Number.POSITIVE_INFINITY)) this.#newest.push(row);
    }
    this.#newest = this.#newest.slice(-this.#limit);
  }

  get summary(): string {
    return `${number(this.count)} of ${plural(this.total, 'event')} ${this.count === 1 ? 'matches' : 'match'}.`;
  }

  /** Errors and warnings come first, since a rare one would be cut off in a list by count alone. */
  patternLines(): string[] {
    const rankOf = (intLevel: number): number => Math.min(2, severityOf(intLevel));
    return patternLines(
      this.#patterns.list().sort(([a], [b]) => rankOf(a.intLevel) - rankOf(b.intLevel)),
      plain,
    );
  }

  /** All the matches if they fit. Otherwise their patterns, and then the newest. */
  async describe(input: Pick<Input, 'readText' | 'maps'>): Promise<Answer> {
    const budget = BUDGET * Math.max(1, this.#limit / DEFAULT_LIMIT);
    const mapStack = stackMapper(input);
    // With few events, each may be longer.
    const room = Math.max(1000, (0.8 * budget) / this.#newest.length);
    const texts = await Promise.all(
      this.#newest
        .toReversed()
        .map(async (row) => shortened(eventText(row, plain, false, await mapStack?.(row.event)), room)),
    );
    const isWhole = fitting(texts, budget).length === this.count;
    const all = isWhole || this.#cursor !== undefined ? [] : this.patternLines();
    const patterns = fitting(
      all.slice(0, MAX_PATTERNS).map((line) => clipped(line, 200)),
      BUDGET / 3,
    );
    const head = all.length
      ? [`Patterns (${patterns.length} of ${number(all.length)}):`, ...patterns, 'Newest events:']
      : [];
    const events = fitting(texts, budget - head.join('\n').length).reverse();
    const older = Math.min(this.count, this.#cursor ?? this.count) - events.length;
    return {
      summary: this.summary,
      data: [...head, ...events],
      more: older
        ? `Left out: ${plural(older, 'older event')}. Narrow the query, or call search with cursor "${older}".`
        : undefined,
    };
  }
}
