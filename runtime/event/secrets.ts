// Each argument is masked by itself as it is copied. These find a secret that spans the template and an argument.
import { cached } from '../values/cache.ts';
import { isObject } from '../values/kind.ts';
import { HINT, REDACTED, type Redactor } from '../values/redact.ts';
import { isErrorSnapshot, render } from '../values/render.ts';
import { isHarmless } from '../values/secret-names.ts';
import type { ErrorSnapshot, Snapshot } from '../values/snapshot.ts';
import { formatMessage, toMessage } from './message.ts';
import { type Header, PlainEvent } from './plain-event.ts';

/** A template that a value could turn into a secret: a lone word such as `token`, or a placeholder that touches a word. */
const LEAD = /^[\w-]+$|[\w-]\{|\{(?!})|}[\w{-]/;
const hasLead = /* @__PURE__ */ cached((template) => HINT.test(template) || LEAD.test(template));

const hasHint = (arg: unknown): boolean => typeof arg === 'string' && HINT.test(arg);

/** False where the message can have no secret, which is quick to tell for nearly every call. */
export const mayHaveSecret = (template: string, args: readonly unknown[], redactor: Redactor | undefined): boolean =>
  !!redactor &&
  (redactor.widePatterns.length > 0 || (args.length ? hasLead(template) || args.some(hasHint) : HINT.test(template)));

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
function hasSecret(template: string, args: readonly Snapshot[], redactor: Redactor): boolean {
  if (!mayHaveSecret(template, args, redactor)) return false;
  if (isKey(template, redactor) && !isHarmless(template, args[0])) return true;
  const searched = isFailure(template) && isReason(args[0]) ? template.replace(':', '') : template;
  // An object's own keys have been checked, so the search for keys leaves its text out.
  const outlined = formatMessage(searched, args, outline);
  if (redactor.mask(outlined) !== outlined) return true;
  if (!redactor.widePatterns.length || !args.some(isObject)) return false;
  const text = toMessage(template, args);
  return redactor.widePatterns.some((pattern) => text.search(pattern) >= 0);
}

/** Stands in for an argument, to see whether masking would hide any value in its place. */
const probe = (index: number): string => `xxxxxxxx${index}x`;

/**
 * The event of a copied call. Where its message has a secret, the arguments that are a part of it are hidden too.
 * `written` is the unmasked message, if the copy has written it.
 */
export function redactedEvent(
  header: Header,
  template: string,
  given: readonly Snapshot[],
  error: ErrorSnapshot | undefined,
  redactor: Redactor | undefined,
  written?: string,
): PlainEvent {
  if (!redactor || !hasSecret(template, given, redactor))
    return new PlainEvent(header, header, header.time, template, given, written, error);
  const probes = given.map((_, index) => probe(index));
  const probed = redactor.mask(toMessage(isKey(template, redactor) ? `${template}:` : template, probes));
  const masked = redactor.mask(toMessage(template, given));
  const args = given.map((arg, index) =>
    isErrorSnapshot(arg) || isHarmless('', arg) || (probed.includes(probe(index)) && masked.includes(render(arg)))
      ? arg
      : REDACTED,
  );
  const message = redactor.mask(toMessage(template, args));
  // A template that gives the masked message shows no more than the message does.
  const kept = [template, redactor.mask(template)].find((each) => toMessage(each, args) === message);
  return new PlainEvent(header, header, header.time, kept, args, message, error);
}
