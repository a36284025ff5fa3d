import { shared } from '../host/shared.ts';
import { report } from '../host/status-logger.ts';
import { fail } from '../values/fail.ts';
import { isObject } from '../values/kind.ts';
import { runInScope } from './thread-scope.ts';

/** The running map with these values added. A mistake in them must not keep the app's function from running. */
function mapWith(values: unknown): Record<string, unknown> | undefined {
  try {
    if (!isObject(values)) fail(`Expected an object, not "${String(values)}"`);
    const map = { ...shared().contextMap, ...values };
    return Object.keys(map).length ? map : undefined;
  } catch (thrown) {
    report('ThreadContext.run() added no values', thrown);
    return shared().contextMap;
  }
}

/**
 * A map and a stack that every event of this page or worker carries.
 * For one task among several, use `run()` on a server and `logger.with()` in a browser.
 */
export const ThreadContext = {
  /**
   * Calls `action` with these values added, and returns what it returns. What it puts or pushes stays inside it.
   * In Node this follows `await`, timers and callbacks. In a browser it lasts only for the synchronous call.
   */
  run<Result>(values: Record<string, unknown>, action: () => Result): Result {
    return runInScope({ contextMap: mapWith(values), contextStack: shared().contextStack }, action);
  },
  put(key: string, value: unknown): void {
    shared().contextMap = { ...shared().contextMap, [key]: value };
  },
  get(key: string): unknown {
    const map = shared().contextMap ?? {};
    return Object.hasOwn(map, key) ? map[key] : undefined;
  },
  remove(key: string): void {
    const { [key]: _removed, ...rest } = shared().contextMap ?? {};
    shared().contextMap = Object.keys(rest).length ? rest : undefined;
  },
  push(entry: string): void {
    shared().contextStack = [...(shared().contextStack ?? []), entry];
  },
  /** Removes and returns the last entry pushed. */
  pop(): string | undefined {
    const stack = shared().contextStack ?? [];
    shared().contextStack = stack.length > 1 ? stack.slice(0, -1) : undefined;
    return stack.at(-1);
  },
  /** Empties the map and the stack. */
  clearAll(): void {
    shared().contextMap = undefined;
    shared().contextStack = undefined;
  },
};
