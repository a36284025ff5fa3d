import { describe } from './describe.ts';
import { type AppObject, describeThrown, isError, isObject, tagOf } from './kind.ts';
import { REDACTED, type Redactor } from './redact.ts';
import { isHarmless, itemName, labelsSecret } from './secret-names.ts';
import type { Fields, Snapshot } from './snapshot.ts';
import { unwrap } from './unwrap.ts';

export const MAX_STRING = 10_000;
export const MAX_ITEMS = 200;
export const MAX_DEPTH = 20;
const MAX_VALUES = 2_000;
const MAX_CHARACTERS = 50_000;
/** What a string keeps once the budget is spent, and the longest key. */
export const SHORT_STRING = 200;

const leaf = ($type: string, $value: string): Fields => ({ $type, $value });

/** Whether a value is its own copy, given that it has no secret. */
export const isPlain = (value: unknown): value is string | number | boolean =>
  typeof value === 'string' ? value.length <= SHORT_STRING : typeof value === 'boolean' || Number.isFinite(value);

/** Copies values within one budget of size. It never throws, and only reads what it is given. */
export class Copier {
  /** Rises for each part that was masked, left unchecked or unwrapped. The console must not get such a value live. */
  omissions = 0;
  protected values = MAX_VALUES;
  protected characters = MAX_CHARACTERS;
  /** The objects that are being copied, outermost first. */
  protected readonly holders: unknown[] = [];
  readonly #redactor: Redactor | undefined;
  readonly #isCopy: boolean | undefined;

  /** `isCopy` redacts a copy that was made before the rules were known. That is within the limits, and in the format. */
  constructor(redactor?: Redactor, isCopy?: boolean) {
    this.#redactor = redactor;
    this.#isCopy = isCopy;
  }

