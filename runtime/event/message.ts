import { cached } from '../values/cache.ts';
import { isObject, KIND } from '../values/kind.ts';
import { render } from '../values/render.ts';
import type { Snapshot } from '../values/snapshot.ts';

/** A message type of your own. It is formatted at most once, and only if a filter or an appender needs the text. */
export interface Message {
  getFormattedMessage(): string;
}

/** An argument that is computed only if the event is written. */
export interface Lazy {
  readonly compute: () => unknown;
}

/** Marks a function as an argument to call when needed. Any other function is logged as a value. */
export const lazy = (compute: () => unknown): Lazy => ({ [KIND]: 'lazy', compute }) as Lazy;

/** The text around the template's placeholders. As in Log4j, `\{}` stands for `{}`, and `\\{}` for a backslash and a value. */
export const partsOf: (template: string) => readonly string[] = /* @__PURE__ */ cached((template) => {
  const parts: string[] = [];
  let text = '';
  let from = 0;
  for (let at = template.indexOf('{}'); at >= 0; at = template.indexOf('{}', from)) {
    let slashes = 0;
    while (template[at - slashes - 1] === '\\') slashes++;
    text += template.slice(from, at - ((slashes + 1) >> 1));
    from = at + 2;
    if (slashes & 1) text += '{}';
    else {
      parts.push(text);
      text = '';
    }
  }
  parts.push(text + template.slice(from));
  return parts;
});

/** The console's specifiers. In an address, `%d0` and `%c3%a9` are encoded bytes, and `%son%` is a pattern of SQL's. */
const SPECIFIER = /%(?:[sioOj]|[df](?![\da-f])|c(?!\d|[a-f]%))(?![a-z]+%(?![%a-zO]))/;
/** A specifier or a `{name}`. It also matches `%%` and the `%` of `50%`, so that neither starts a specifier. */
const PIECE = /* @__PURE__ */ new RegExp(`%%|\\d%(?!%)|${SPECIFIER.source}|\\{([^{}\\s]+)\\}`, 'g');

/** How many values a template with no `{}` takes by the console's specifiers. */
export const countSpecifiers = (template: string): number =>
  template.includes('{}') ? 0 : (template.match(PIECE)?.filter((piece) => /^%\w/.test(piece)).length ?? 0);

/** As the console does for `%d`, `%i` and `%f`, except that what is no number is shown as it is. */
function toNumber(specifier: string, value: unknown): unknown {
  if (!/[dif]/.test(specifier) || (typeof value !== 'string' && typeof value !== 'number')) return value;
  const number = Number.parseFloat(`${value}`);
  return Number.isNaN(number) ? value : specifier === '%f' ? number : Math.trunc(number);
}

type Show<Value> = (value: Value) => string;

/** Fills the console's specifiers in turn, and each `{name}` from the first object that has this key. */
function fill<Value>(template: string, values: readonly Value[], show: Show<Value>): [text: string, rest: Value[]] {
  const named = new Set<unknown>();
  const isPrintf = countSpecifiers(template) > 0;
  let used = 0;
  const text = template.replace(PIECE, (match, name: string | undefined) => {
    if (name) {
      const holder = values.find((value) => isObject(value) && !Array.isArray(value) && Object.hasOwn(value, name));
      return holder ? named.add(holder) && show((holder as Record<string, Value>)[name] as Value) : match;
    }
    if (match === '%%') return isPrintf ? '%' : match;
    if (match[0] !== '%' || used === values.length) return match;
    const value = values[used++];
    return match === '%c' ? '' : show(toNumber(match, value) as Value);
  });
  return [text, values.slice(used).filter((value) => !named.has(value))];
}

/**
 * Puts each value in the place of a `{}`, and those left over at the end. A template with no `{}` may use the
 * console's specifiers or `{name}`. One with no values is left as it is.
 */
export function formatMessage<Value>(template: string, values: readonly Value[], show: Show<Value>): string {
  if (!values.length) return template;
  const parts = partsOf(template);
  let text = parts[0] as string;
  let used = 0;
  if (text.length === template.length && /[%{]/.test(text)) [text, values] = fill(text, values, show);
  for (let part = 1; part < parts.length; part++)
    text += (used < values.length ? show(values[used++] as Value) : '{}') + parts[part];
  while (used < values.length) text += (text && ' ') + show(values[used++] as Value);
  return text;
}

/** The message of a template with copied arguments. */
export const toMessage = (template: string, args: readonly Snapshot[]): string => formatMessage(template, args, render);
