import { type Call, copyCall, errorWithin, eventOfCopies } from '../event/call.ts';
import { partsOf } from '../event/message.ts';
import type { Header, PlainEvent } from '../event/plain-event.ts';
import { argsJson } from '../event/record.ts';
import { cachedOnceSeen } from '../values/cache.ts';
import { MAX_ITEMS } from '../values/copy.ts';
import type { Redactor } from '../values/redact.ts';
import { type Separators, separatorsOf } from '../values/separators.ts';
import type { Snapshot } from '../values/snapshot.ts';
import { Walk } from '../values/walk.ts';
import { rememberWalk } from './line.ts';

const MAX_TEMPLATE = 500;

/** What comes before each value of a call, and after the last. */
type Plan = readonly Separators[];

/** Null where the template's other placeholders, or its spaces, depend on the values. */
function planOf(template: string, count: number): Plan | null {
  const parts = [...partsOf(template)];
  const dependsOnValues = parts.length === 1 ? /[%{]/.test(template) : count >= parts.length && !parts.some(Boolean);
  if (dependsOnValues || count < parts.length - 1 || (!template && count > 1)) return null;
  // Each value that is left over follows a space.
  while (parts.length <= count) parts.push(`${parts.pop()}${template && ' '}`, '');
  return parts.map((part, index) => separatorsOf(part, index ? (index < count ? ',' : ']') : '[', false));
}

/** A template's plans, by the number of values. */
const plansOf = /* @__PURE__ */ cachedOnceSeen((): (Plan | null)[] => []);

/**
 * Does what `copyCall` does, and writes the message and the JSON in the same visit of each value. The JSON layout asks
 * for it. A call that it cannot plan goes to `copyCall`.
 */
export function walkCall(call: Call, header: Header, redactor: Redactor | undefined): PlainEvent {
  const { template, values } = call;
  const count = values.length;
  if (call.error || template.length > MAX_TEMPLATE || !count || count > MAX_ITEMS)
    return copyCall(call, header, redactor);
  const plans = plansOf(template);
  if (plans && plans[count] === undefined) plans[count] = planOf(template, count);
  const plan = plans?.[count];
  if (!plan) return copyCall(call, header, redactor);

  const walk = new Walk(redactor);
  const args = values.slice() as Snapshot[];
  for (let index = 0; index < count; index++) {
    const before = walk.omissions;
    args[index] = walk.write(plan[index] as Separators, values[index]);
    if (walk.omissions > before) values[index] = args[index];
  }
  walk.join(plan[count] as Separators);
  const error = walk.isUsual ? undefined : errorWithin(args, call.hasFields);
  // To take the error out may have changed the copies since their texts were written.
  if (error) return eventOfCopies(call, header, args, error, redactor);
  const event = eventOfCopies(call, header, args, undefined, redactor, walk.rendered);
  if (event.args === args) rememberWalk({ template, args, escaped: walk.escaped, json: argsJson(args, walk.json) });
  return event;
}
