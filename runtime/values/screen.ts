import { cachedOnceSeen } from './cache.ts';
import { MAX_ITEMS, SHORT_STRING } from './copy.ts';
import { ESCAPED, type Joints, jointsOf } from './joints.ts';
import type { Redactor } from './redact.ts';

/** Tells what can be written as it is, under one redactor's rules. */
export interface Screen {
  /** Whether a text needs no escaping, and can hold no secret. */
  isUsual(text: string): boolean;
  /** Whether a rule names the items of a list, as `pins.*` does. */
  readonly hidesItems: boolean;
  /** Nothing for a key that is new, or that the careful copy may hide, rename or shorten, or under which it looks for pairs. */
  keyJoints(key: string): { first: Joints; later: Joints } | undefined;
}

function createScreen(redactor?: Redactor): Screen {
  const unusual = redactor ? new RegExp(`${ESCAPED.source}|${redactor.hint.source}`) : ESCAPED;
  return {
    isUsual: (text) => !unusual.test(text),
    hidesItems: [...Array(MAX_ITEMS).keys()].some((index) => redactor?.isSuspect(`${index}`)),
    keyJoints: cachedOnceSeen((key) =>
      key.length > SHORT_STRING ||
      ESCAPED.test(key) ||
      /^\$|^__proto__$|Headers$|(^|\.)\d+$/.test(key) ||
      redactor?.isSuspect(key)
        ? undefined
        : { first: jointsOf(`{${key}: `, `{"${key}":`), later: jointsOf(`, ${key}: `, `,"${key}":`) },
    ),
  };
}

const screens: WeakMap<object, Screen> = /* @__PURE__ */ new WeakMap();

export function screenOf(redactor: Redactor | undefined): Screen {
  const owner = redactor ?? screens;
  return screens.get(owner) ?? (screens.set(owner, createScreen(redactor)).get(owner) as Screen);
}
