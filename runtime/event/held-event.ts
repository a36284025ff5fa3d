import type { Redactor } from '../values/redact.ts';
import { redactCopy } from '../values/redact-copy.ts';
import type { CallEvent } from './call-event.ts';
import type { LogEvent } from './log-event.ts';
import { redactedEvent } from './secrets.ts';

/** Gives an event, redacted by rules that came after its call. */
export type HeldEvent = (redactor: Redactor | undefined) => LogEvent;

/** Copies an event now, to be redacted later. `printed` says whether the console is showing it meanwhile. */
export function hold(call: CallEvent, printed: boolean): HeldEvent {
  const event = { ...call.seal(), printed: printed || call.printed };
  const { map } = call;
  return (redactor) => {
    const redact = <Copy>(copy: Copy): Copy => (redactor ? redactCopy(copy, redactor) : copy);
    const data = redact(event.data);
    const text = data && map ? map.formatCopy(data) : (event.template ?? event.message);
    const { context, contextStack, structured } = event;
    return redactedEvent(
      { ...event, data, context: redact(context), contextStack: redact(contextStack), structured: redact(structured) },
      text,
      event.args.map(redact),
      redact(event.error),
      redactor,
    ).seal();
  };
}
