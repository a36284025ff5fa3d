/** A text's punctuation, with `0` for each number and `a` for each word or name. */
const outlineOf = (text: string): string =>
  text
    .replace(/[A-Za-z_][\w$.-]*|\d+/g, (word) => (/^\d/.test(word) ? '0' : 'a'))
    .replace(/ +/g, ' ')
    .trimEnd();

/** Whether a file's last line ends within an event's head, going by an earlier line and the message that it had. */
export function isStump(line: string, earlier: string, message: string): boolean {
  if (!earlier || line.length > 1000) return false;
  // A word or two say nothing by their outline.
  if (!/\d/.test(line)) return earlier.startsWith(line) && line.length < earlier.length - message.length;
  const head = earlier.endsWith(message) ? earlier.slice(0, earlier.length - message.length) : earlier;
  // Where the message is made of a line's parts, as in an access log, a whole line has the whole outline.
  return outlineOf(head).startsWith(outlineOf(line)) && (head !== earlier || outlineOf(head) !== outlineOf(line));
}
