import { fstatSync } from 'node:fs';
import type { Listener } from '../logs/input.ts';
import { safeText } from '../logs/safe-text.ts';

const { stdout, stderr, env } = process;

/** Work that ends sooner shows no progress. */
const PROGRESS_AFTER = 1000;
const PROGRESS_INTERVAL = 200;

export const hasColour = !!stdout.isTTY && !env.NO_COLOR && env.TERM !== 'dumb';

/** A pipe may end in a terminal, as with `| head`. Only a file is sure not to. */
export const writesToFile = (): boolean => fstatSync(1).isFile();

let nextProgress = PROGRESS_AFTER;
let showsProgress = false;

function clearProgress(): void {
  if (showsProgress) stderr.write(`\r${' '.repeat(20)}\r`);
  showsProgress = false;
}

/** Notices go to standard error, so that they never mix with the result. */
export const terminal: Listener & { hasTrouble: boolean } = {
  hasTrouble: false,
  notice(text) {
    clearProgress();
    stderr.write(`logpane: ${safeText(text)}\n`);
  },
  trouble(text) {
    terminal.hasTrouble = true;
    terminal.notice(text);
  },
  progress(fraction) {
    if (!stderr.isTTY || performance.now() < nextProgress) return;
    nextProgress = performance.now() + PROGRESS_INTERVAL;
    clearProgress();
    showsProgress = fraction < 1;
    if (showsProgress) stderr.write(`Reading: ${Math.floor(fraction * 100)}%`);
  },
};

/** Resolves when the reader has taken the text, so that a slow one slows the search and nothing piles up. */
export function print(text: string): Promise<void> {
  if (stdout.isTTY) clearProgress();
  return new Promise((resolve) => stdout.write(text, (error) => error || resolve()));
}

/** Ends the process with one of grep's codes. Standard input, or a file that is followed, would keep it running. */
export function exit(isFound: boolean): void {
  clearProgress();
  stderr.write('', () => process.exit(terminal.hasTrouble ? 2 : isFound ? 0 : 1));
}

/** A reader that has seen enough, as `head` has, is no trouble. */
export function endOnClosedPipe(): void {
  stderr.on('error', () => {});
  stdout.on('error', ({ code, message }: NodeJS.ErrnoException) => {
    if (code !== 'EPIPE') terminal.trouble(`The output cannot be written: ${message}`);
    exit(true);
  });
}

export const untilStopped = (): Promise<void> =>
  new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => resolve());
  });
