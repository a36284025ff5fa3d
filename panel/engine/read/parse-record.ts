import { parseJson } from '../parse-line.ts';

/** Spelt out, since V8 then looks at only every eighth character of most lines. */
const LONG_NUMBER = new RegExp('\\d'.repeat(16));
const WHOLE_NUMBER = /[:,[]\s*-?\d{16,}\s*[,\]}]/;
const TOKEN = /"(?:[^"\\]+|\\.)*"?|-?\d[\d.eE+-]*|NaN|-?Infinity/g;

const isInexact = (token: string): boolean =>
  /^-?\d+$/.test(token) ? !Number.isSafeInteger(Number(token)) : /^-?[NI]/.test(token);

const withInexactQuoted = (json: string): string =>
  json.replace(TOKEN, (token) => (isInexact(token) ? `"${token}"` : token));

/** As `parseJson`, but an integer too long for a number becomes text, as do Python's `NaN` and `Infinity`. */
export function parseRecord(json: string, limit?: number): unknown {
  try {
    return parseJson(LONG_NUMBER.test(json) && WHOLE_NUMBER.test(json) ? withInexactQuoted(json) : json, limit);
  } catch (thrown) {
    if (!/NaN|Infinity/.test(json)) throw thrown;
    return parseJson(withInexactQuoted(json), limit);
  }
}
