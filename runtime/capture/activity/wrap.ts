import { report } from '../../host/status-logger.ts';

/** Runs in the place of a function. `call()` calls the original with `args`, as they are by then. */
type Around<Args, Self, Result> = (call: () => Result, args: Args, self: Self) => Result;

/**
 * Wraps a function or a constructor of the browser, where it has one, until the signal. A Proxy keeps the original's
 * name, prototype and properties, among them the marks that other tools leave on their own wrappers.
 */
export function wrap<Args, Self, Result>(
  object: object | undefined,
  key: string,
  signal: AbortSignal,
  around: Around<Args, Self, Result>,
): void {
  // On an instance, the wrapper would hide what another tool later puts on the prototype.
  while (object && !Object.hasOwn(object, key)) object = Object.getPrototypeOf(object);
  const owner = object as Record<string, () => Result> | undefined;
  const original = owner?.[key];
  if (!original) return;
  const run = (call: () => Result, args: unknown[], self?: Self): Result =>
    signal.aborted ? call() : around(call, args as Args, self as Self);
  const wrapper = new Proxy(original, {
    apply: (_, self, args) => run(() => Reflect.apply(original, self, args), args, self),
    construct: (_, args, subclass) => run(() => Reflect.construct(original, args, subclass), args) as object,
  });
  if (!Reflect.set(owner, key, wrapper)) report(`${key} is read-only, so it is not captured`);
  // Where another tool has since wrapped it, ours stays under that one and only passes calls on.
  signal.addEventListener('abort', () => {
    if (owner[key] === wrapper) owner[key] = original;
  });
}

/** For reading what the app gave. If that is not valid, the browser tells the app so itself. */
export function attempt<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
