import { cachedOnceSeen } from '../values/cache.ts';
import { isPlain, MAX_ITEMS } from '../values/copy.ts';
import { type Joints, jointsOf } from '../values/joints.ts';
import type { Redactor } from '../values/redact.ts';
import { screenOf } from '../values/screen.ts';
import type { Snapshot } from '../values/snapshot.ts';
import { Walk } from '../values/walk.ts';
import type { Call } from './call.ts';
import { type Content, compose, copyCall, errorWithin, hasSecret } from './content.ts';
import { partsOf } from './message.ts';

const MAX_TEMPLATE = 500;

/** The start of a secret, or a placeholder whose value could complete the word that starts one. */
const LEADS_TO_SECRET = /[:=%]|Bearer|eyJ|\w\{}|}[\w{]/;

/** What comes before each value of a call, and after the last. */
interface Plan {
  readonly joints: readonly Joints[];
  readonly leadsToSecret: boolean;
  /** Whether the template has no placeholder, and so may be a key. */
  readonly isBare: boolean;
}

/** Null where the template's other placeholders, or its spaces, depend on the values. */
function planOf(template: string, count: number): Plan | null {
  const parts = [...partsOf(template)];
  const isOdd = parts.length === 1 ? /[%{]/.test(template) : count >= parts.length && !parts.some(Boolean);
  if (isOdd || count < parts.length - 1 || (!template && count > 1)) return null;
  // Each value that is left over follows a space.
  while (parts.length <= count) parts.push(`${parts.pop()}${template && ' '}`, '');
  return {
    joints: parts.map((part, index) => jointsOf(part, index ? (index < count ? ',' : ']') : ',"args":[', false)),
    isBare: !template.includes('{}'),
    leadsToSecret: LEADS_TO_SECRET.test(template),
  };
}

/** A template's plans, by the number of values. */
const plansOf = /* @__PURE__ */ cachedOnceSeen((): (Plan | null)[] => []);

/** Gives what `copyCall` does. For the usual call it also writes the JSON, and visits each value once. */
export function writeCall(call: Call, redactor: Redactor | undefined): Content {
  const { template, values } = call;
  const count = values.length;
  if (call.error || template.length > MAX_TEMPLATE || count > MAX_ITEMS) return copyCall(call, redactor);
  if (!count && screenOf(redactor).isUsual(template))
    return { message: template, args: values as [], error: undefined, shown: call, escaped: template, json: '' };
  if (!count || (!redactor && values.every(isPlain))) return copyCall(call, redactor);
  const plans = plansOf(template);
  if (plans && plans[count] === undefined) plans[count] = planOf(template, count);
  const plan = plans?.[count];
  if (!plan) return copyCall(call, redactor);

  const walk = new Walk(redactor);
  const args = values.slice() as Snapshot[];
  let shown = call;
  for (let index = 0; index < count; index++) {
    const before = walk.omissions;
    const copy = walk.write(plan.joints[index] as Joints, values[index]);
    args[index] = copy;
    if (walk.omissions > before)
      shown = { ...call, values: shown.values.map((each, at) => (at === index ? copy : each)) };
  }
  walk.join(plan.joints[count] as Joints);
  const { rendered: message, escaped, json } = walk;
  const error = walk.isUsual ? undefined : errorWithin(args, call.hasFields);
  const isClear =
    !redactor ||
    (walk.isUsual &&
      !plan.leadsToSecret &&
      !(plan.isBare && redactor.isSuspect(template)) &&
      !redactor.widePatterns.length);
  if (error || (!isClear && hasSecret(template, args, message, redactor))) return compose(shown, args, error, redactor);
  return { message, args, error, shown, escaped, json };
}
