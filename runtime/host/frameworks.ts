/** Runs a function so that what it reads subscribes nothing: `untrack` of Svelte or Solid, or `untracked` of MobX. */
export type Untrack = <Result>(read: () => Result) => Result;

const DEFAULT_UNTRACK: unique symbol = /* @__PURE__ */ Symbol.for('logpane.untrack');

const page = globalThis as {
  Zone?: { root?: { run<Result>(action: () => Result): Result } };
  /** The build plugin sets it in a Svelte app. Elsewhere it is made undefined, which is quicker to read than absent. */
  [DEFAULT_UNTRACK]?: Untrack | undefined;
};

/** Whether the page had zone.js when `outsideZone` last ran. Looking for a missing global is too slow for each call. */
let hasZone = false;

/** Under zone.js, each timer, listener or request that starts in Angular's zone makes Angular check the whole page. */
export function outsideZone<Result>(action: () => Result): Result {
  const root = page.Zone?.root;
  hasZone = !!root;
  if (!(DEFAULT_UNTRACK in page)) page[DEFAULT_UNTRACK] = undefined;
  return root ? root.run(action) : action();
}

/** Whether a framework watches what is read or scheduled. Where none does, a call needs no closure for `untracked`. */
export const isWatched = (untrack: Untrack | undefined): boolean => hasZone || !!(untrack ?? page[DEFAULT_UNTRACK]);

/** Runs `action` where the app's framework sees neither what it reads nor what it schedules. */
export function untracked<Result>(action: () => Result, untrack = page[DEFAULT_UNTRACK]): Result {
  return outsideZone(() => (untrack ? untrack(action) : action()));
}
