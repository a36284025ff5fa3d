import type { Node } from 'jsonc-parser';
import { unknownName } from '../../core/nearest.ts';
import type { Item } from './document.ts';
import { textNode } from './nodes.ts';
import type { Translation } from './translation.ts';

/** `AppenderRef`, `appender-ref` and `APPENDERREF` are one name. */
export const keyOf = (name: string): string => name.toLowerCase().replaceAll('-', '');

export const isNamed = (item: Item, names: string): boolean => keyOf(names).split(' ').includes(keyOf(item.name));

const label = ({ name, isAttribute }: Item): string => (isAttribute ? name : `<${name}>`);

/** Hands out the attributes and the children of an element, each once. What nobody takes is a mistake. */
export class Fields {
  readonly element: Item;
  readonly translation: Translation;
  #left: readonly Item[];
  /** All that was asked for, to suggest in place of an unknown name. */
  readonly #known: Set<string> = new Set();

  constructor(element: Item, translation: Translation) {
    this.element = element;
    this.translation = translation;
    this.#left = element.items;
  }

  where(isWanted: (item: Item) => boolean): Item[] {
    const taken = this.#left.filter(isWanted);
    this.#left = this.#left.filter((item) => !isWanted(item));
    return taken;
  }

  /** `names` has spaces between. */
  all(names: string): Item[] {
    for (const name of names.split(' ')) this.#known.add(name);
    return this.where((item) => isNamed(item, names));
  }

  one(names: string): Item | undefined {
    const [first, second] = this.all(names);
    if (second) this.translation.fail(second, `${label(second)} is given twice`);
    return first;
  }

  /** An attribute, or an element that holds only text. */
  plain(name: string): Item | undefined {
    const item = this.one(name);
    return item && plainItem(item, this.translation);
  }

  required(name: string): Item {
    return this.plain(name) ?? this.#missing(name);
  }

  /** As `plain`, for what has a default. A variable with no value counts as not given. */
  setting(name: string): Item | undefined {
    const item = this.plain(name);
    return item && !this.translation.isUnset(item) ? item : undefined;
  }

  /** As `setting`, for the reader to substitute and check. */
  node(name: string): Node | undefined {
    const item = this.setting(name);
    return item && textNode(item, item.text);
  }

  /** Accepts these with a note. `append=true` needs none for that value, since it is what Logpane does. */
  ignore(names: string): void {
    for (const entry of names.split(/\s+/).filter(Boolean)) {
      const [name = '', same] = entry.split('=');
      for (const item of this.all(name)) {
        if (item.text.trim().toLowerCase() !== same?.toLowerCase()) this.translation.notes.add(label(item));
      }
    }
  }

  /** Refuses whatever is left. */
  finish(): void {
    const { element, translation } = this;
    // Log4j allows it nearly anywhere. Outside <Properties> it defines no variable.
    if (this.where((each) => !each.isAttribute && isNamed(each, 'Property')).length)
      translation.notes.add(`<Property> in <${element.name}>`);
    const [item] = this.#left;
    if (item) {
      const what = `${item.isAttribute ? 'attribute' : 'element'} of <${element.name}>`;
      translation.fail(item, unknownName(what, item.name, [...this.#known]));
    }
    // Log4j passes over a stray bracket, but a word was probably meant as a value.
    if (/[\p{L}\d]/u.test(element.text))
      translation.fail(element, `${label(element)} cannot hold the text "${element.text.slice(0, 60)}"`);
  }

  #missing(name: string): never {
    return this.translation.fail(this.element, `<${this.element.name}> needs the attribute "${name}"`);
  }
}

export function plainItem(item: Item, translation: Translation): Item {
  const [inner] = item.items;
  return inner ? translation.fail(inner, `${label(item)} holds only text, not ${label(inner)}`) : item;
}

/** Reads an element with `read`, and refuses what that leaves. */
export function within<Result>(element: Item, translation: Translation, read: (fields: Fields) => Result): Result {
  const fields = new Fields(element, translation);
  const result = read(fields);
  fields.finish();
  return result;
}

/** `<Property name="a">1</Property>` or `<KeyValuePair key="a" value="1"/>`. */
export const pairOf = (element: Item, translation: Translation): [key: Item, value: Item] =>
  within({ ...element, text: '' }, translation, (fields) => [
    fields.plain('key') ?? fields.required('name'),
    fields.plain('value') ?? { ...element, items: [] },
  ]);
