const MAX_KEYS = 1000;

/** Returns a function that admits `burst` events of a key at once, and from then on one in each `interval` milliseconds. */
export function createRateLimit(burst: number, interval: number): (key: string) => boolean {
  /** When each key will have its whole burst again. */
  const restedAt = new Map<string, number>();
  return (key) => {
    const time = performance.now();
    const wait = Math.max(0, (restedAt.get(key) ?? 0) - time) + interval;
    if (wait > burst * interval) return false;
    if (restedAt.size >= MAX_KEYS) restedAt.clear();
    restedAt.set(key, time + wait);
    return true;
  };
}
