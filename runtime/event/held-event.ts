import { Copier } from '../values/copy.ts';
import type { Redactor } from '../values/redact.ts';
import type { Fields } from '../values/snapshot.ts';
import type { CallEvent } from './call-event.ts';
import type { LogEvent } from './log-event.ts';
import { redactedEvent } from './secrets.ts';

/** Gives an event, redacted by rules that came after its call. */
export type HeldEvent = (redactor: Redactor | undefined) => LogEvent;

/** Copies an event now, to be redacted later. `printed` says whether the console is showing it meanwhile. */
export function hold(call: CallEvent, printed: boolean): HeldEvent {
  const event = call.seal();
  const { map } = call;
  printed ||= !!call.printed;
  return (redactor) => {
    const redact = <Copy>(copy: Copy): Copy => copy && (new Copier(redactor, true).copy(copy) as Copy);
    const header = { ...event, printed };
    for (const key of ['context', 'contextStack', 'data', 'structured'] as const)
      header[key] = redact(event[key]) as never;
    const text = map?.formatCopy(header.data as Fields) ?? event.template ?? event.message;
    return redactedEvent(header, text, event.args.map(redact), redact(event.error), redactor).seal();
  };
}
