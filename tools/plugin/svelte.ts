import { createRequire } from 'node:module';
import type MagicString from 'magic-string';
import { scriptBlocks } from './component.ts';

/** The files in which an effect can be declared. */
export const SVELTE: RegExp = /\.svelte(\.[jt]s)?$/;

const HAND_OVER = `import { untrack as __logpaneUntrack } from 'svelte'; globalThis[globalThis.Symbol.for('logpane.untrack')] ??= __logpaneUntrack; `;

function hasUntrack(path: string): boolean {
  try {
    return Number.parseInt(createRequire(path)('svelte/package.json').version, 10) >= 5;
  } catch {
    return false;
  }
}

/** Hands Svelte's `untrack` to the runtime, so that an effect does not come to depend on all that it logs. */
export function supplyUntrack(edited: MagicString, path: string): void {
  const { original } = edited;
  const start = path.endsWith('.svelte') ? scriptBlocks(original)[0]?.start : 0;
  if (start !== undefined && hasUntrack(path)) edited.appendLeft(start, HAND_OVER);
}
