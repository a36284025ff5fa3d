import type { FieldList, FieldValue } from '../fields.ts';
import { Numbers } from './numbers.ts';
import type { Recent } from './recent.ts';
import { Texts } from './texts.ts';

const [NUMBER, TEXT, CONSTANT, TYPES] = [0, 1, 2, 3];
const CONSTANTS: readonly FieldValue[] = [null, false, true];

/** A column of the events' fields. A path and a text are kept once, however many of its events have them. */
export class FieldLists {
  readonly #paths: string[] = [];
  readonly #texts: Texts;
  /** For each field, its path's index and its value's type in one number. */
  readonly #keys = new Numbers();
  /** For each field, the number itself, or the index of the text or the constant. */
  readonly #values = new Numbers();
  /** For each event, where its fields end. */
  readonly #ends = new Numbers();
  /** Until it is packed. */
  readonly #pathIndexes = new Map<string, number>();
  readonly #textIndexes = new Map<string, number>();
  #pathBytes = 0;

  constructor(recent: Recent) {
    this.#texts = new Texts(recent);
  }

  get bytes(): number {
    return this.#pathBytes + this.#texts.bytes + this.#keys.bytes + this.#values.bytes + this.#ends.bytes;
  }

  push(fields: FieldList = []): void {
    for (let at = 0; at < fields.length; at += 2) {
      const value = fields[at + 1] as FieldValue;
      const type = typeof value === 'number' ? NUMBER : typeof value === 'string' ? TEXT : CONSTANT;
      this.#keys.push(this.#indexOfPath(fields[at] as string) * TYPES + type);
      if (typeof value === 'string') this.#values.push(this.#indexOfText(value));
      else this.#values.push(typeof value === 'number' ? value : CONSTANTS.indexOf(value));
    }
    this.#ends.push(this.#keys.length);
  }

  pack(): void {
    for (const column of [this.#texts, this.#keys, this.#values, this.#ends]) column.pack();
    this.#pathIndexes.clear();
    this.#textIndexes.clear();
  }

  at(index: number): FieldList | undefined {
    const start = index && this.#ends.at(index - 1);
    const end = this.#ends.at(index);
    if (start === end) return undefined;
    const fields = new Array<FieldValue>(2 * (end - start));
    for (let field = start, at = 0; field < end; field++) {
      const key = this.#keys.at(field);
      const value = this.#values.at(field);
      const type = key % TYPES;
      fields[at++] = this.#paths[(key - type) / TYPES] as string;
      fields[at++] = type === NUMBER ? value : type === TEXT ? this.#texts.at(value) : (CONSTANTS[value] as FieldValue);
    }
    return fields;
  }

  #indexOfPath(path: string): number {
    let index = this.#pathIndexes.get(path);
    if (index === undefined) {
      index = this.#paths.push(path) - 1;
      this.#pathIndexes.set(path, index);
      this.#pathBytes += path.length;
    }
    return index;
  }

  #indexOfText(text: string): number {
    let index = this.#textIndexes.get(text);
    if (index === undefined) {
      index = this.#texts.push(text);
      this.#textIndexes.set(text, index);
    }
    return index;
  }
}
