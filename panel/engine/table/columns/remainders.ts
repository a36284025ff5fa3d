import { deflateSync, inflateSync } from 'fflate';
import type { LogEvent } from '../../../../runtime/event/log-event.ts';
import { stringify } from '../../../../runtime/values/render.ts';
import type { Openable, Recent } from './recent.ts';

/** What the columns lack of an event. The message is there only if the row's text is more than the message. */
export type Remainder = Partial<
  Pick<
    LogEvent,
    'message' | 'args' | 'error' | 'marker' | 'context' | 'contextStack' | 'location' | 'data' | 'structured'
  >
>;

/** Most events have only arguments, or nothing. */
type Written = Remainder | LogEvent['args'] | 0;

function written(event: LogEvent): Written {
  const { message, error, marker, context, contextStack, location, data, structured } = event;
  const args = event.args.length ? event.args : undefined;
  if (!(error || marker || context || contextStack || location || data || structured)) return args ?? 0;
  return { message: error && message, args, error, marker, context, contextStack, location, data, structured };
}

/** The remainders of a block's events. They are seldom read, so they are kept as JSON, which deflates well. */
export class Remainders implements Openable {
  #packed: Uint8Array | undefined;
  #isDeflated = false;
  #list: Written[] | undefined = [];
  readonly #recent: Recent;

  constructor(recent: Recent) {
    this.#recent = recent;
  }

  get bytes(): number {
    return this.#packed?.length ?? 0;
  }

  push(event: LogEvent): void {
    this.#list?.push(written(event));
  }

  pack(deflates: boolean): void {
    const list = this.#list?.some(Boolean) ? this.#list : [];
    const json = new TextEncoder().encode(stringify(list));
    this.#isDeflated = deflates && list.length > 0;
    this.#packed = this.#isDeflated ? deflateSync(json, { level: 1, mem: 2 }).slice() : json;
    this.#list = undefined;
  }

  at(index: number): Remainder {
    if (!this.#list) {
      const packed = this.#packed as Uint8Array;
      this.#list = JSON.parse(new TextDecoder().decode(this.#isDeflated ? inflateSync(packed) : packed)) as Written[];
      this.#recent.add(this);
    }
    const found = this.#list[index];
    return Array.isArray(found) ? { args: found } : (found as Remainder | 0) || {};
  }

  close(): void {
    this.#list = undefined;
  }
}
