import { parseQuery } from '../../panel/engine/query/query.ts';
import type { Row } from '../../panel/engine/table/row.ts';
import type { LogEvent } from '../../runtime/event/log-event.ts';
import type { Input } from './input.ts';

/** Each later event keeps a piece of its file in memory. */
const [FIRST_EVENTS, MAX_EVENTS] = [1000, 1100];

/** Keeps a stream's first events and the first of each logger, to guess what a search that found nothing meant. */
export class Advisor {
  readonly input: Input;
  readonly #events: LogEvent[] = [];
  readonly #loggers = new Set<string>();

  constructor(input: Input) {
    this.input = { ...input, batches: this.#sampled(input.batches) };
  }

  /** The panel's advice, where it names something that the log has. The sample cannot show what the log lacks. */
  async guess(query: string): Promise<string | undefined> {
    const [{ adviceOn }, { EventLog }] = await Promise.all([
      import('../../panel/engine/query/advice.ts'),
      import('../../panel/engine/table/event-log.ts'),
    ]);
    const log = new EventLog();
    log.add(this.#events);
    const findsNothing = (test: (row: Row) => boolean): boolean => this.#events.every((_, at) => !test(log.read(at)));
    const suspects = parseQuery(query, this.input.levels).clauses.filter(({ test }) => findsNothing(test));
    return suspects.map(({ term }) => /Did you mean.*/.exec(adviceOn(term, log))?.[0]).find(Boolean);
  }

  async *#sampled(batches: Input['batches']): AsyncGenerator<Row[]> {
    for await (const rows of batches) {
      for (const { event, logger } of this.#events.length < MAX_EVENTS ? rows : []) {
        if (this.#events.length >= (this.#loggers.has(logger) ? FIRST_EVENTS : MAX_EVENTS)) continue;
        this.#loggers.add(logger);
        this.#events.push(event);
      }
      yield rows;
    }
  }
}