  /** `path` leads to the value's holder, and `name` is its name there. Only an object needs the two joined. */
  copy(value: unknown, path = '', name?: string): Snapshot {
    this.values--;
    if (typeof value === 'string') return this.text(value);
    if (value === null || isPlain(value)) return value;
    try {
      const raw = unwrap(value);
      if (!Object.is(raw, value)) {
        this.omissions++;
        return this.copy(raw, path, name);
      }
      const type = typeof value;
      if (type === 'function') return leaf(type, this.text(`[function ${(value as () => void).name}]`));
      if (type !== 'object') return leaf(type, this.text(String(value) + (type === 'bigint' ? 'n' : '')));
      if (this.holders.includes(value)) return leaf('Circular', '[circular]');
      if (!this.#isCopy && this.holders.length === MAX_DEPTH) return this.cut('too deep');
      this.holders.push(value);
      try {
        return this.#object(value as AppObject, name === undefined ? path : `${path}.${name}`);
      } finally {
        this.holders.pop();
      }
    } catch (thrown) {
      return this.unreadable(thrown);
    }
  }

  text(text: string, limit = Math.min(MAX_STRING, Math.max(SHORT_STRING, this.characters))): string {
    const isLong = !this.#isCopy && text.length > limit;
    // Masking reads past the limit, so that a secret that the cut would split is still recognised.
    const head = isLong ? text.slice(0, limit + 1000) : text;
    let kept = this.#redactor?.mask(head) ?? head;
    if (kept !== head) this.omissions++;
    if (isLong) {
      const halfOfPair = /[\ud800-\udbff]$/;
      kept = `${kept.slice(0, limit).replace(halfOfPair, '')}…${this.cut(`${text.length - limit} more characters`)}`;
    }
    this.characters -= kept.length;
    return kept;
  }

  #leaveUnchecked(): void {
    if (this.#redactor) this.omissions++;
  }

  protected cut(what: string): string {
    this.#leaveUnchecked();
    return `[cut: ${what}]`;
  }

  protected unreadable(thrown: unknown): Fields {
    return leaf('Unreadable', `[unreadable: ${this.text(describeThrown(thrown))}]`);
  }

  protected hasRoom(count: number): boolean {
    return this.#isCopy || (count < MAX_ITEMS && this.values > 0 && this.characters > -MAX_CHARACTERS);
  }

  #object(value: AppObject, path: string): Snapshot {
    if (Array.isArray(value)) return this.#items(value, value.length, path);
    const prototype = Object.getPrototypeOf(value);
    if (this.#isCopy && value.$items)
      return { $type: this.copy(value.$type), $items: this.#items(value.$items as unknown[], 0, path, true) };
    if (prototype === Object.prototype) return this.#json(value, path) ?? this.fields(value, {}, path);
    // Next.js takes any read of its promises for a mistake, and Node's console would show the value unchecked.
    if (value instanceof Promise) {
      this.#leaveUnchecked();
      return { $type: 'Promise' };
    }
    // Before the rest, because `window` is the one property of a cross-origin window that can be read.
    if (value.window === value || value === (globalThis as unknown)) return leaf('Window', '[window]');

    const tag = tagOf(value);
    const $type = this.text(String(prototype?.constructor?.name || tag), SHORT_STRING);
    if (isError(value)) return this.#error(value, $type, path);
    const description = describe(value, tag);
    // The console would show the headers that a description leaves out, and what a class keeps under a symbol.
    if (/^(Request|Response)$/.test(tag)) this.copy(value.headers, path, 'headers');
    if (tag === 'Object' && Object.getOwnPropertySymbols(value)[0]) this.#leaveUnchecked();
    if (typeof description === 'string') return leaf($type, this.text(description));
    if (description) return this.fields(description, { $type }, path);
    // Only collections known to be unchanged by iteration: an iterator or a generator would be used up.
    const isKeyed = /^(Map|Headers|URLSearchParams|FormData)$/.test(tag);
    if (isKeyed || /^Set$|Array$|^NodeList$|^HTMLCollection$/.test(tag)) {
      const size = (value.size ?? value.length) as number | undefined;
      return { $type, $items: this.#items(value as unknown as Iterable<unknown>, size, path, isKeyed) };
    }
    // With only private fields, a class has nothing to show but its text.
    const method = tag === 'Object' && !value.toJSON && !Object.keys(value).length ? 'toString' : 'toJSON';
    return this.#json(value, path, method) ?? this.fields(value, $type === 'Object' ? {} : { $type }, path);
  }

  #error(error: AppObject & Error, $type: string, path: string): Fields {
    const copy = this.fields(error, { $type }, path, ['name', 'message']);
    for (const key of ['name', 'message']) if (typeof copy[key] !== 'string') copy[key] = '';
    // V8 starts a stack with the message, which must not use up the room of the frames.
    const { message, stack } = error;
    const end = stack?.indexOf?.(`: ${message}\n`) ?? -1;
    if (typeof stack !== 'string') copy.stack = '';
    else if (this.#redactor?.hides(`${path}.stack`)) copy.stack = REDACTED;
    else if (end < 0) copy.stack = this.text(stack);
    else
      copy.stack = `${this.text(stack.slice(0, end))}: ${copy.message}${this.text(stack.slice(end + 2 + message.length))}`;
    const keys = new Set([...['cause', 'errors', 'code'].filter((key) => key in error), ...Object.keys(error)]);
    // A class may have getters, such as `status`.
    for (let owner = Object.getPrototypeOf(error); owner instanceof Error; owner = Object.getPrototypeOf(owner))
      for (const key of Object.getOwnPropertyNames(owner))
        if (Object.getOwnPropertyDescriptor(owner, key)?.get) keys.add(key);
    for (const key of ['name', 'message', 'stack']) keys.delete(key);
    return this.fields(error, copy, path, [...keys]);
  }

  /** A `toJSON` is honoured because it may exist to keep a field private. If it throws, the fields are copied. */
  #json(value: AppObject, path: string, method = 'toJSON'): Snapshot | undefined {
    try {
      if (typeof value[method] !== 'function') return undefined;
      const json: unknown = value[method]();
      if (json === value || json === '[object Object]') return undefined;
      this.#leaveUnchecked();
      const copy = this.copy(json, path);
      const $type = value.constructor?.name;
      if (!$type || $type === 'Object') return copy;
      if (Array.isArray(copy)) return { $type, $items: copy };
      return isObject(copy) ? { $type, ...(copy as Fields) } : leaf($type, String(copy));
    } catch {
      return undefined;
    }
  }

  #items(source: Iterable<unknown>, size: number | undefined, path: string, isKeyed?: boolean): Snapshot[] {
    const items: Snapshot[] = [];
    for (const item of source) {
      const count = items.length;
      if (!this.hasRoom(count)) {
        items.push(this.cut(`${size ? `${size - count} ` : ''}more items`));
        break;
      }
      if (isKeyed && Array.isArray(item) && item.length === 2) {
        const key = this.copy(item[0], path);
        items.push([key, this.member(item[1], path, typeof key === 'string' ? key : '')]);
      } else items.push(this.member(item, path, itemName(this.#redactor, path, count, count && items[count - 1])));
    }
    return items;
  }

  /** Adds the fields with these keys to `copy`. `count` of the object's fields are in it already. */
  protected fields(source: AppObject, copy: Fields, path: string, keys = Object.keys(source), count = 0): Fields {
    for (const key of keys.slice(count)) {
      if (!this.hasRoom(count)) {
        copy.$cut = this.cut(`${keys.length - count} more keys`);
        break;
      }
      count++;
      const isSuspect = key.length > SHORT_STRING || this.#redactor?.isSuspect(key);
      let name = key;
      if (isSuspect) name = this.text(key, SHORT_STRING);
      else this.characters -= key.length;
      let value: Snapshot;
      try {
        const isSecret =
          (isSuspect && this.#redactor?.hides(`${path}.${name}`)) ||
          (key === 'value' && this.#redactor && labelsSecret(this.#redactor, source));
        // The getter of a secret is never called: it stands for the value.
        const own = isSecret && Object.getOwnPropertyDescriptor(source, key);
        value = isSecret
          ? this.#secret(name, own ? (own.get ?? own.value) : source)
          : this.copy(source[key], path, name);
      } catch (thrown) {
        value = this.unreadable(thrown);
      }
      // One more `$` keeps the app's own keys apart from this format's.
      if (name[0] === '$' && !this.#isCopy && /^\$+(type|value|items|cut)$/.test(name)) name = `$${name}`;
      if (name === '__proto__') copy = { ...copy, [name]: value };
      else copy[name] = value;
    }
    return copy;
  }

  protected member(value: unknown, path: string, name: string): Snapshot {
    const isSecret = this.#redactor?.isSuspect(name) && this.#redactor.hides(`${path}.${name}`);
    return isSecret ? this.#secret(name, value) : this.copy(value, path, name);
  }

  #secret(name: string, value: unknown): Snapshot {
    if (isHarmless(name, value)) return this.copy(value);
    this.omissions++;
    return REDACTED;
  }
}
