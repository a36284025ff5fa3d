import { type Shared, shared, sharedMap } from '../host/shared.ts';

/** What one `ThreadContext.run` has for itself. */
export type Scope = Pick<Shared, 'contextMap' | 'contextStack'>;

interface Storage {
  getStore(): Scope | undefined;
  run<Result>(scope: Scope, action: () => Result): Result;
}

interface Hooks {
  /** Some edge runtimes have it as a global. */
  AsyncLocalStorage?: new () => Storage;
}

/** What a browser has in the place of AsyncLocalStorage: a scope that lasts until the call returns. */
function synchronousStorage(): Storage {
  let current: Scope | undefined;
  return {
    getStore: () => current,
    run(scope, action) {
      const outer = current;
      current = scope;
      try {
        return action();
      } finally {
        current = outer;
      }
    },
  };
}

function createStorage(): Storage {
  // An import would trip a browser's bundler.
  const { process } = globalThis as { process?: { getBuiltinModule?(id: string): Hooks } };
  const { AsyncLocalStorage } = process?.getBuiltinModule?.('node:async_hooks') ?? (globalThis as Hooks);
  const storage = AsyncLocalStorage ? new AsyncLocalStorage() : synchronousStorage();
  // Each copy of the package, of any version, uses these two fields. As accessors they lead all of them to the scope.
  const state = shared();
  const outermost: Scope = { contextMap: state.contextMap, contextStack: state.contextStack };
  for (const key of ['contextMap', 'contextStack'] as const) {
    Object.defineProperty(state, key, {
      get: () => (storage.getStore() ?? outermost)[key],
      set: (value) => Object.assign(storage.getStore() ?? outermost, { [key]: value }),
    });
  }
  return storage;
}

/** Runs `action` with this as its ThreadContext. A program that never does so pays nothing for it. */
export function runInScope<Result>(scope: Scope, action: () => Result): Result {
  const storages = sharedMap<'storage', Storage>('threadContext');
  const storage = storages.get('storage') ?? createStorage();
  storages.set('storage', storage);
  return storage.run(scope, action);
}
