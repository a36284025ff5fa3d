import type { Logger } from '../core/logger.ts';
import { report } from '../host/status-logger.ts';
import { isError, isObject } from '../values/kind.ts';
import { type CaptureOptions, capture, nameUnder, type Undo } from './capture.ts';
import { type Fields, listenTo, type Pino, type Settings } from './pino-hooks.ts';
import { logPrintf } from './printf.ts';

export type { Pino };

const LEVELS = ['TRACE', 'TRACE', 'DEBUG', 'INFO', 'WARN', 'ERROR', 'FATAL'];

const levelOf = (source: Pino, method: string): string =>
  LEVELS[Math.floor((source.levels.values[method] as number) / 10)] ?? 'FATAL';

/** Before `bindings()` was a method in pino's browser build, a child kept its bindings under that name. */
const nameOf = (source: Pino): unknown =>
  (typeof source.bindings === 'function' ? source.bindings() : (source.bindings as Fields | undefined))?.name;

/** An Error, also where a serializer or `redact` has made fields of it. */
function asError(value: unknown): Error | undefined {
  if (isError(value)) return value;
  if (!isObject(value) || typeof value.stack !== 'string' || typeof value.type !== 'string') return undefined;
  const { type, msg, message = msg, ...rest } = value;
  return Object.assign(new Error(`${message}`), rest, { name: type });
}

/** As pino does, but on a copy. */
function serialized(source: Pino, fields: Fields): Fields {
  const { _serialize: keys, serializers } = source as Pino & {
    _serialize?: string[] | false;
    serializers: Record<string, (value: unknown) => unknown>;
  };
  const copy = { ...fields };
  for (const key of keys || []) if (key in copy && serializers[key]) copy[key] = serializers[key](copy[key]);
  return copy;
}

/** pino's `redact` would empty an Error, since it copies only what is enumerable. */
function redacted({ redactFn }: Settings, fields: Fields): Fields {
  if (!redactFn) return fields;
  const { err } = fields;
  if (isError(err)) {
    const { name: type, message, stack, cause } = err;
    fields = { ...fields, err: redacted({ redactFn }, { ...err, type, message, stack, ...(!!cause && { cause }) }) };
  }
  const { restore: _restore, ...kept } = redactFn(fields);
  return kept;
}

/** `args` are the bindings and the call's fields or Error, and then the message and its values. */
function write(logger: Logger, level: string, source: Pino, settings: Settings, args: unknown[]): void {
  const { messageKey = 'msg', formatters } = settings;
  let given: Fields = { level: source.levels.values[level.toLowerCase()], time: Date.now() };
  while (isObject(args[0]) && !Array.isArray(args[0])) {
    const head = args.shift() as Fields;
    given = { ...given, ...(isError(head) ? { err: head } : serialized(source, head)) };
  }
  if (args.length) given[messageKey] = args.shift();
  const formatted = formatters?.log?.(given) ?? given;
  const { err, [messageKey]: message, level: _level, time: _time, ...rest } = redacted(settings, formatted);
  const error = asError(err);
  if (err !== undefined && !error) rest.err = err;
  if (rest.name === nameOf(source)) delete rest.name;
  // Where `redact` hides the message, its values go with it.
  const values = (Object.is(message, formatted[messageKey]) ? args : []).map((value) =>
    isError(value)
      ? asError(redacted(settings, { err: value }).err)
      : isObject(value) && value.constructor === Object
        ? redacted(settings, serialized(source, value))
        : value,
  );
  const line = values.length ? [message, ...values] : ['%s', message ?? error?.message ?? ''];
  logPrintf(Object.keys(rest).length ? logger.with(rest) : logger, level, error ? [...line, error] : line);
}

/**
 * Logs the lines of a browser's pino logger, and of the children made from now on. A child's `name` is the logger, and
 * other fields are the context. pino's serializers and `redact` apply, and its `write` and `transmit` go on as before.
 * Returns a function that undoes this.
 */
export function capturePino(logger: Pino, options: CaptureOptions = {}): Undo {
  return capture(
    'capturePino',
    '',
    options,
    (context, parent) => {
      function loggerOf(source: Pino): Logger {
        const name = nameOf(source);
        return context.getLogger(typeof name === 'string' ? nameUnder(parent, name) : parent || 'pino');
      }
      return listenTo(logger, (settings) => ({
        wants: (source, method) => loggerOf(source).isEnabled(levelOf(source, method)),
        hear(source, method, args) {
          try {
            const [target, level] = [loggerOf(source), levelOf(source, method)];
            if (target.isEnabled(level)) write(target, level, source, settings, [...args]);
          } catch (thrown) {
            report('A line of pino could not be logged', thrown);
          }
        },
      }));
    },
    logger,
  );
}
