import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** The text of a file that the build has put beside viewer.html. */
export const packageFile = (name: string): string =>
  readFileSync(join(dirname(createRequire(import.meta.url).resolve('logpane/viewer.html')), name), 'utf8');
