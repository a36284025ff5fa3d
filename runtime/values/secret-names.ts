// Which name decides whether a member of a list or an object is a secret, and which values are never one.
import { peek } from './kind.ts';
import type { Redactor } from './redact.ts';
import { unwrap } from './unwrap.ts';

/**
 * The name of a list's item in a path. It is the key before it where that may be a secret's: in a list of entries, in
 * a command's arguments, and in Node's raw headers, which are names and values in turn.
 */
export function itemName(redactor: Redactor | undefined, path: string, index: number, previous: unknown): string {
  const mayBeValue =
    typeof previous === 'string' &&
    (previous[0] === '-' || (path.endsWith('Headers') ? index & 1 : index === 1 && /\.\d+$/.test(path)));
  return mayBeValue && redactor?.isSuspect(previous) ? previous : `${index}`;
}

/** Whether the field `value` of this object is a secret by the field beside it, as in `{ name: 'password', value }`. */
export function labelsSecret(redactor: Redactor, { name, key, path, field }: Record<string, unknown>): boolean {
  return [name, key, field, Array.isArray(path) ? path.at(-1) : path].some(
    (label) => typeof label === 'string' && redactor.hides(label.slice(-100)),
  );
}

/** Whether a value, or its copy, gives nothing away under a secret's name: it shows that the secret is missing, or counts tokens. */
export function isHarmless(name: string, given: unknown): boolean {
  const value = unwrap(given) ?? '';
  if (typeof value === 'number') return /tokens$/i.test(name);
  return value === '' || typeof value === 'boolean' || peek(value, '$type') === 'undefined';
}
