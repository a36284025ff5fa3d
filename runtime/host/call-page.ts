import { shared } from './shared.ts';

/** Calls one of the page's own functions, which the app or `captureActivity()` may have wrapped. */
export function callPage<Result>(call: () => Result): Result {
  const state = shared();
  const wasCalling = state.calling;
  state.calling = true;
  try {
    return call();
  } finally {
    state.calling = wasCalling;
  }
}
