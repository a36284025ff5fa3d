import { parse } from 'jsonc-parser';
import type { Lookup } from '../core/appender.ts';
import { compileRegex } from '../filters/compile-regex.ts';
import { StrSubstitutor } from '../lookups/str-substitutor.ts';
import type { RedactRule } from '../values/redact.ts';
import { isMarkup } from './parsed-file.ts';
import { type Item, parseDocument } from './xml/document.ts';
import { isNamed } from './xml/fields.ts';

interface Remains {
  properties?: Record<string, string>;
  redact?: unknown;
}

function attempt<Result>(read: () => Result): Result[] {
  try {
    return [read()];
  } catch {
    return [];
  }
}

/** The elements of one name that are well-formed in themselves, whatever surrounds them. */
function elementsIn(text: string, name: string): Item[] {
  const tag = `(?:[\\w.-]+:)?${name}`;
  const element = new RegExp(
    `<${tag}(?:\\s[^<>]*)?(?:/>|>[^<]*(?:<!\\[CDATA\\[.{0,2000}?\\]\\]>[^<]*)?</${tag}\\s*>)`,
    'gis',
  );
  return [...text.matchAll(element)].flatMap(([source]) => attempt(() => parseDocument(source)));
}

function remainsOfXml(source: string): Remains {
  const text = source.replace(/<!--.*?(-->|$)/gs, '');
  const sections = text.match(/<([\w.-]+:)?redact\b.*?(<\/([\w.-]+:)?redact\s*>|$)/gis)?.join('') ?? '';
  const attributes = elementsIn(sections.replace(/(<([\w.-]+:)?redact\s[^<>]*?)\/?>/gi, '$1/>'), 'redact');
  const rules = [...attributes.flatMap(({ items }) => items), ...elementsIn(sections, '(?:key|regex)')];
  const valueIn = ({ items }: Item, name: string): string | undefined =>
    items.find((item) => isNamed(item, name))?.text;
  const properties = elementsIn(text, 'property').map((each) => [
    valueIn(each, 'name'),
    valueIn(each, 'value') ?? each.text,
  ]);
  return {
    properties: Object.fromEntries(properties),
    redact: rules.map((rule) => (isNamed(rule, 'Regex') ? { regex: rule.text } : rule.text)),
  };
}

/** The rules of redaction that can still be read in a file that was refused, even for its syntax. */
export function salvageRedaction(text: string, lookups?: Record<string, Lookup>): RedactRule[] {
  const [remains] = attempt<Remains | undefined>(() => (isMarkup(text) ? remainsOfXml(text) : parse(text)));
  const substitutor = new StrSubstitutor({ properties: remains?.properties, lookups });
  return ([remains?.redact ?? []].flat() as (string | { regex: string })[]).flatMap((rule) =>
    attempt(() =>
      typeof rule === 'string' ? substitutor.replace(rule) : compileRegex(substitutor.replace(rule.regex)),
    ),
  );
}
