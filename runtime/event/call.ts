import { report } from '../host/status-logger.ts';
import { Copier, MAX_ITEMS, MAX_STRING } from '../values/copy.ts';
import { describeThrown, isError, isObject, KIND, peek } from '../values/kind.ts';
import type { Redactor } from '../values/redact.ts';
import { isErrorSnapshot } from '../values/render.ts';
import type { ErrorSnapshot, Fields, Snapshot } from '../values/snapshot.ts';
import { unwrap } from '../values/unwrap.ts';
import { countSpecifiers, type Lazy, type Message, partsOf } from './message.ts';
import type { Header, PlainEvent } from './plain-event.ts';
import { redactedEvent } from './secrets.ts';

/** What a call was given, once its lazy parts are computed and its error is set apart. */
export interface Call {
  template: string;
  values: unknown[];
  error?: unknown;
  /** Set where the last value stood before the message, as in `log.error({ err }, 'failed')`. */
  hasFields?: boolean;
}

/** Runs a lazy part of a call. If it throws, the event says so. */
export function compute(producer: () => unknown, logger: string): unknown {
  try {
    return producer();
  } catch (thrown) {
    report(`A lazy message or argument of the logger "${logger}" threw`, thrown);
    return `[threw: ${describeThrown(thrown)}]`;
  }
}

/** The first Error that no `{}` takes. It leaves `values`, unless a specifier shows it. */
function takeError(template: string, values: unknown[]): unknown {
  const head = template.slice(0, MAX_STRING);
  const at = values.findIndex((value, index) => isError(unwrap(value)) && index >= partsOf(head).length - 1);
  return at < countSpecifiers(head) ? values[at] : values.splice(at, 1)[0];
}

/** Changes `values`, which is the call's own list. */
export function resolveCall(source: unknown, values: unknown[], logger: string): Call {
  let hasError = false;
  for (let index = 0; index < values.length; index++) {
    if (!isObject(values[index])) continue;
    let value = unwrap(values[index]);
    if (peek(value, KIND) === 'lazy') value = values[index] = compute((value as Lazy).compute, logger);
    hasError ||= isError(value);
  }
  let template = source;
  let hasFields = false;
  if (typeof source !== 'string') {
    const raw = unwrap(source);
    if (isError(raw)) return { template: describeThrown(raw), values, error: raw };
    const isMessage = typeof peek(raw, 'getFormattedMessage') === 'function';
    template = isMessage ? compute(() => (raw as Message).getFormattedMessage(), logger) : source;
    hasFields = !isMessage && typeof values[0] === 'string' && peek(raw, 'constructor') === Object;
    if (hasFields) values.push(source);
    else if (typeof template !== 'string') values.unshift(template);
    if (typeof template !== 'string') template = hasFields ? values.shift() : '';
  }
  return {
    template: template as string,
    values,
    error: hasError ? takeError(template as string, values) : undefined,
    hasFields,
  };
}

/** An Error under `err` or `error`. Fields that stood before the message give it up, as they do in pino. */
export function errorWithin(args: Snapshot[], hasFields?: boolean): ErrorSnapshot | undefined {
  for (const arg of args) {
    if (!isObject(arg)) continue;
    const key = arg.err ? 'err' : 'error';
    const error = (arg as Fields)[key];
    if (!isErrorSnapshot(error)) continue;
    if (hasFields && arg === args.at(-1)) {
      delete (arg as Fields)[key];
      if (!Object.keys(arg).length) args.pop();
    }
    return error;
  }
  return undefined;
}

/** The event of a call whose values are copied. If the message had to be masked, it is all that the console gets. */
export function eventOfCopies(
  call: Call,
  header: Header,
  args: Snapshot[],
  error: ErrorSnapshot | undefined,
  redactor: Redactor | undefined,
  written?: string,
): PlainEvent {
  const event = redactedEvent(header, call.template, args, error, redactor, written);
  if (event.args !== args) {
    call.template = event.message;
    call.values = [];
  }
  return event;
}

/**
 * Copies and redacts a call. The console later prints `call`, so a value there that holds a secret, or that must not
 * be read again, is replaced by its copy.
 */
export function copyCall(call: Call, header: Header, redactor: Redactor | undefined): PlainEvent {
  const { values } = call;
  if (call.template.length > MAX_STRING) call.template = new Copier(redactor).text(call.template);
  const copier = new Copier(redactor);
  const errorCopy = call.error ? copier.copy(call.error) : undefined;
  if (copier.omissions) call.error = errorCopy;
  if (values.length > MAX_ITEMS) values.push(`[cut: ${values.splice(MAX_ITEMS).length} more arguments]`);
  const args = values.map((value, index) => {
    const before = copier.omissions;
    const copy = copier.copy(value);
    if (copier.omissions > before) values[index] = copy;
    return copy;
  });
  const error = isErrorSnapshot(errorCopy) ? errorCopy : errorWithin(args, call.hasFields);
  return eventOfCopies(call, header, args, error, redactor);
}

/** One copy of the package may use the layout of another, so this signature stays as it is. */
export type CopyCall = typeof copyCall;
