import { formatMessage } from '../../../runtime/event/message.ts';
import type { Entry } from '../../../runtime/export/write-blob.ts';
import { fromRecord } from '../../../runtime/format/from-record.ts';
import { unpack } from '../../../runtime/format/unpack.ts';
import { MAX_ITEMS } from '../../../runtime/values/copy.ts';
import { render, stringify } from '../../../runtime/values/render.ts';
import type { Snapshot } from '../../../runtime/values/snapshot.ts';
import { MAX_LINE, parseJson } from '../parse-line.ts';

/** The events of a pack from a page. Throws, with the reason, at the first that is damaged or not safe to show. */
export function* parsePack(text: string): Generator<Entry & { line: string }> {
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
  for (const record of unpack(parseJson(text) as unknown[], format))
    yield { event: fromRecord(record), line: spend(stringify(record)) };
}
