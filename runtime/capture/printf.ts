import type { Logger } from '../core/logger.ts';
import type { Level } from '../event/level.ts';
import { locate } from '../event/location.ts';
import type { SourceLocation } from '../event/log-event.ts';
import { report } from '../host/status-logger.ts';
import { isError } from '../values/kind.ts';
import { withoutTerminalCodes } from '../values/terminal-codes.ts';
import { unwrap } from '../values/unwrap.ts';
import { at } from './capture.ts';

/** As the console does, except that it calls no `toString` of the app's. */
function convert(specifier: string, value: unknown): unknown {
  if (!'dif'.includes(specifier) || typeof value === 'bigint') return value;
  if (typeof value !== 'string' && typeof value !== 'number') return Number.NaN;
  return specifier === 'f' ? Number.parseFloat(`${value}`) : Number.parseInt(`${value}`, 10);
}

/** Turns the arguments of a console call into those of a logging call. Values stay values, so they are redacted by key. */
function fromPrintf(args: readonly unknown[]): unknown[] {
  const [format, ...rest] = args.map((arg) => (typeof arg === 'string' ? withoutTerminalCodes(arg) : arg));
  // As a message, a function would be called.
  if (typeof format !== 'string') return isError(unwrap(format)) && !rest.length ? [format] : ['', format, ...rest];
  if (!rest.length) return [format];

  let template = '';
  let text = '';
  const values: unknown[] = [];
  function endText(): void {
    // Text that a template would read as a placeholder, a specifier or an escape goes in as a value.
    const isLiteral = !/\{[^{}\s]*\}|%[%a-zO]|\\$/.test(text);
    template += isLiteral ? text : '{}';
    if (!isLiteral) values.push(text);
    text = '';
  }

  format.split(/(%[%sdifoOjc])/).forEach((part, index) => {
    if (index % 2 === 0) text += part;
    else if (part === '%%') text += '%';
    else if (!rest.length) text += part;
    else if (part === '%c') rest.shift();
    else {
      endText();
      template += '{}';
      values.push(convert(part.slice(1), rest.shift()));
    }
  });
  endText();
  return [template, ...values, ...rest];
}

export function logFrom(
  location: SourceLocation | undefined,
  logger: Logger,
  level: Level,
  args: readonly unknown[],
): void {
  logger.log(level, ...([...at(location), ...fromPrintf(args)] as [unknown]));
}

/** Logs arguments written for the console: `%s`, `%d`, `%i`, `%f`, `%o`, `%O` and `%j` take a value, and `%c` drops one. */
export function logPrintf(logger: Logger, level: Level, args: readonly unknown[]): void {
  try {
    // A library's disabled call should cost no formatting.
    if (!logger.route.configuration.filters.length && !logger.isEnabled(level)) return;
    logFrom(
      logger.route.needsLocation ? locate(new Error(), 1, logger.route.configuration.redactor) : undefined,
      logger,
      level,
      args,
    );
  } catch (thrown) {
    report('logPrintf() takes a logger, a level and an array of arguments', thrown);
  }
}
