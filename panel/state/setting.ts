import { type Signal, signal } from '@preact/signals';

type Preference = string | number | boolean | readonly string[];

const isLike = (saved: unknown, fallback: Preference): boolean =>
  Array.isArray(fallback)
    ? Array.isArray(saved) && saved.every((item) => typeof item === 'string')
    : typeof saved === typeof fallback;

/** A preference of the user's, kept in the shell's localStorage. What is missing or of another type gives way to the default. */
export function setting<Value extends Preference>(name: string, fallback: Value): Signal<Value> {
  const key = `logpane.panel.${name}`;
  const value = signal(fallback);
  try {
    const saved = JSON.parse(localStorage.getItem(key) ?? 'null');
    if (isLike(saved, fallback)) value.value = saved;
  } catch {
    // The default stands.
  }
  let last = value.peek();
  value.subscribe((current) => {
    try {
      if (current !== last) localStorage.setItem(key, JSON.stringify(current));
    } catch {
      // It holds until the panel closes.
    }
    last = current;
  });
  return value;
}
