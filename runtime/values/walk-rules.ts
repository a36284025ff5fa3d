import { cachedOnceSeen } from './cache.ts';
import { MAX_ITEMS, SHORT_STRING } from './copy.ts';
import { HINT, type Redactor } from './redact.ts';
import { ESCAPED, type Separators, separatorsOf } from './separators.ts';

/** Tells a walk what it may write as it is, under one redactor's rules. */
export interface WalkRules {
  /** Whether a text needs no escaping, and can hold no secret. */
  isUsual(text: string): boolean;
  /** Whether a rule names the items of a list, as `pins.*` does. */
  readonly hidesItems: boolean;
  /** What comes before this key's value. Nothing for a new key, or one that the Copier may hide, rename or shorten. */
  beforeField(key: string): { first: Separators; later: Separators } | undefined;
}

function createRules(redactor?: Redactor): WalkRules {
  const unusual = redactor ? new RegExp(`${ESCAPED.source}|${HINT.source}`) : ESCAPED;
  return {
    isUsual: redactor?.widePatterns.length
      ? (text) => !unusual.test(text) && redactor.mask(text) === text
      : (text) => !unusual.test(text),
    hidesItems: [...Array(MAX_ITEMS).keys()].some((index) => redactor?.isSuspect(`${index}`)),
    beforeField: cachedOnceSeen((key) =>
      key.length > SHORT_STRING ||
      ESCAPED.test(key) ||
      /^\$|^__proto__$|Headers$|(^|\.)\d+$/.test(key) ||
      redactor?.isSuspect(key)
        ? undefined
        : { first: separatorsOf(`{${key}: `, `{"${key}":`), later: separatorsOf(`, ${key}: `, `,"${key}":`) },
    ),
  };
}

const known: WeakMap<object, WalkRules> = /* @__PURE__ */ new WeakMap();

export function rulesOf(redactor: Redactor | undefined): WalkRules {
  const owner = redactor ?? known;
  return known.get(owner) ?? (known.set(owner, createRules(redactor)).get(owner) as WalkRules);
}
