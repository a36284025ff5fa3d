import { isObject } from './kind.ts';
import { refValue } from './vue.ts';

type Source = Record<string, unknown>;

/** A tag's name, or a component's. React's `memo` and `forwardRef` hold the component that has one. */
function nameOf(type: unknown): unknown {
  if (Object(type) !== type) return type ?? 'anonymous';
  const { displayName, name, __name, $$typeof, type: inner, render } = type as Source;
  return displayName || name || __name || nameOf($$typeof && (inner ?? render));
}

/** A node of React, Preact or Vue, or a class component, as its type and props. Any other object as it is. */
function withoutTree(value: Source): Source {
  // Preact marks its nodes with a `constructor` of their own.
  const isNode = value.$$typeof || value.__v_isVNode || Object.hasOwn(value, 'constructor');
  if (!isNode && !Object.getPrototypeOf(value)?.setState) return value;
  // Vue keeps the children beside the props. A text or a list is shown, but slots hold their component.
  const { type = value.constructor, props, children } = value;
  const hasChildren = (children as string | unknown[] | null)?.length;
  return { type: nameOf(type), props: hasChildren ? { ...(props as object), children } : props };
}

/**
 * What is logged in the place of a value that must not be read as it is, and any other value itself. To read through
 * Vue's proxies and refs would subscribe the effect that is logging. A node or a component leads to the whole app.
 */
export function unwrap(given: unknown): unknown {
  if (!isObject(given) && typeof given !== 'function') return given;
  const value = given as Source;
  try {
    if (value instanceof Promise) return value;
    const raw = value.__v_raw;
    // A client for remote calls has a method of this name, as of any other. To call its `toJSON` would send a request.
    if (typeof raw === 'function') return { proxy: 'answers every key' };
    if (raw && typeof value.__v_isReadonly === 'boolean') return unwrap(raw);
    if (value.__v_isRef === true)
      return unwrap(value._object ? (unwrap(value._object) as Source)[value._key as string] : refValue(value));
    const options = value.__v_skip === true && (value.$ as { vnode?: Source })?.vnode?.type;
    if (options) return { component: nameOf(options) };
    return Object.hasOwn(value, 'props') ? withoutTree(value) : value;
  } catch {
    return value;
  }
}
