import { report } from '../../../runtime/host/status-logger.ts';
import { type ReportTexts, TEXTS } from './options.ts';

const UNITS = [
  ['hour', 3_600_000],
  ['minute', 60_000],
] as const;

/** The app's texts over the English ones, and numbers in their language. */
export class Wording {
  readonly texts: ReportTexts = { ...TEXTS };

  constructor(given: Partial<ReportTexts> = {}) {
    for (const [key, text] of Object.entries(given)) {
      if (key in TEXTS && typeof text === 'string') this.texts[key as keyof ReportTexts] = text;
      else if (text !== undefined)
        report(
          `The text "${key}" is ignored. A text is a string, under one of these names`,
          Object.keys(TEXTS).join(', '),
        );
    }
    try {
      Intl.getCanonicalLocales(this.texts.lang);
    } catch (thrown) {
      report('texts.lang is not a language tag, such as "de" or "pt-BR"', thrown);
      this.texts.lang = TEXTS.lang;
    }
  }

  fill(key: keyof ReportTexts, name: string, value: string): string {
    return this.texts[key].replaceAll(`{${name}}`, () => value);
  }

  /** In the largest unit that gives a whole number. */
  duration(milliseconds: number): string {
    const [unit, size] = UNITS.find(([, size]) => milliseconds % size === 0) ?? ['second', 1000];
    return (milliseconds / size).toLocaleString(this.texts.lang, { style: 'unit', unit, unitDisplay: 'long' });
  }

  /** With the day of the week, unless that is today. */
  time(time: number): string {
    const date = new Date(time);
    const weekday = date.toDateString() === new Date().toDateString() ? undefined : 'long';
    return date.toLocaleString(this.texts.lang, { weekday, hour: 'numeric', minute: '2-digit' });
  }
}
