/** The Latin letter of a key in lower case, whatever Caps Lock does. On a layout that has none, the key's place counts. */
export function letterOf({ key, code }: KeyboardEvent): string | undefined {
  if (/^[a-z]$/i.test(key)) return key.toLowerCase();
  return /^\P{ASCII}+$/u.test(key) ? /^Key(.)$/.exec(code)?.[1]?.toLowerCase() : undefined;
}
