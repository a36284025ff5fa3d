import { later, type Timer } from '../host/timers.ts';
import { acrossCache } from './cached-page.ts';

const LIMIT = 9000;
/** A page that was frozen or busy may run its timer before it hears the answer, so the limit has a second part. */
const GRACE = 1000;

/** Waits for work in IndexedDB, and rejects past a limit. A transaction that is caught by cleared site data never ends. */
export function inTime<Result>(start: () => Promise<Result>): Promise<Result> {
  let timer: Timer;
  return new Promise<Result>((resolve, reject) => {
    timer = later(() => {
      timer = later(() => reject(new DOMException('IndexedDB did not answer', 'TimeoutError')), GRACE);
    }, LIMIT);
    acrossCache(start).then(resolve, reject);
  }).finally(() => clearTimeout(timer));
}
