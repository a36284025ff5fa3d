import type { Node } from 'jsonc-parser';
import type { Item } from './document.ts';
import { translateRegex } from './java-regex/translate.ts';
import { textNode } from './nodes.ts';
import type { Translation } from './translation.ts';

/** An item's Java expression as JavaScript's. The result has no variable in it, and no brace without its partner. */
export const regexOf = (item: Item, translation: Translation): string =>
  translation.at(item, () => translateRegex(translation.resolve(item))) ?? item.text;

export const regexNode = (item: Item, translation: Translation): Node => textNode(item, regexOf(item, translation));
