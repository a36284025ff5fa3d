import { number } from '../../panel/engine/format.ts';
import { displayName } from '../../panel/engine/logger-names.ts';
import type { Row } from '../../panel/engine/table/row.ts';
import { patternOf, type Shape } from '../../panel/engine/table/shapes.ts';
import { type Paint, styleOfLevel } from './paint.ts';
import { safeLine } from './safe-text.ts';

export type Counted = [pattern: Shape, count: number];

/** Counts the patterns of a stream. The panel's census also keeps each row's position, which a stream has no room for. */
export class PatternCounts {
  readonly #counts = new Map<Shape, number>();

  add({ shape }: Row): void {
    this.#counts.set(shape, (this.#counts.get(shape) ?? 0) + 1);
  }

  /** The most frequent first. */
  list(): Counted[] {
    const patterns = new Map<Shape, number>();
    for (const [shape, count] of this.#counts)
      patterns.set(patternOf(shape), (patterns.get(patternOf(shape)) ?? 0) + count);
    return [...patterns].sort((a, b) => b[1] - a[1]);
  }
}

export function patternLines(patterns: readonly Counted[], paint: Paint): string[] {
  const width = patterns.reduce((most, [, count]) => Math.max(most, number(count).length), 0);
  return patterns.map(([{ level, intLevel, logger, text }, count]) => {
    const head = `${number(count).padStart(width)} ${paint(styleOfLevel(intLevel), safeLine(level).padEnd(5))}`;
    return `${head} ${paint('cyan', safeLine(displayName(logger)))} - ${safeLine(text)}`;
  });
}
