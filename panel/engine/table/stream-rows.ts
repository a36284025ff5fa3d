import type { LogEvent } from '../../../runtime/event/log-event.ts';
import { EventLog } from './event-log.ts';
import type { Row } from './row.ts';

/** Makes rows of events and keeps none of them, so that a search or the patterns can run on a stream of any length. */
export class StreamRows {
  readonly #log = new EventLog({ events: 1000, bytes: 1e7 });
  /** The levels seen. */
  readonly levels = this.#log.levels;

  rowOf(event: LogEvent, file = '', source = ''): Row {
    this.#log.rows = [];
    this.#log.add([{ event }], source, file);
    return this.#log.rows[0] as Row;
  }
}
