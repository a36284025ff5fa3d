// Each argument is masked by itself as it is copied. These find a secret that spans the template and an argument.
import { cached } from '../values/cache.ts';
import { isObject } from '../values/kind.ts';
import { HINT, REDACTED, type Redactor } from '../values/redact.ts';
import { isErrorSnapshot, render } from '../values/render.ts';
import { isHarmless } from '../values/secret-names.ts';
import type { Snapshot } from '../values/snapshot.ts';
import { formatMessage } from './message.ts';

/** The start of a secret, a lone word that may be its key, or a placeholder whose value could complete such a start. */
const LEAD = /^[\w-]+$|[\w-]\{|\{(?!})|}[\w{-]/;
const hasLead = /* @__PURE__ */ cached((template) => HINT.test(template) || LEAD.test(template));

export const hasHint = (arg: unknown, redactor: Redactor): boolean =>
  typeof arg === 'string' && redactor.hint.test(arg);

/** False where the message can have no secret, given that `hasHint` holds for no argument. */
export const mayLeadToSecret = (template: string, count: number, redactor: Redactor): boolean =>
  redactor.widePatterns.length > 0 || (count ? hasLead(template) : redactor.hint.test(template));

/** Whether the message is only the key of a secret, as in `log.info('token', token)`. */
const isKey = (template: string, redactor: Redactor): boolean => /^[\w-]+$/.test(template) && redactor.hides(template);

/** A message such as `Failed to refresh the token:`, with no value before its colon. */
const FAILURE =
  /^[^{%:=]*\b(?:failed to|could not|cannot|unable to|error)(?: (?!with|using)\w+){2,4}:(?: \{}| %s)? ?$/i;
const isFailure = /* @__PURE__ */ cached((template) => FAILURE.test(template));
const SENTENCE = /^[A-Z]?[a-z']+(?:[,:]? (?:[A-Z]?[a-z']+|\d{3}))+\.?$/;

/** Whether a value can be why something failed. An object's keys are checked by themselves, unless it only wraps a value. */
const isReason = (value: Snapshot | undefined): boolean =>
  isObject(value) ? !(Array.isArray(value) || value.$type || value.value) : SENTENCE.test(`${value}`);

const outline = (value: Snapshot): string => (isObject(value) && !isHarmless('', value) ? 'xxxxxxxx' : render(value));

/** Whether the message has a secret, as in `token={}`. */
export function hasSecret(template: string, args: readonly Snapshot[], redactor: Redactor): boolean {
  if (!mayLeadToSecret(template, args.length, redactor) && !args.some((arg) => hasHint(arg, redactor))) return false;
  if (isKey(template, redactor) && !isHarmless(template, args[0])) return true;
  const searched = isFailure(template) && isReason(args[0]) ? template.replace(':', '') : template;
  // An object's own keys have been checked, so the search for keys leaves its text out.
  const outlined = formatMessage(searched, args, outline);
  if (redactor.mask(outlined) !== outlined) return true;
  if (!redactor.widePatterns.length || !args.some(isObject)) return false;
  const text = formatMessage(template, args, render);
  return redactor.widePatterns.some((pattern) => text.search(pattern) >= 0);
}

/** Stands for any value. */
const probe = (index: number): string => `xxxxxxxx${index}x`;

/** The arguments, with each one hidden that is a part of a secret in the message. */
export function withoutSecrets(template: string, args: readonly Snapshot[], redactor: Redactor): Snapshot[] {
  const probes = args.map((_, index) => probe(index));
  const probed = redactor.mask(formatMessage(isKey(template, redactor) ? `${template}:` : template, probes, String));
  const masked = redactor.mask(formatMessage(template, args, render));
  return args.map((arg, index) =>
    isErrorSnapshot(arg) || isHarmless('', arg) || (probed.includes(probe(index)) && masked.includes(render(arg)))
      ? arg
      : REDACTED,
  );
}
