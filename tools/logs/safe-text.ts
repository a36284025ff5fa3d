/** What moves the cursor, starts an escape sequence or turns the text's direction. A tab and a line's end stay. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what is looked for
const CONTROL = /[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]|\r(?!\n)/g;

/** Spells out control characters as JSON does, so that JSON keeps its meaning. */
export const safeText = (text: string): string =>
  text.replace(CONTROL, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** For a name or a pattern, which has one line. */
export const safeLine = (text: string): string => safeText(text).replace(/\r?\n/g, '\\n');
