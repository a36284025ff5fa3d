import { isErrorSnapshot } from '../../../runtime/values/render.ts';
import type { ErrorSnapshot, Fields } from '../../../runtime/values/snapshot.ts';
import { type Draft, isRecord, type LogRecord, recordsIn } from './reader.ts';

const MAX_CAUSES = 50;

/** A line of a stack in V8, Java or .NET, or in Firefox or Safari. */
const FRAME = /^\s+at \S|^\s*[^\s@]*@\S+:\d+$/;
const TITLE = /^([\w.$]+)(?:: (.*))?$/s;
/** An error's name within a line. */
export const ERROR_NAME = /(?<![\w.$])[\w.$]{0,200}(?:Error|Exception|Throwable)(?=: |$)/;

const snapshot = (name: string, message: string, stack: string, fields?: object): ErrorSnapshot => ({
  $type: name,
  ...(fields as Fields),
  name,
  message,
  stack,
});

/** The error that a printed stack trace stands for, with its causes. Each line is in the `stack` of one of them. */
export function errorFromText(text: string, depth = 0): ErrorSnapshot {
  const cause = depth < MAX_CAUSES ? /\n(?:Caused|caused) by: /.exec(text) : null;
  const whole = text.slice(0, cause?.index).trim();
  // An error that another holds is indented by one more tab, with its frames and its causes.
  const [stack = '', ...held] = depth < MAX_CAUSES ? whole.split(/\n\t(?:Suppressed|Contains): /) : [whole];
  const errors = held.map((each) => errorFromText(each.replaceAll('\n\t', '\n'), depth + 1));
  const lines = stack.split('\n');
  const end = lines.findIndex((line) => FRAME.test(line) || /^\s+(\.\.\. \d+ |Contains: )/.test(line));
  const title = lines.slice(0, end < 0 ? undefined : end).join('\n');
  const [, name = 'Error', message = ''] = TITLE.exec(title) ?? [title, undefined, title];
  const inner = cause && { cause: errorFromText(text.slice(cause.index + cause[0].length), depth + 1) };
  return snapshot(name, message, stack, { ...(errors.length > 0 && { errors }), ...inner });
}

/** Parts the lines of an event in a text log into its message and the error whose stack trace ends them. */
function splitStack(text: string): { message: string; error?: ErrorSnapshot } {
  const lines = text.split('\n');
  if (lines.includes('Traceback (most recent call last):')) {
    // Python's frames are of another form, and stay in the message.
    const [, name, message = ''] = TITLE.exec(lines.at(-1) as string) ?? [];
    return name ? { message: text, error: snapshot(name, message, '') } : { message: text };
  }
  const frame = lines.findIndex((line, at) => at > 0 && FRAME.test(line));
  if (frame < 0) return { message: text };
  const titled = lines.findIndex((line, at) => at > 0 && at < frame && ERROR_NAME.exec(line)?.index === 0);
  const inFirst = ERROR_NAME.exec(lines[0] as string)?.index;
  const lineStart = (at: number): number => lines.slice(0, at).join('\n').length + 1;
  const start = titled > 0 ? lineStart(titled) : (inFirst ?? (frame > 1 ? lineStart(frame - 1) : undefined));
  if (start === undefined) return { message: text };
  return { message: text.slice(0, start).trimEnd(), error: errorFromText(text.slice(start)) };
}

/** Makes the stack trace at the end of an event's message its error. */
export function takeStack(event: Draft): Draft {
  return event.error || !event.message.includes('\n') ? event : Object.assign(event, splitStack(event.message));
}

const javaFrame = ({ class: type, method, file, line }: LogRecord): string =>
  `\n\tat ${type}.${method}(${file}:${line})`;

const textOf = (...values: unknown[]): string | undefined =>
  values.find((value): value is string => typeof value === 'string' && value !== '');

/** The error in a field of another tool's record, or nothing if the field is no error. */
export function errorFrom(value: unknown): ErrorSnapshot | undefined {
  if (typeof value === 'string')
    return value.split('\n').some((line) => FRAME.test(line)) ? errorFromText(value) : undefined;
  if (isErrorSnapshot(value)) return value;
  if (!isRecord(value)) return undefined;
  const { name, message, stack, stack_trace, stacktrace, extendedStackTrace, cause, suppressed, ...rest } = value;
  const { stackTrace, localizedMessage: _, commonElementCount: __, ...fields } = rest;
  const printed = textOf(stack, stack_trace, stacktrace, stackTrace, extendedStackTrace);
  if (!printed && !textOf(message) && !(textOf(name) && extendedStackTrace)) return undefined;
  const parsed = errorFromText(printed ?? '');
  const title = [textOf(name, fields.type, fields.class) ?? parsed.name, textOf(message) ?? parsed.message] as const;
  const inner = errorFrom(cause) ?? parsed.cause ?? cause;
  const frames = recordsIn(extendedStackTrace).map(javaFrame).join('');
  return snapshot(...title, printed ? parsed.stack : title.join(': ') + frames, {
    ...fields,
    ...(parsed.errors !== undefined && { errors: parsed.errors }),
    ...(inner !== undefined && { cause: inner }),
    ...(suppressed !== undefined && { errors: [suppressed].flat().map((each) => errorFrom(each) ?? each) }),
  });
}
