import { isObject } from './kind.ts';
import { REDACTED, type Redactor } from './redact.ts';
import { isHarmless, itemName, labelsSecret } from './secret-names.ts';
import type { Snapshot } from './snapshot.ts';

/** Redacts a copy that was made before the rules were known. */
export function redactCopy<Copy>(copy: Copy, redactor: Redactor, path = '', isKeyed = false): Copy {
  if (typeof copy === 'string') return redactor.mask(copy) as Copy;
  if (!isObject(copy)) return copy;
  const member = (name: unknown, value: unknown): unknown =>
    (redactor.hides(`${path}.${name}`) || (name === 'value' && labelsSecret(redactor, copy))) &&
    !isHarmless(`${name}`, value)
      ? REDACTED
      : redactCopy(value, redactor, `${path}.${name}`);
  if (Array.isArray(copy))
    return copy.map((item: Snapshot, index) =>
      isKeyed && Array.isArray(item) && item.length === 2
        ? [redactCopy(item[0], redactor), member(item[0], item[1])]
        : member(itemName(redactor, path, index, copy[index - 1]), item),
    ) as Copy;
  return Object.fromEntries(
    Object.entries(copy).map(([key, value]) => [
      redactor.mask(key),
      key === '$items' ? redactCopy(value, redactor, path, true) : member(key, value),
    ]),
  ) as Copy;
}
