/** What JSON escapes. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: control characters are among them
export const ESCAPED: RegExp = /["\\\0-\x1f\ud800-\udfff]/;

/** Text as it stands within a JSON string. */
export const escapeJson = (text: string): string => JSON.stringify(text).slice(1, -1);

/** `join` gives one flat string, which is quicker to copy into each line than the tree that `+` makes. */
export const joined = (...parts: string[]): string => parts.join('');

/** The text between two values, such as `", name: "`, in each of the three texts that a walk writes. */
export interface Separator {
  readonly rendered: string;
  readonly escaped: string;
  readonly json: string;
}

/**
 * The four forms of a separator: with or without a quote that closes a string before it, and one that opens a string
 * after it. The index is `AFTER_OTHER` or `AFTER_STRING`, plus 1 where a string comes next.
 */
export type Separators = readonly Separator[];
export const AFTER_OTHER = 0;
export const AFTER_STRING = 2;

/** `isQuoted` says whether strings have quotes in the rendered text, as they do within an object. */
export const separatorsOf = (rendered: string, json: string, isQuoted = true): Separators =>
  ['', '"'].flatMap((close) =>
    ['', '"'].map((open) => {
      const text = isQuoted ? joined(close, rendered, open) : rendered;
      return { rendered: text, escaped: escapeJson(text), json: joined(close, json, open) };
    }),
  );
