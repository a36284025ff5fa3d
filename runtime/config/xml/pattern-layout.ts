import type { Node } from 'jsonc-parser';
import { type Fields, within } from './fields.ts';
import { type Entry, objectNode, textNode } from './nodes.ts';
import { adaptPattern } from './pattern.ts';
import { regexNode } from './regex.ts';

function replaceNode(fields: Fields): Node {
  const regex = regexNode(fields.required('regex'), fields.translation);
  const replacement = fields.required('replacement');
  return objectNode(fields.element, [
    ['regex', regex],
    ['replacement', textNode(replacement, replacement.text)],
  ]);
}

export function patternOptions(fields: Fields): Entry[] {
  const { element, translation } = fields;
  const pattern = fields.plain('pattern') ?? { ...element, text: '%m%n' };
  const replace = fields.one('Replace');
  return [
    ['pattern', textNode(pattern, adaptPattern(pattern, translation))],
    ['replace', replace && within(replace, translation, replaceNode)],
  ];
}
