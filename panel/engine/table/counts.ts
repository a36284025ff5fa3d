import { parentName } from '../../../runtime/core/logger-config.ts';
import { MAX_LOGGERS, MAX_NAME } from '../logger-names.ts';
import type { Severity, Tally } from './row.ts';

export interface LoggerCount {
  own: Tally;
  /** With the loggers under it. */
  total: Tally;
  parent: LoggerCount | undefined;
}

export const sumOf = (tally: Tally | undefined): number => (tally ? tally[0] + tally[1] + tally[2] + tally[3] : 0);

/** How many events each logger of one source has in a log. */
export class Counts {
  readonly byLogger = new Map<string, LoggerCount>();
  /** Rises when a logger has its first event. */
  speakers = 0;

  add(logger: string, severity: Severity, amount: number): void {
    const isListed = this.byLogger.has(logger) || (this.byLogger.size < MAX_LOGGERS && logger.length <= MAX_NAME);
    if (!isListed) return;
    const count = this.#of(logger);
    if (!sumOf(count.own)) this.speakers++;
    count.own[severity] += amount;
    for (let at: LoggerCount | undefined = count; at; at = at.parent) at.total[severity] += amount;
  }

  #of(logger: string): LoggerCount {
    let count = this.byLogger.get(logger);
    if (!count) {
      count = { own: [0, 0, 0, 0], total: [0, 0, 0, 0], parent: logger ? this.#of(parentName(logger)) : undefined };
      this.byLogger.set(logger, count);
    }
    return count;
  }
}
