/** Brands Logpane's own values. A registered symbol, so that another copy of the package knows them too. */
export const KIND: unique symbol = /* @__PURE__ */ Symbol.for('logpane.kind');

export type Kind = 'marker' | 'lazy' | 'location' | 'map';

/** An object of the app's, which may have getters or be a proxy. */
export type AppObject = Record<string, unknown>;

export const isObject = (value: unknown): value is Record<PropertyKey, unknown> =>
  typeof value === 'object' && value !== null;

/** Reads a property of a value that may refuse, as a revoked proxy or a cross-origin window does, or a promise of Next.js. */
export function peek(value: unknown, key: PropertyKey): unknown {
  try {
    return isObject(value) && !(value instanceof Promise) ? value[key] : undefined;
  } catch {
    return undefined;
  }
}

/** The built-in tag, such as `Map`. Unlike `instanceof`, it holds for values from other frames. */
export const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

export function isError(value: unknown): value is Error {
  try {
    if (!isObject(value) || value.constructor === Object) return false;
    return value instanceof Error || /^(Error|DOMException)$/.test(tagOf(value));
  } catch {
    return false;
  }
}

/** Says what was thrown, whatever it is. */
export function describeThrown(thrown: unknown): string {
  try {
    return String(thrown).slice(0, 1000);
  } catch {
    return 'an unreadable value';
  }
}
