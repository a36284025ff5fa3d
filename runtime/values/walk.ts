import { Copier, type Holder, MAX_DEPTH, SHORT_STRING } from './copy.ts';
import { AFTER_OTHER, AFTER_STRING, escapeJson, type Joint, type Joints, jointsOf } from './joints.ts';
import type { Redactor } from './redact.ts';
import { render, stringify } from './render.ts';
import { type Screen, screenOf } from './screen.ts';
import { itemName, labelsSecret } from './secret-names.ts';
import type { Fields, Snapshot } from './snapshot.ts';
import { unwrap } from './unwrap.ts';

type Source = Record<string, unknown>;
type Name = Holder['name'];

const FIRST_ITEM = /* @__PURE__ */ jointsOf('[', '[');
const LATER_ITEM = /* @__PURE__ */ jointsOf(', ', ',');
const END_OF_ITEMS = /* @__PURE__ */ jointsOf(']', ']');
const END_OF_FIELDS = /* @__PURE__ */ jointsOf('}', '}');

const pathOf = (holder: Holder | undefined): string =>
  holder?.parent ? `${pathOf(holder.parent)}.${holder.name}` : '';

/**
 * Copies plain data, and writes its text and its JSON in the same walk. Any other value is handed to the careful
 * `copy`, and written from the result.
 */
export class Walk extends Copier {
  /** The values so far, as `render` gives them. */
  rendered = '';
  /** `rendered`, as it stands within a JSON string. */
  escaped = '';
  json = '';
  /** Stays true while the careful copy has seen no value, and so no text can be a part of a secret. */
  isUsual = true;
  #after = AFTER_OTHER;
  #lastUnwritten: Snapshot | undefined;
  readonly #screen: Screen;

  constructor(redactor: Redactor | undefined) {
    super(redactor);
    this.#screen = screenOf(redactor);
  }

  /** Writes a joint and then the value, and returns its copy. */
  write(joints: Joints, value: unknown, name?: Name): Snapshot {
    if (typeof value === 'string' && value.length <= SHORT_STRING && this.#screen.isUsual(value)) {
      this.characters -= value.length;
      this.#put(joints, true, value, value, value);
    } else if (Number.isFinite(value) || typeof value === 'boolean' || value === null) {
      const text = `${value}`;
      this.#put(joints, false, text, text, text);
    } else if (typeof value === 'object' && this.#canEnter(value as Source, name))
      return this.#enter(joints, value as Source, name);
    else return this.#putCopy(joints, this.copy(value, pathOf(this.holder), name?.toString()));
    this.values--;
    return value as Snapshot;
  }

  /** Writes a joint that no value follows. */
  join(joints: Joints): void {
    const joint = joints[this.#after] as Joint;
    this.rendered += joint.rendered;
    this.escaped += joint.escaped;
    this.json += joint.json;
    this.#after = AFTER_OTHER;
  }

  #put(joints: Joints, isString: boolean, rendered: string, escaped: string, json: string): void {
    const joint = joints[isString ? this.#after + 1 : this.#after] as Joint;
    this.rendered = this.rendered + joint.rendered + rendered;
    const isSame = this.rendered.length === this.escaped.length + joint.escaped.length + escaped.length;
    this.escaped = isSame ? this.rendered : this.escaped + joint.escaped + escaped;
    this.json = this.json + joint.json + json;
    this.#after = isString ? AFTER_STRING : AFTER_OTHER;
  }

  #putCopy(joints: Joints, copy: Snapshot): Snapshot {
    const isString = typeof copy === 'string';
    const rendered = render(copy);
    const escaped = escapeJson(rendered);
    this.#put(joints, isString, rendered, escaped, isString ? escaped : stringify(copy));
    this.isUsual = false;
    return copy;
  }

  #canEnter(value: Source, name: Name): boolean {
    try {
      if (unwrap(value) !== value) return false;
      // `Object.getPrototypeOf` would leave V8's compiled code. A list within a list may be a key and its secret.
      const maker: unknown = value.constructor;
      const isPlain = Array.isArray(value)
        ? maker === Array && !this.#screen.hidesItems && !(typeof name === 'number' && typeof value[0] === 'string')
        : maker === Object && !value.toJSON;
      return isPlain && this.holder?.depth !== MAX_DEPTH && !this.isWithin(value);
    } catch {
      return false;
    }
  }

  #enter(joints: Joints, value: Source, name: Name): Snapshot {
    const { rendered, escaped, json } = this;
    const after = this.#after;
    this.values--;
    const parent = this.descend(value, name);
    this.join(joints);
    let copy: Snapshot;
    try {
      copy = Array.isArray(value) ? this.#writeItems(value) : this.#writeFields(value);
    } catch (thrown) {
      copy = this.#unwritten(this.unreadable(thrown));
    }
    this.holder = parent;
    if (copy !== this.#lastUnwritten) return copy;
    this.rendered = rendered;
    this.escaped = escaped;
    this.json = json;
    this.#after = after;
    return this.#putCopy(joints, copy);
  }

  /** Marks the copy of an object or a list as one that has to be written anew. */
  #unwritten(copy: Snapshot): Snapshot {
    this.#lastUnwritten = copy;
    return copy;
  }

  /** At a key that needs care or at a limit, the careful copy takes the rest. */
  #writeFields(source: Source): Snapshot {
    const copy: Fields = {};
    let count = 0;
    for (const key in source) {
      // biome-ignore lint/suspicious/noPrototypeBuiltins: in this form V8 skips the check within `for in`
      if (!Object.prototype.hasOwnProperty.call(source, key)) continue;
      const known = this.#screen.keyJoints(key);
      if (!known || !this.hasRoom(count) || (key === 'value' && this.#mayBeLabelled(source)))
        return this.#unwritten(this.fields(source, copy, pathOf(this.holder), Object.keys(source), count));
      const joints = count++ ? known.later : known.first;
      this.characters -= key.length;
      try {
        copy[key] = this.write(joints, source[key], key);
      } catch (thrown) {
        copy[key] = this.#putCopy(joints, this.unreadable(thrown));
      }
    }
    this.join(END_OF_FIELDS);
    return count ? copy : this.#unwritten(copy);
  }

  /** A label that throws is left to the careful copy too. */
  #mayBeLabelled(source: Source): boolean {
    try {
      return !!this.redactor && labelsSecret(this.redactor, source);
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
    const path = pathOf(this.holder);
    return this.#putCopy(LATER_ITEM, this.member(item, path, itemName(this.redactor, path, index, flag)));
  }
}
