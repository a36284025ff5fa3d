import { nearest } from '../../core/nearest.ts';
import { dateFormat } from '../../host/date-format.ts';
import { fail } from '../../values/fail.ts';
import { entryOf } from '../../values/fields.ts';
import type { ConverterFactory } from './types.ts';

export const NAMED_FORMATS: Readonly<Record<string, string>> = {
  DEFAULT: 'yyyy-MM-dd HH:mm:ss,SSS',
  DEFAULT_MICROS: 'yyyy-MM-dd HH:mm:ss,nnnnnn',
  DEFAULT_NANOS: 'yyyy-MM-dd HH:mm:ss,nnnnnnnnn',
  DEFAULT_PERIOD: 'yyyy-MM-dd HH:mm:ss.SSS',
  ABSOLUTE: 'HH:mm:ss,SSS',
  ABSOLUTE_MICROS: 'HH:mm:ss,nnnnnn',
  ABSOLUTE_NANOS: 'HH:mm:ss,nnnnnnnnn',
  ABSOLUTE_PERIOD: 'HH:mm:ss.SSS',
  COMPACT: 'yyyyMMddHHmmssSSS',
  DATE: 'dd MMM yyyy HH:mm:ss,SSS',
  DATE_PERIOD: 'dd MMM yyyy HH:mm:ss.SSS',
  ISO8601: "yyyy-MM-dd'T'HH:mm:ss,SSS",
  ISO8601_BASIC: "yyyyMMdd'T'HHmmss,SSS",
  ISO8601_BASIC_PERIOD: "yyyyMMdd'T'HHmmss.SSS",
  ISO8601_OFFSET_DATE_TIME_HH: "yyyy-MM-dd'T'HH:mm:ss,SSSx",
  ISO8601_OFFSET_DATE_TIME_HHMM: "yyyy-MM-dd'T'HH:mm:ss,SSSxx",
  ISO8601_OFFSET_DATE_TIME_HHCMM: "yyyy-MM-dd'T'HH:mm:ss,SSSxxx",
  ISO8601_PERIOD: "yyyy-MM-dd'T'HH:mm:ss.SSS",
  ISO8601_PERIOD_MICROS: "yyyy-MM-dd'T'HH:mm:ss.nnnnnn",
};

/** `%d{format}{zone}` */
export const date: ConverterFactory = ([name = 'DEFAULT', zone]) => {
  if (name === 'UNIX') return (event) => `${Math.floor(event.time / 1000)}`;
  if (name === 'UNIX_MILLIS') return (event) => `${event.time}`;
  const named = entryOf(NAMED_FORMATS, name);
  // Each name has a capital that is no date letter, so a misspelt one would only be reported as a bad letter.
  const meant =
    !named && /[ABCINOPTU]/.test(name) && nearest(name, [...Object.keys(NAMED_FORMATS), 'UNIX', 'UNIX_MILLIS']);
  if (meant) fail(`Unknown date format "${name}". Did you mean "${meant}"?`);
  const format = dateFormat(named ?? name, zone?.trim());
  return (event) => format(event.time);
};
