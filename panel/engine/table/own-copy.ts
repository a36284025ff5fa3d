/** V8 keeps a part of a text as a pointer into the whole, from this length on. */
const MIN_SHARED = 13;

/** The same text, which no longer keeps alive the piece of a file that it was cut from. */
export const ownCopy = (text: string): string => (text.length < MIN_SHARED ? text : JSON.parse(JSON.stringify(text)));
