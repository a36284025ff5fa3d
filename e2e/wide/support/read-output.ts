import { expect } from '@playwright/test';
import { open } from '../../../panel/engine/testing.ts';

/** Opens what a program has just written, as the viewer would. No line may be skipped, and no event misdated. */
export async function readOutput(text) {
  const { events, reports } = await open([text.replace(/[^\n]*$/, '')]);
  expect(reports[0].skipped).toEqual([]);
  expect(events.filter(({ time }) => Math.abs(Date.now() - time) > 600_000)).toEqual([]);
  return events;
}

export const anEvent = (fields) => expect.objectContaining(fields);
