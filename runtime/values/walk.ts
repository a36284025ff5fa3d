import { Copier, MAX_DEPTH, SHORT_STRING } from './copy.ts';
import type { AppObject } from './kind.ts';
import type { Redactor } from './redact.ts';
import { render, stringify } from './render.ts';
import { itemName, labelsSecret } from './secret-names.ts';
import { AFTER_OTHER, AFTER_STRING, escapeJson, type Separator, type Separators, separatorsOf } from './separators.ts';
import type { Fields, Snapshot } from './snapshot.ts';
import { unwrap } from './unwrap.ts';
import { rulesOf, type WalkRules } from './walk-rules.ts';

/** A value's key or index in the object that holds it. An argument has none. */
type Name = string | number | undefined;

/** The names that lead to the object that is being written. Only the Copier needs them as text. */
interface Path {
  readonly parent: Path | undefined;
  readonly name: Name;
}

const textOf = (path: Path | undefined): string => (path ? `${textOf(path.parent)}.${path.name}` : '');

const FIRST_ITEM = /* @__PURE__ */ separatorsOf('[', '[');
const LATER_ITEM = /* @__PURE__ */ separatorsOf(', ', ',');
const END_OF_ITEMS = /* @__PURE__ */ separatorsOf(']', ']');
const END_OF_FIELDS = /* @__PURE__ */ separatorsOf('}', '}');

/**
 * A Copier that writes the text and the JSON of plain objects and lists while it copies them. It hands any other value
 * to `copy`, and writes it from the result.
 */
export class Walk extends Copier {
  /** The values so far, as `render` gives them. */
  rendered = '';
  /** `rendered`, as it stands within a JSON string. */
  escaped = '';
  json = '';
  /** Stays true while the Copier has seen no value, and so no text can be a part of a secret. */
  isUsual = true;
  #after = AFTER_OTHER;
  #path: Path | undefined;
  /** The copy of an object or a list that the Copier had to finish, so that what was written of it is void. */
  #lastUnwritten: Snapshot | undefined;
  readonly #rules: WalkRules;
  readonly #redactor: Redactor | undefined;

  constructor(redactor: Redactor | undefined) {
    super(redactor);
    this.#redactor = redactor;
    this.#rules = rulesOf(redactor);
  }

  /** Writes a separator and then the value, and returns its copy. */
  write(separators: Separators, value: unknown, name?: Name): Snapshot {
    if (typeof value === 'string' && value.length <= SHORT_STRING && this.#rules.isUsual(value)) {
      this.characters -= value.length;
      this.#put(separators, true, value, value, value);
    } else if (Number.isFinite(value) || typeof value === 'boolean' || value === null) {
      const text = `${value}`;
      this.#put(separators, false, text, text, text);
    } else if (typeof value === 'object' && this.#canEnter(value as AppObject, name))
      return this.#enter(separators, value as AppObject, name);
    else return this.#putCopy(separators, this.copy(value, textOf(this.#path), name?.toString()));
    this.values--;
    return value as Snapshot;
  }

  /** Writes a separator that no value follows. */
  join(separators: Separators): void {
    const separator = separators[this.#after] as Separator;
    this.rendered += separator.rendered;
    this.escaped += separator.escaped;
    this.json += separator.json;
    this.#after = AFTER_OTHER;
  }

  #put(separators: Separators, isString: boolean, rendered: string, escaped: string, json: string): void {
    const separator = separators[isString ? this.#after + 1 : this.#after] as Separator;
    this.rendered = this.rendered + separator.rendered + rendered;
    // Until something needs escaping, the two texts are one.
    const isSame = this.rendered.length === this.escaped.length + separator.escaped.length + escaped.length;
    this.escaped = isSame ? this.rendered : this.escaped + separator.escaped + escaped;
    this.json = this.json + separator.json + json;
    this.#after = isString ? AFTER_STRING : AFTER_OTHER;
  }

  #putCopy(separators: Separators, copy: Snapshot): Snapshot {
    const isString = typeof copy === 'string';
    const rendered = render(copy);
    const escaped = escapeJson(rendered);
    this.#put(separators, isString, rendered, escaped, isString ? escaped : stringify(copy));
    this.isUsual = false;
    return copy;
  }

  #canEnter(value: AppObject, name: Name): boolean {
    try {
      if (unwrap(value) !== value) return false;
      // V8 reads `constructor` faster than the prototype. A list within a list may be a key and its secret.
      const maker: unknown = value.constructor;
      const isPlain = Array.isArray(value)
        ? maker === Array && !this.#rules.hidesItems && !(typeof name === 'number' && typeof value[0] === 'string')
        : maker === Object && !value.toJSON;
      return isPlain && this.holders.length < MAX_DEPTH && !this.holders.includes(value);
    } catch {
      return false;
    }
  }

