/** What JSON escapes. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: control characters are among them
export const ESCAPED: RegExp = /["\\\0-\x1f\ud800-\udfff]/;

/** Text as it stands within a JSON string. */
export const escapeJson = (text: string): string => JSON.stringify(text).slice(1, -1);

/** The JSON of a list of copies, if they are primitives that need no escaping. */
export function plainJson(values: readonly unknown[]): string | undefined {
  let json = '[';
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (typeof value === 'object' || (typeof value === 'string' && ESCAPED.test(value))) return undefined;
    json += typeof value === 'string' ? `${index ? ',"' : '"'}${value}"` : index ? `,${value}` : `${value}`;
  }
  return values.length ? `${json}]` : '[]';
}

/** What stands between two values, in each of the three texts that a walk writes. */
export interface Joint {
  readonly rendered: string;
  readonly escaped: string;
  readonly json: string;
}

/**
 * A joint closes the quotes of one value, names the next and opens its quotes, so that a value costs each text two
 * appends. These are its forms, by what it follows. Add 1 where a string comes next.
 */
export type Joints = readonly Joint[];
export const AFTER_OTHER = 0;
export const AFTER_STRING = 2;

/** `join` gives one flat string, which is quicker to copy into each line than the tree that `+` makes. */
export const joined = (...parts: string[]): string => parts.join('');

/** `isQuoted` says whether strings have quotes in the rendered text, as they do within an object. */
export const jointsOf = (rendered: string, json: string, isQuoted = true): Joints =>
  ['', '"'].flatMap((close) =>
    ['', '"'].map((open) => {
      const text = isQuoted ? joined(close, rendered, open) : rendered;
      return { rendered: text, escaped: escapeJson(text), json: joined(close, json, open) };
    }),
  );
