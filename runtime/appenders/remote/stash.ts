import { report } from '../../host/status-logger.ts';
import { readStashed, stash, stashedKeys, stashRoom, unstash } from '../../storage/stash.ts';
import { stringify } from '../../values/render.ts';
import { type Batch, DAMAGED, EXPIRED, hasExpired, isBatch } from './batch.ts';

const PREFIX = 'logpane-outbox:';

const keyOf = ({ run, seq, bytes, queue }: Batch): string => `${PREFIX}${run}:${seq}:${bytes}:${queue}`;

/** Keeps as many batches as there is room for, one an entry, and returns the others. */
export function stashBatches(batches: readonly Batch[]): Batch[] {
  const room = stashRoom();
  const present = new Set(stashedKeys(PREFIX));
  let used = 0;
  return batches.filter((batch) => {
    if (present.has(keyOf(batch))) return false;
    const left = (batch.isGap ? room.notes : room.events) - used;
    if (batch.text.length > left) return true;
    const [key, json] = [keyOf(batch), stringify(batch)];
    if (key.length + json.length > left || !stash(key, json)) return true;
    used += key.length + json.length;
    return false;
  });
}

export function unstashBatches(batches: readonly Batch[]): void {
  for (const batch of batches) unstash(keyOf(batch));
}

/** What earlier pages left of a queue. It removes what no page will send. */
export function stashedBatches(queue: string): Batch[] {
  const batches: Batch[] = [];
  for (const key of stashedKeys(PREFIX)) {
    const batch = readStashed(key);
    const isWhole = isBatch(batch) && keyOf(batch) === key;
    if (isWhole && batch.queue === queue) batches.push(batch);
    else if (batch !== null && (!isWhole || hasExpired(batch.time))) {
      report(isWhole ? EXPIRED : DAMAGED);
      unstash(key);
    }
  }
  return batches;
}
