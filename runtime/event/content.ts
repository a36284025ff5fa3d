import { Copier, MAX_ITEMS, MAX_STRING } from '../values/copy.ts';
import { isObject } from '../values/kind.ts';
import type { Redactor } from '../values/redact.ts';
import { isErrorSnapshot, render } from '../values/render.ts';
import type { ErrorSnapshot, Fields, Snapshot } from '../values/snapshot.ts';
import type { Call } from './call.ts';
import { formatMessage } from './message.ts';
import { hasSecret, withoutSecrets } from './secrets.ts';

/** The redacted copy of a call. Its texts are written when first needed, and then shared by the appenders. */
export interface Content {
  /** With `args` filled in, it gives the message. Absent where the message had to be masked as a whole. */
  readonly template: string | undefined;
  readonly args: readonly Snapshot[];
  readonly error: ErrorSnapshot | undefined;
  message: string | undefined;
  /** The message as it stands within a JSON string. */
  escaped: string | undefined;
  /** `args` as JSON. */
  json: string | undefined;
}

/** Gives every content one shape. */
export const createContent = (
  template: string | undefined,
  args: readonly Snapshot[],
  error?: ErrorSnapshot,
  message?: string,
): Content => ({ template, args, error, message, escaped: undefined, json: undefined });

export function messageOf(content: Content): string {
  content.message ??= formatMessage(content.template as string, content.args, render);
  return content.message;
}

/** The content of a call whose values are copied, less the arguments that its message has to hide. */
export function compose(
  template: string,
  args: readonly Snapshot[],
  error: Content['error'],
  redactor?: Redactor,
): Content {
  if (!redactor || !hasSecret(template, args, redactor)) return createContent(template, args, error);
  const kept = withoutSecrets(template, args, redactor);
  return createContent(undefined, kept, error, redactor.mask(formatMessage(template, kept, render)));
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

/** The content of any call. It leaves in `call` a copy in the place of each value that the console must not see or read. */
export function copyCall(call: Call, redactor: Redactor | undefined): Content {
  const { values, error } = call;
  if (call.template.length > MAX_STRING) call.template = new Copier(redactor).text(call.template);
  const copier = new Copier(redactor);
  const errorCopy = error ? copier.copy(error) : undefined;
  if (copier.omissions) call.error = errorCopy;
  const args: Snapshot[] = [];
  for (let index = 0; index < values.length && index < MAX_ITEMS; index++) {
    const before = copier.omissions;
    args.push(copier.copy(values[index]));
    if (copier.omissions > before) values[index] = args[index];
  }
  if (values.length > MAX_ITEMS) {
    args.push(`[cut: ${values.length - MAX_ITEMS} more arguments]`);
    call.values = args;
  }
  const found = isErrorSnapshot(errorCopy) ? errorCopy : errorWithin(args, call.hasFields);
  return compose(call.template, args, found, redactor);
}

/** How calls with objects are copied. Once JSON lines are wanted, `line.ts` puts in a way that also writes their texts. */
export const copying: { copyCall: typeof copyCall } = { copyCall };
