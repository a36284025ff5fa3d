import type { LogEvent } from '../../../runtime/event/log-event.ts';
import { formatMessage } from '../../../runtime/event/message.ts';
import { fromRecord } from '../../../runtime/format/from-record.ts';
import { unpack } from '../../../runtime/format/unpack.ts';
import { MAX_ITEMS } from '../../../runtime/values/copy.ts';
import { render, stringify } from '../../../runtime/values/render.ts';
import type { Snapshot } from '../../../runtime/values/snapshot.ts';
import { MAX_LINE, parseJson } from '../parse-line.ts';

/** The events of a pack from a page. Throws, with the reason, at the first that is damaged or not safe to show. */
export function* parsePack(text: string): Generator<{ event: LogEvent }> {
  // A short pack can name a long site or value any number of times.
  let room = MAX_LINE;
  function spend(piece: string): string {
    room -= piece.length;
    if (room < 0) throw new Error(`it unpacks to more than ${MAX_LINE.toLocaleString('en')} characters`);
    return piece;
  }
  function format(template: string, args: readonly Snapshot[]): string {
    if (typeof template !== 'string' || !Array.isArray(args) || args.length > MAX_ITEMS + 1)
      throw new Error('it is not a template with its arguments');
    return formatMessage(spend(template), args, (arg) => spend(render(arg)));
  }
  // The events of one site share its objects, so each is measured once.
  const written = new Map<object, string>();
  function spendOn(value: object | undefined): void {
    if (!value) return;
    if (!written.has(value)) written.set(value, stringify(value));
    spend(written.get(value) as string);
  }
  for (const record of unpack(parseJson(text) as unknown[], format)) {
    const event = fromRecord(record);
    room -= event.level.length + event.logger.length + event.run.length + event.thread.length;
    spendOn(event.error);
    spendOn(event.context);
    spendOn(event.data);
    // These are made anew for each event.
    const { marker, contextStack, location, structured } = event;
    if (marker || contextStack || location || structured)
      spend(stringify([marker, contextStack, location, structured]));
    yield { event };
  }
}
