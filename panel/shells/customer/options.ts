/** All that a customer reads. A name in braces is filled in. `lang` also sets how times and numbers are written. */
export const TEXTS = {
  lang: 'en',
  barLabel: 'Recording for support',
  offer: 'Record what this site does, for up to {duration}?',
  offerDetails:
    "The recording can hold the pages that you open here, what you click, and the site's requests and technical messages.",
  offerBodies: 'It can also hold what the site sends and receives, such as what you enter in its forms.',
  offerReview: 'It has no picture or sound, and you can read it before you pass it on.',
  start: 'Start recording',
  decline: 'No thanks',
  recording: 'Recording until {time}. Make the problem happen.',
  stop: 'Stop',
  move: 'Move this bar',
  ended: 'The recording has ended.',
  review: 'Make the report',
  discard: 'Discard',
  title: 'Report a problem',
  description: 'What went wrong, and what did you expect?',
  period: 'How far back should the report go?',
  everything: 'As far as possible',
  reading: 'Reading the log…',
  contents: 'See what the file holds (lines: {count})',
  facts:
    "Besides your description and these lines, it holds the site's log settings, this page's address and your browser's name:",
  more: 'Show more lines',
  close: 'Close',
  save: 'Save',
  send: 'Send',
  working: 'One moment…',
  saved: 'Your browser is saving {file}. Pass that file on to support.',
  sent: 'The report was sent. Thank you.',
  notSent: 'The report could not be sent. Try again, or save the file and pass it on yourself.',
  failed: 'The report could not be made. {reason}',
} as const;

export type ReportTexts = Record<keyof typeof TEXTS, string>;

/** The options of the report dialog, and of the recordings that end in it. */
export interface ReportOptions {
  /** Adds a "Send" button. The report counts as sent unless this throws, rejects, or gives false or a failed Response. */
  send?(file: File, details: { description: string }): unknown;
  /** Texts in the place of the English ones. */
  texts?: Partial<ReportTexts>;
}
