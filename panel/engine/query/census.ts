import type { Row, RowList } from '../table/row.ts';
import { patternOf, type Shape } from '../table/shapes.ts';

export interface PatternCount {
  pattern: Shape;
  count: number;
  /** For each of its shapes, the positions of its rows in the log. */
  positions: (readonly number[])[];
}

/** The log may have lost rows since they were counted. */
const orderAt = (rows: RowList, position = rows.length): number | undefined =>
  position < rows.length ? rows.read(position).order : undefined;

/** Which rows of a log have which shape. */
export class Census {
  readonly #positions = new Map<Shape, number[]>();

  add({ shape }: Row, position: number): void {
    const positions = this.#positions.get(shape);
    if (positions) positions.push(position);
    else this.#positions.set(shape, [position]);
  }

  forgetFrom(position: number): void {
    for (const [shape, positions] of this.#positions) {
      positions.length = position && positions.findLastIndex((each) => each < position) + 1;
      if (!positions.length) this.#positions.delete(shape);
    }
  }

  /** The most frequent first. Those with a key in `apart` keep an entry of their own. */
  patterns(apart?: ReadonlySet<string>): PatternCount[] {
    const counts = new Map<Shape, PatternCount>();
    for (const [shape, positions] of this.#positions) {
      const pattern = patternOf(shape, apart);
      const entry = counts.get(pattern) ?? { pattern, count: 0, positions: [] };
      entry.count += positions.length;
      entry.positions.push(positions);
      counts.set(pattern, entry);
    }
    return [...counts.values()].sort((a, b) => b.count - a.count);
  }

  /** The times of the first and the last row. */
  span(rows: RowList): [from: number, to: number] {
    let [from, to] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
    for (const positions of this.#positions.values()) {
      from = Math.min(from, orderAt(rows, positions[0]) ?? from);
      to = Math.max(to, orderAt(rows, positions.at(-1)) ?? to);
    }
    return [from, to];
  }
}

/** How many of a pattern's rows fall in each of some equal parts of a span of time. */
export function trendOf(
  { positions }: PatternCount,
  rows: RowList,
  [from, to]: readonly [number, number],
  parts: number,
): number[] {
  const counts = new Array<number>(parts).fill(0);
  // The census goes on counting after the span was taken.
  const partOf = (position: number | undefined): number =>
    Math.floor(((Math.max(from, Math.min(to, orderAt(rows, position) ?? from)) - from) / (to - from + 1)) * parts);
  // Rows are in order of time, so a stretch whose ends are in one part is counted without being read.
  function count(list: readonly number[], start: number, end: number): void {
    const part = partOf(list[start]);
    if (end - start < 2 || part === partOf(list[end - 1])) counts[part] = (counts[part] ?? 0) + end - start;
    else {
      count(list, start, (start + end) >> 1);
      count(list, (start + end) >> 1, end);
    }
  }
  for (const list of positions) count(list, 0, list.length);
  return counts;
}
