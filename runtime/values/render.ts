import { isObject } from './kind.ts';
import type { ErrorSnapshot, Snapshot } from './snapshot.ts';

export const isErrorSnapshot = (value: unknown): value is ErrorSnapshot =>
  isObject(value) && !!value.$type && typeof value.stack === 'string' && typeof value.message === 'string';

/** `JSON.stringify` of a copy. Some libraries give every array a `toJSON`, which would turn each into a string. */
export const stringify = (copy: unknown): string =>
  JSON.stringify(copy, 'toJSON' in Array.prototype ? ownValue : undefined);

function ownValue(this: Record<string, unknown>, key: string): unknown {
  return this[key];
}

/** One line of text for a copied value, as it stands in a message. */
export function render(value: Snapshot): string {
  if (typeof value !== 'object' || value === null) return `${value}`;
  if (Array.isArray(value)) return `[${value.map(renderInside).join(', ')}]`;
  if (typeof value.$value === 'string') return value.$value;
  if (isErrorSnapshot(value)) return `${render(value.name)}: ${value.message}`;
  const type = typeof value.$type === 'string' ? `${value.$type} ` : '';
  if (value.$items) return type + render(value.$items);
  let fields = '';
  for (const key of Object.keys(value)) {
    if (key !== '$type') fields += `${fields && ', '}${key}: ${renderInside(value[key] as Snapshot)}`;
  }
  return `${type}{${fields}}`;
}

/** As `render`, with quotes around a string. */
export const renderInside = (value: Snapshot): string => (typeof value === 'string' ? `"${value}"` : render(value));
