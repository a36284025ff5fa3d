import { nearest } from '../../../runtime/core/nearest.ts';
import type { EventLog } from '../table/event-log.ts';
import { pathTest } from './field-terms.ts';
import { pathsOf, valuesOf } from './suggest.ts';
import { BUILT_IN_KEYS, isBuiltIn } from './terms.ts';
import { isNumber, type Term, unquote } from './tokens.ts';
import { valueWord } from './write-term.ts';

const MAX_LISTED = 5;

/** What may have been meant by a term that finds nothing. */
export function adviceOn(term: Term | undefined, log: EventLog): string {
  if (term?.kind === 'text' && /^(or|and|not)$/.test(term.text))
    return `As an operator, it is written ${term.text.toUpperCase()}.`;
  if (term?.kind !== 'field' || !term.value) return '';
  const { key, operator, value } = term;
  const values = [...valuesOf(key, log)];
  if (/^logger$/i.test(key)) {
    const wanted = unquote(value).toLowerCase();
    const name = values.find((each) => each.toLowerCase().includes(wanted)) ?? nearest(wanted, values.slice(0, 500));
    return name && name !== unquote(value) ? `Did you mean logger:${valueWord(name)}?` : '';
  }
  const paths = pathsOf(log);
  if (!isBuiltIn(key) && !values.length && key !== 'message' && !paths.some(pathTest(key, value === '*'))) {
    const name = unquote(key);
    const isNear = (path: string): boolean => path.endsWith(`.${name}`) || path.startsWith(`${name}.`);
    const guess = paths.find(isNear) ?? nearest(name, [...paths.slice(0, 500), ...BUILT_IN_KEYS]);
    return `No event has a field "${name}".${guess ? ` Did you mean "${guess}"?` : ''}`;
  }
  if (/[<>]/.test(operator) && !isBuiltIn(key) && !isNumber(value) && !/^"?\d{4}-/.test(value))
    return `Only a number or an ISO date can follow ${operator}.`;
  return values.length ? `Its values include ${values.slice(0, MAX_LISTED).map(valueWord).join(', ')}.` : '';
}
