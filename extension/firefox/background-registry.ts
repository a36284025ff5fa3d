import { evaluate } from '../evaluate.ts';
import { MARK_KEY } from '../recording/keys.ts';
import type { Registry } from '../recording/registry.ts';
import type { RegistryCall } from './wire.ts';

const ask = <Result>(call: RegistryCall): Promise<Result> => chrome.runtime.sendMessage(call);

/** Firefox's DevTools pages cannot register a script, so the background script does. For the mark, see recorder.ts. */
export const backgroundRegistry: Registry = {
  has: async (origin) =>
    (await ask<boolean>({ registry: 'has', origin })) && !!(await evaluate(`localStorage.getItem('${MARK_KEY}')`)),
  async add(origin) {
    if (!(await evaluate(`(localStorage.setItem('${MARK_KEY}', 'true'), true)`)))
      throw new Error(`${origin} cannot use localStorage.`);
    await ask({ registry: 'add', origin });
  },
  async remove(origin) {
    await ask({ registry: 'remove', origin });
    await evaluate(`localStorage.removeItem('${MARK_KEY}')`);
  },
};
