import { isPlain, MAX_ITEMS, MAX_STRING } from '../values/copy.ts';
import type { Redactor } from '../values/redact.ts';
import type { Snapshot } from '../values/snapshot.ts';
import { type Content, createContent } from './content.ts';
import { formatMessage, partsOf } from './message.ts';
import { hasHint, hasSecret, mayLeadToSecret } from './secrets.ts';

/** What `formatMessage` gives. For one value to each `{}`, a loop of its own saves a tenth of a call. */
function fillIn(template: string, args: readonly Snapshot[]): string {
  const parts = partsOf(template);
  if (parts.length !== args.length + 1) return formatMessage(template, args, String);
  let message = parts[0] as string;
  for (let index = 0; index < args.length; index++) {
    const arg = args[index];
    const part = parts[index + 1];
    message += typeof arg === 'string' ? arg : `${arg}`;
    if (part !== '') message += part;
  }
  return message;
}

/** The content of the usual call: its values are their own copies, and it has no secret. Nothing for any other call. */
export function plainContent(template: string, values: readonly unknown[], redactor?: Redactor): Content | undefined {
  const count = values.length;
  if (template.length > MAX_STRING || count > MAX_ITEMS) return undefined;
  for (let index = 0; index < count; index++) {
    const value = values[index];
    if (!isPlain(value) || (redactor && hasHint(value, redactor))) return undefined;
  }
  const args = values as Snapshot[];
  if (redactor && mayLeadToSecret(template, count, redactor) && hasSecret(template, args, redactor)) return undefined;
  return createContent(template, args, undefined, count ? fillIn(template, args) : template);
}
