import { expect } from '@playwright/test';

const PAGE_GONE = /Execution context was destroyed|Target page, context or browser has been closed/;

/**
 * Runs a script that ends by leaving the page. The browser may replace the page before the script's answer is out,
 * so the caller waits for the place it arrives at. An error of the script itself still fails the test.
 */
export const runAndLeave = (page, script) =>
  page.evaluate(script).catch((error) => {
    if (!PAGE_GONE.test(error.message)) throw error;
  });

/** A page script that notes whether the page came from the back/forward cache. */
export const NOTES_RESTORE = `addEventListener('pageshow', ({ persisted }) => { window.wasRestored = persisted; });`;

/** Waits until the page at `path`, which has `NOTES_RESTORE`, is back from the cache. It asks again if the swap interrupts. */
export const expectRestored = (page, path) =>
  expect(async () =>
    expect(await page.evaluate('[location.pathname, window.wasRestored]')).toEqual([path, true]),
  ).toPass({
    intervals: [50],
    timeout: 15_000,
  });
