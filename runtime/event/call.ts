import { report } from '../host/status-logger.ts';
import { MAX_STRING } from '../values/copy.ts';
import { describeThrown, isError, isObject, KIND, peek } from '../values/kind.ts';
import { unwrap } from '../values/unwrap.ts';
import { countSpecifiers, type Lazy, type Message, partsOf } from './message.ts';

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
