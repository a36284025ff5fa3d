import { readFile } from 'node:fs/promises';
import { ConfigurationError } from '../../runtime/config/configuration-error.ts';
import { decode } from '../../runtime/config/decode.ts';
import { configurationCode } from './configuration-code.ts';
import { configurationPathOf } from './module-id.ts';
import type { LogpaneOptions } from './options.ts';

type Loader = (this: { addWatchFile(path: string): void; warn(text: string): void }, id: string) => Promise<string>;

/** Gives the code for an imported configuration file. A mistake is thrown with a place that an editor can open. */
export const configurationLoader = ({ lookups }: LogpaneOptions): Loader =>
  async function load(id) {
    const path = configurationPathOf(id);
    this.addWatchFile(path);
    try {
      const [code, note] = configurationCode(decode(await readFile(path)), lookups);
      if (note) this.warn(`${path}: ${note}`);
      return code;
    } catch (thrown) {
      if (!(thrown instanceof ConfigurationError)) throw thrown;
      const { place, message } = thrown;
      throw new Error(`${path}${place ? `:${place.line}:${place.column}` : ''}: ${message}`);
    }
  };
