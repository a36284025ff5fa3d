let heldTime: number | undefined;

/** Whole milliseconds since 1970, also in a page whose `Date.now` gives a Date, a fraction or nothing. */
export function now(): number {
  const time = Math.floor(heldTime ?? Date.now());
  return Math.abs(time) < 8e15 ? time : Math.floor(performance.timeOrigin + performance.now());
}

/** Holds the clock at the time of an earlier call while that call is made again. Nothing lets it run. */
export function holdClock(time?: number): void {
  heldTime = time;
}
