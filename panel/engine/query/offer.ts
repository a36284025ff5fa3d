import type { EventLog } from '../table/event-log.ts';
import { type Span, textMatcher } from './matcher.ts';
import type { Clause, Query } from './query.ts';
import { unquote } from './tokens.ts';
import { fieldTerm, propertyTerm, textTerm } from './write-term.ts';

/** An offer is worked out while the list is drawn, so it looks at the latest rows only. */
const MAX_ROWS = 100_000;

/** A term that would find something, and the part of the search that it replaces. */
export interface Offer {
  term: string;
  span: Span;
}

/** The term for a text that is on screen but is not searched as text: a field's value, a file's name or a mapped frame. */
function termFor(text: string, log: EventLog, mappedPlaces: ReadonlyMap<string, string>): string | undefined {
  const isWanted = textMatcher(text).test;
  for (const [original, inScript] of mappedPlaces) if (isWanted(original)) return textTerm(inScript);
  for (const { path, values } of log.fields.known.values())
    for (const value of values.keys()) if (isWanted(`${value}`)) return fieldTerm(path, `${value}`);
  for (const { file, run } of log.origins.values()) {
    if (isWanted(file)) return propertyTerm('file', file);
    if (run === text) return propertyTerm('run', run);
  }
  return undefined;
}

function isInLatest(log: EventLog, test: (text: string) => boolean): boolean {
  for (let position = Math.max(0, log.length - MAX_ROWS); position < log.length; position++)
    if (test(log.read(position).text)) return true;
  return false;
}

/** What to search for instead, when `culprit` is the part of the query that no row passes. */
export function offerFor(
  query: Query,
  { term, span }: Clause,
  log: EventLog,
  mappedPlaces: ReadonlyMap<string, string>,
): Offer | undefined {
  // A pasted message may hold what the search takes for operators.
  const whole = query.text.trim();
  const isInText = textMatcher(whole).test;
  if (query.clauses.length > 1 && isInLatest(log, isInText))
    return { term: textTerm(whole), span: [0, query.text.length] };
  if (!term || term.kind === 'regex') return undefined;
  const better = termFor(term.kind === 'text' ? unquote(term.text) : query.text.slice(...span), log, mappedPlaces);
  return better === undefined || query.text.includes(better) ? undefined : { term: better, span };
}
