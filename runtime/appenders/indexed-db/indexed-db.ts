import type { Appender, AppenderOptions } from '../../core/appender.ts';
import { checkKeys } from '../../core/options.ts';
import { sharedMap } from '../../host/shared.ts';
import { fail } from '../../values/fail.ts';
import { Store } from './store.ts';

export interface IndexedDbAppenderOptions extends AppenderOptions {
  /** The database's name. Default: `logpane`. */
  name?: string;
  /** The oldest events go when the store is larger, counted as JSON lines. Default: 50,000,000. */
  maxBytes?: number;
  /** Events older than this many milliseconds go. Default: 7 days. */
  maxAge?: number;
}

/** Stores events in IndexedDB, where they outlast the page, for `exportLogs()` and the panel. */
export function indexedDbAppender(options: IndexedDbAppenderOptions = {}): Appender {
  const { name = 'logpane', maxBytes = 50_000_000, maxAge = 604_800_000, filters } = options;
  const limits = { maxBytes, maxAge };
  let store: Store;
  const append: Appender['append'] = (event) => store.append(event);
  return {
    type: 'IndexedDB',
    filters,
    get store() {
      return store;
    },
    start() {
      checkKeys(options, 'name maxBytes maxAge filters');
      if (!(maxBytes > 0 && maxAge > 0)) fail(`maxBytes and maxAge are numbers above 0, not ${maxBytes} and ${maxAge}`);
      const stores = sharedMap<string, Store>('stores');
      store = stores.get(name) ?? new Store(name);
      stores.set(name, store);
      store.start(limits);
    },
    append,
    immediate: append,
    flush: () => store.flush(),
    stop: () => store.stop(limits),
  };
}
