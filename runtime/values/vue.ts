/** One of Vue's effects or computeds. */
interface Subscriber {
  constructor: new (getter: () => unknown) => Subscriber;
  run?(): unknown;
  stop?(): void;
  dep: Dep;
  value: unknown;
}

interface Dep {
  constructor: new () => Dep;
  track(): { sub: Subscriber } | undefined;
}

/**
 * The `_value` of a computed or a custom ref may be stale. A dependency that never fires tells whether something is
 * tracking. If so, the ref is read by a subscriber of our own.
 */
function currentValue(ref: Subscriber): unknown {
  const tracker = new ref.dep.constructor().track()?.sub;
  if (!tracker) return ref.value;
  const reader = new tracker.constructor(() => ref.value);
  if (!reader.run) reader.dep.track = () => undefined;
  try {
    return reader.run ? reader.run() : reader.value;
  } finally {
    reader.stop?.();
  }
}

/** What one of Vue's refs holds, read so that no effect is subscribed to it. */
export function refValue(ref: Record<string, unknown>): unknown {
  // It has no dependency of its own, and so no way to be read unseen.
  if (ref._getter) return '[a ref of a getter: log its value]';
  // Before 3.5, Vue has no such `track`.
  return (ref.fn || ref._get) && (ref.dep as Dep | undefined)?.track
    ? currentValue(ref as unknown as Subscriber)
    : ref._value;
}