  #enter(separators: Separators, value: AppObject, name: Name): Snapshot {
    const { rendered, escaped, json } = this;
    const after = this.#after;
    this.values--;
    const parent = this.#path;
    if (name !== undefined) this.#path = { parent, name };
    this.holders.push(value);
    this.join(separators);
    let copy: Snapshot;
    try {
      copy = Array.isArray(value) ? this.#writeItems(value) : this.#writeFields(value);
    } catch (thrown) {
      copy = this.#unwritten(this.unreadable(thrown));
    }
    this.holders.pop();
    this.#path = parent;
    if (copy !== this.#lastUnwritten) return copy;
    this.rendered = rendered;
    this.escaped = escaped;
    this.json = json;
    this.#after = after;
    return this.#putCopy(separators, copy);
  }

  #unwritten(copy: Snapshot): Snapshot {
    this.#lastUnwritten = copy;
    return copy;
  }

  /** At a key that needs care or at a limit, the Copier takes the rest. */
  #writeFields(source: AppObject): Snapshot {
    const copy: Fields = {};
    let count = 0;
    for (const key in source) {
      // biome-ignore lint/suspicious/noPrototypeBuiltins: in this form V8 skips the check within `for in`
      if (!Object.prototype.hasOwnProperty.call(source, key)) continue;
      const known = this.#rules.beforeField(key);
      if (!known || !this.hasRoom(count) || (key === 'value' && this.#mayBeLabelled(source)))
        return this.#unwritten(this.fields(source, copy, textOf(this.#path), Object.keys(source), count));
      const separators = count++ ? known.later : known.first;
      this.characters -= key.length;
      try {
        copy[key] = this.write(separators, source[key], key);
      } catch (thrown) {
        copy[key] = this.#putCopy(separators, this.unreadable(thrown));
      }
    }
    this.join(END_OF_FIELDS);
    return count ? copy : this.#unwritten(copy);
  }

  /** A label that throws is left to the Copier too. */
  #mayBeLabelled(source: AppObject): boolean {
    try {
      return !!this.#redactor && labelsSecret(this.#redactor, source);
    } catch {
      return true;
    }
  }

  #writeItems(source: readonly unknown[]): Snapshot {
    const copy: Snapshot[] = [];
    for (let index = 0; index < source.length; index++) {
      if (!this.hasRoom(index)) return this.#unwritten([...copy, this.cut(`${source.length - index} more items`)]);
      const previous = index && copy[index - 1];
      if (typeof previous === 'string' && previous[0] === '-')
        copy.push(this.#writeAfterFlag(source[index], index, previous));
      else copy.push(this.write(index ? LATER_ITEM : FIRST_ITEM, source[index], index));
    }
    this.join(END_OF_ITEMS);
    return copy.length ? copy : this.#unwritten(copy);
  }

  /** An item that may be the value of a flag such as `--password`. */
  #writeAfterFlag(item: unknown, index: number, flag: string): Snapshot {
    const path = textOf(this.#path);
    return this.#putCopy(LATER_ITEM, this.member(item, path, itemName(this.#redactor, path, index, flag)));
  }
}
