import { plural } from '../format.ts';

/** How the reading of one file went. */
export interface FileReport {
  name: string;
  events: number;
  /** How many records were not events. */
  skippedCount: number;
  /** The first of them. */
  skipped: { line: number; reason: string }[];
  /** What was missing or had to be assumed, in whole sentences. */
  notes: string[];
}

const MAX_NOTES = 20;

export const newReport = (name: string): FileReport => ({ name, events: 0, skippedCount: 0, skipped: [], notes: [] });

export function addNote({ notes }: FileReport, note: string): void {
  if (notes.length < MAX_NOTES && !notes.includes(note)) notes.push(note);
}

/** All that a report has to say, a sentence each, naming at most `listed` of the skipped lines. */
export function noticesOf({ notes, skipped, skippedCount }: FileReport, listed = 5): string[] {
  const lines = skipped.slice(0, listed).map(({ line, reason }) => `Line ${line} was skipped: ${reason}.`);
  const more = skippedCount - lines.length;
  return [...notes, ...lines, ...(more ? [`Skipped ${plural(more, 'more line')}.`] : [])];
}
