import { cachedOnceSeen } from '../values/cache.ts';
import { MAX_ITEMS } from '../values/copy.ts';
import { type Joints, jointsOf } from '../values/joints.ts';
import type { Redactor } from '../values/redact.ts';
import type { Snapshot } from '../values/snapshot.ts';
import { Walk } from '../values/walk.ts';
import type { Call } from './call.ts';
import { type Content, compose, copyCall, createContent, errorWithin } from './content.ts';
import { partsOf } from './message.ts';
import { hasSecret, mayLeadToSecret } from './secrets.ts';

const MAX_TEMPLATE = 500;

/** What comes before each value of a call, and after the last. */
type Plan = readonly Joints[];

/** Null where the template's other placeholders, or its spaces, depend on the values. */
function planOf(template: string, count: number): Plan | null {
  const parts = [...partsOf(template)];
  const isOdd = parts.length === 1 ? /[%{]/.test(template) : count >= parts.length && !parts.some(Boolean);
  if (isOdd || count < parts.length - 1 || (!template && count > 1)) return null;
  // Each value that is left over follows a space.
  while (parts.length <= count) parts.push(`${parts.pop()}${template && ' '}`, '');
  return parts.map((part, index) => jointsOf(part, index ? (index < count ? ',' : ']') : '[', false));
}

/** A template's plans, by the number of values. */
const plansOf = /* @__PURE__ */ cachedOnceSeen((): (Plan | null)[] => []);

/** Does what `copyCall` does. For the usual call it also writes the message and the JSON, and visits each value once. */
export function walkCall(call: Call, redactor: Redactor | undefined): Content {
  const { template, values } = call;
  const count = values.length;
  if (call.error || template.length > MAX_TEMPLATE || !count || count > MAX_ITEMS) return copyCall(call, redactor);
  const plans = plansOf(template);
  if (plans && plans[count] === undefined) plans[count] = planOf(template, count);
  const plan = plans?.[count];
  if (!plan) return copyCall(call, redactor);

  const walk = new Walk(redactor);
  const args = values.slice() as Snapshot[];
  for (let index = 0; index < count; index++) {
    const before = walk.omissions;
    args[index] = walk.write(plan[index] as Joints, values[index]);
    if (walk.omissions > before) values[index] = args[index];
  }
  walk.join(plan[count] as Joints);
  const error = walk.isUsual ? undefined : errorWithin(args, call.hasFields);
  const isClear = !redactor || (walk.isUsual && !mayLeadToSecret(template, count, redactor));
  if (error || (!isClear && hasSecret(template, args, redactor))) return compose(template, args, error, redactor);
  const content = createContent(template, args, undefined, walk.rendered);
  content.escaped = walk.escaped;
  content.json = walk.json;
  return content;
}
