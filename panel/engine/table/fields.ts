import type { LogEvent } from '../../../runtime/event/log-event.ts';
import { isObject } from '../../../runtime/values/kind.ts';
import { isErrorSnapshot, render } from '../../../runtime/values/render.ts';
import { ownFieldsOf } from '../../../runtime/values/render-error.ts';
import type { Fields, Snapshot } from '../../../runtime/values/snapshot.ts';
import { ownCopy } from './own-copy.ts';

export type FieldValue = string | number | boolean | null;

/** An event's fields, flat so that a block can keep them in one list: a dotted path, its value, the next path, and so on. */
export type FieldList = readonly FieldValue[];

/** A path that some event has had. */
export interface KnownField {
  path: string;
  count: number;
  /** Its first values, and how often each came. */
  values: Map<FieldValue, number>;
  children: Map<string, KnownField> | undefined;
}

// Objects keyed by ids have no end of paths. What is past these limits is searched all the same, but not suggested.
const MAX_KNOWN = 5000;
const MAX_VALUES = 50;
const MAX_VALUE_LENGTH = 100;

const newField = (path: string): KnownField => ({ path, count: 0, values: new Map(), children: undefined });

/** A key of the app's that looks like one of the format's has one more `$`. */
export const ownKey = (key: string): string =>
  key[0] === '$' ? key.replace(/^\$(?=\$+(type|value|items|cut)$)/, '') : key;

export const pathTo = (parent: string, key: string): string => (parent ? `${parent}.${key}` : key);

/** The members of an array, a Set or a Map, which share the path of the whole. */
export function itemsOf(value: Snapshot): Snapshot[] | undefined {
  const items = isObject(value) && !Array.isArray(value) ? (value as Fields).$items : value;
  return Array.isArray(items) ? items : undefined;
}

/** All the values that an event has at a path. */
export const valuesAt = (fields: FieldList | undefined, path: string): FieldValue[] =>
  fields?.filter((_, at) => at % 2 === 1 && fields[at - 1] === path) ?? [];

/** Flattens the fields of events, and remembers which it has seen. */
export class FieldIndex {
  readonly known = new Map<string, KnownField>();
  readonly #root = newField('');
  #list: FieldValue[] = [];
  /** A search of a stream suggests nothing, and is faster without the counts. */
  countsValues = true;

  /** The fields of the object arguments, the context and the data, and the error's, both bare and under `error`. */
  add({ args, context, data, error }: LogEvent): FieldList | undefined {
    const root = this.#root;
    for (const argument of args) if (isObject(argument) && !isErrorSnapshot(argument)) this.#walk(root, argument);
    if (data) this.#walk(root, data);
    if (context) this.#walk(root, context);
    for (const key in context) {
      // An object in the context can also be searched for as it reads.
      if (isObject(context[key])) this.#list.push(key, render(context[key]));
    }
    if (error) {
      this.#walk(this.#child(root, 'error'), error);
      for (const [key, value] of ownFieldsOf(error)) this.#walk(this.#child(root, key), value);
    }
    const list = this.#list;
    if (!list.length) return undefined;
    this.#list = [];
    return list;
  }

  /** Learns the fields that another index has flattened. */
  note(fields: FieldList = []): void {
    for (let at = 0; at < fields.length; at += 2)
      this.#count(this.#child(this.#root, fields[at] as string), fields[at + 1] as FieldValue);
  }

  #walk(field: KnownField, value: Snapshot): void {
    const items = typeof value === 'object' ? itemsOf(value) : undefined;
    if (typeof value !== 'object' || value === null) this.#put(field, value);
    else if (items?.length) for (const item of items) this.#walk(field, item);
    else if (items) this.#put(field, '[]');
    else this.#walkObject(field, value as Fields);
  }

  #walkObject(field: KnownField, fields: Fields): void {
    const before = this.#list.length;
    for (const key in fields) {
      if (key === '$type' || key === '$value' || key === '$cut') continue;
      if (key !== 'stack' || !isErrorSnapshot(fields as Snapshot))
        this.#walk(this.#child(field, key), fields[key] as Snapshot);
    }
    if (this.#list.length === before) this.#put(field, render(fields));
  }

  #put(field: KnownField, value: FieldValue): void {
    if (field === this.#root) return;
    this.#list.push(field.path, value);
    if (this.countsValues) this.#count(field, value);
  }

  #count(field: KnownField, value: FieldValue): void {
    field.count++;
    if (typeof value === 'string' && value.length > MAX_VALUE_LENGTH) return;
    const count = field.values.get(value);
    if (count) field.values.set(value, count + 1);
    else if (field.values.size < MAX_VALUES) field.values.set(typeof value === 'string' ? ownCopy(value) : value, 1);
  }

  #child(parent: KnownField, key: string): KnownField {
    const child = parent.children?.get(key);
    if (child) return child;
    const path = ownCopy(pathTo(parent.path, ownKey(key)));
    const field = this.known.get(path) ?? newField(path);
    if (this.known.size < MAX_KNOWN) {
      this.known.set(path, field);
      parent.children ??= new Map();
      parent.children.set(key, field);
    }
    return field;
  }
}
