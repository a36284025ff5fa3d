import { report } from '../../host/status-logger.ts';

/** How long a process that has nothing else to do stays for further tries, in milliseconds. */
const PATIENCE = 5000;
const POLL = 50;

/** An outbox, as the end of a process sees it. */
export interface Unsent {
  readonly label: string;
  /** How many events are not known to be delivered. */
  count(): number;
  /** Starts to deliver what has gathered. Returns false if there was nothing new. */
  sendGathered(): boolean;
  /** Ends the tries, unless the receiver is taking events again. */
  giveUp(): void;
}

/**
 * Node has no storage for a later visit, and the outbox's timers do not keep it running. So this holds a process that
 * would exit with unsent events for a short time, and counts what is left. Returns the function that ends the watch.
 */
export function watchExit(unsent: Unsent): () => void {
  const { process } = globalThis;
  let holding: ReturnType<typeof setInterval> | undefined;
  let hasGivenUp = false;

  function hold(): void {
    const end = performance.now() + PATIENCE;
    holding = setInterval(() => {
      const isLeft = unsent.count() > 0;
      if (isLeft && performance.now() < end) return;
      clearInterval(holding);
      hasGivenUp = isLeft;
      if (isLeft) unsent.giveUp();
    }, POLL);
  }

  function beforeExit(): void {
    if (!unsent.sendGathered() && !hasGivenUp && unsent.count()) hold();
  }

  function exit(): void {
    const count = unsent.count();
    if (count) report(`Events for ${unsent.label} were undelivered when the process ended`, count);
  }

  process?.on?.('beforeExit', beforeExit);
  process?.on?.('exit', exit);
  return () => {
    clearInterval(holding);
    process?.off?.('beforeExit', beforeExit);
    process?.off?.('exit', exit);
  };
}
