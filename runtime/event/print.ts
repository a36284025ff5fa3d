import { print, type Recipient, recipientOf } from '../host/console.ts';
import type { CallEvent } from './call-event.ts';
import { ERROR, INFO, WARN } from './level.ts';
import type { LogEvent } from './log-event.ts';
import { formatMessage } from './message.ts';

/** What printing needs of a layout. */
interface Format {
  format(event: LogEvent): string;
  formatStyled?(event: LogEvent): string[] | undefined;
}

/** Unicode's stand-in for an object within text. */
const OBJECT = '\ufffc';

/** The console reads a specifier only in its first argument, so text that looks like one starts the second. */
function literal(text: string): string[] {
  const at = text.search(/%[%.a-z]/i);
  if (at < 0) return [text];
  const space = text.lastIndexOf(' ', at);
  return [text.slice(0, Math.max(0, space)), text.slice(space + 1)];
}

/** The arguments of a console call with the logged objects, which can be inspected there. */
function inspectable(event: LogEvent, recipient: Recipient): unknown[] {
  const head = `${event.level} ${event.logger || 'root'} - `;
  const call = (event as Partial<CallEvent>).shown ?? {
    template: event.message,
    values: [],
    error: event.error,
  };
  const objects: unknown[] = [];
  const text = formatMessage(call.template.replaceAll(OBJECT, ''), call.values, (value) => {
    const type = typeof value;
    if (type === 'string' || type === 'number' || type === 'boolean') return `${value}`.replaceAll(OBJECT, '');
    objects.push(value);
    return OBJECT;
  });
  const error = call.error ? [call.error] : [];
  // A tool that has wrapped the console makes a line of the arguments, so the first is the whole message.
  if (recipient !== 'console')
    return [...literal(head + event.message), ...(recipient === 'text' ? [] : objects), ...error];
  const [first = '', ...texts] = (head + text).split(OBJECT);
  const rest = texts.flatMap((after, index) => [objects[index], ...(after.trim() ? [after.trim()] : [])]);
  return [...literal(objects.length ? first.trimEnd() : first), ...rest, ...error];
}

function laidOut(event: LogEvent, layout: Format, recipient: Recipient): string[] {
  const styled = recipient !== 'text' && layout.formatStyled?.(event);
  return styled && styled.length > 1 ? styled : literal(layout.format(event).replace(/\n$/, ''));
}

let hasHinted = false;

/** Prints an event with the console method of its level, unless the console has shown it already. */
export function printEvent(event: LogEvent, layout?: Format): void {
  if ((event as Partial<CallEvent>).printed) return;
  const { intLevel } = event;
  const method = intLevel <= ERROR ? 'error' : intLevel <= WARN ? 'warn' : intLevel <= INFO ? 'info' : 'debug';
  if (method === 'debug' && !hasHinted && /Chrome\//.test(globalThis.navigator?.userAgent)) {
    hasHinted = true;
    print('info', ['Logpane: Chrome shows DEBUG and TRACE lines only with "Verbose" ticked in the Console\'s levels']);
  }
  const recipient = recipientOf(method);
  print(method, layout ? laidOut(event, layout, recipient) : inspectable(event, recipient));
}
