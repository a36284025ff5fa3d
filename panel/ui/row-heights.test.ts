import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RowHeights } from './row-heights.ts';

test('each pixel falls in the row whose measured height covers it', () => {
  const measure = fc.tuple(fc.nat(20), fc.array(fc.integer({ min: 20, max: 90 }), { maxLength: 8 }));
  const property = fc.property(fc.array(measure), (measures) => {
    const heights = new RowHeights();
    const all = new Array(30).fill(20);
    for (const [first, measured] of measures) {
      heights.measure(first, measured);
      all.splice(first, measured.length, ...measured);
      expect(heights.measure(first, measured)).toBe(false);
    }
    let offset = 0;
    for (const [index, height] of all.entries()) {
      expect([heights.offsetOf(index), heights.indexAt(offset), heights.indexAt(offset + height - 1)]).toEqual([
        offset,
        index,
        index,
      ]);
      offset += height;
    }
  });
  fc.assert(property, { seed: 5, numRuns: 100 });
});
