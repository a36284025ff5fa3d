import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fixedEvent } from '../../../runtime/testing/harness.ts';
import { mask } from './mask.ts';
import { Shapes } from './shapes.ts';

test('a remembered shape is the one that masking would give', () => {
  const text = fc.string({ unit: fc.constantFrom('1', '20', 'a', 'x', ' ', ':', '.', '"', "'", '{'), maxLength: 5 });
  const property = fc.property(fc.array(fc.tuple(text, fc.constantFrom('a', 'b')), { minLength: 200 }), (lines) => {
    const shapes = new Shapes();
    const found = lines.map(([message, logger]) => shapes.of(fixedEvent({ message, logger, args: [] }), message));
    expect(found.map(({ text, logger }) => [text, logger])).toEqual(
      lines.map(([each, logger]) => [mask(each), logger]),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 20 });
});
