/** For a test of something that many rows share, such as a logger's name. */
export function memoize<Key>(test: (key: Key) => boolean): (key: Key) => boolean {
  const verdicts = new Map<Key, boolean>();
  return (key) => {
    let verdict = verdicts.get(key);
    if (verdict === undefined) {
      verdict = test(key);
      verdicts.set(key, verdict);
    }
    return verdict;
  };
}
