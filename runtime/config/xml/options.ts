import type { Node } from 'jsonc-parser';
import type { OptionSchema } from '../component-type.ts';
import type { Item } from './document.ts';
import { type Fields, pairOf, plainItem, within } from './fields.ts';
import { type Entry, listNode, objectNode, someNodes, textNode } from './nodes.ts';
import { sizeNode } from './size.ts';
import type { Translation } from './translation.ts';

const PAIRS = 'KeyValuePair Property';
/** Log4j puts the pairs of these tables straight into the component. */
const BARE_TABLES = ['pairs', 'headers'];

/** A key that is repeated gets the list of its values. */
function tableNode(at: Item, pairs: readonly Item[], translation: Translation): Node {
  const table = new Map<string, Node[]>();
  for (const pair of pairs) {
    const [key, value] = pairOf(pair, translation);
    const name = translation.resolve(key);
    const values = table.get(name) ?? [];
    table.set(name, values);
    values.push(textNode(value, value.text));
  }
  return objectNode(
    at,
    [...table].map(([name, values]) => [name, values.length > 1 ? listNode(at, values) : values[0]]),
  );
}

function valueNode(item: Item, schema: OptionSchema, translation: Translation): Node {
  if (schema.type !== 'object') return textNode(item, plainItem(item, translation).text);
  const { properties } = schema;
  return within(item, translation, (fields) =>
    properties ? objectNode(item, optionEntries(fields, properties)) : tableNode(item, fields.all(PAIRS), translation),
  );
}

function optionNode(fields: Fields, name: string, schema: OptionSchema): Node | undefined {
  const { element, translation } = fields;
  if (schema.type === 'array') {
    const items = fields
      .all(name)
      .flatMap((item) =>
        item.isAttribute ? item.text.split(',').map((text) => ({ ...item, text: text.trim() })) : item,
      );
    const values = items.map((item) => valueNode(item, schema.items ?? {}, translation));
    return someNodes(element, values);
  }
  const item = fields.one(name);
  const isFreeText = schema.type === 'string' && !schema.enum;
  if (item && !isFreeText && !/pattern$/.test(schema.$ref ?? '') && translation.isUnset(item)) return undefined;
  if (item && name.endsWith('Bytes')) return sizeNode(plainItem(item, translation), translation);
  if (item) return valueNode(item, schema, translation);
  const pairs = BARE_TABLES.includes(name) ? fields.all(PAIRS) : [];
  return pairs[0] && tableNode(pairs[0], pairs, translation);
}

/** Reads an element's options, as far as their schemas tell how. */
export const optionEntries = (fields: Fields, schemas: Readonly<Record<string, OptionSchema>>): Entry[] =>
  Object.entries(schemas).map(([name, schema]) => [name, optionNode(fields, name, schema)]);
