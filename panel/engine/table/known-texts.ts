import { ownCopy } from './own-copy.ts';

const MAX_KNOWN = 5000;

const isDigit = (code: number): boolean => code >= 48 && code <= 57;

function hashWithoutDigits(text: string): number {
  let hash = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (!isDigit(code)) hash = (Math.imul(hash, 31) + code) | 0;
  }
  // Small enough for V8 to keep as an integer.
  return hash >> 1;
}

function differOnlyInNumbers(a: string, b: string): boolean {
  let [i, j] = [0, 0];
  while (i < a.length && j < b.length) {
    const first = a.charCodeAt(i++);
    const second = b.charCodeAt(j++);
    if (!isDigit(first) || !isDigit(second)) {
      if (first !== second) return false;
      continue;
    }
    while (i < a.length && isDigit(a.charCodeAt(i))) i++;
    while (j < b.length && isDigit(b.charCodeAt(j))) j++;
  }
  return i === a.length && j === b.length;
}

/** Remembers a value for some texts, and finds it again for any text that differs from one only in its numbers. */
export class KnownTexts<Value> {
  readonly #byHash = new Map<number, { text: string; value: Value }>();

  get(text: string): Value | undefined {
    const known = this.#byHash.get(hashWithoutDigits(text));
    return known && differOnlyInNumbers(known.text, text) ? known.value : undefined;
  }

  /** Once it is full, it learns no more: texts with ids of letters would never come again. */
  set(text: string, value: Value): void {
    if (this.#byHash.size < MAX_KNOWN) this.#byHash.set(hashWithoutDigits(text), { text: ownCopy(text), value });
  }
}
