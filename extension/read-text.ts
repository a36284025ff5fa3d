import type { ReadText } from '../panel/engine/source-maps.ts';
import { evaluate } from './evaluate.ts';

const { inspectedWindow } = chrome.devtools;

/** The extension has no permission to fetch, so the page reads its own file. The flag is that of `callPage`. */
const readInPage = (url: string): Promise<string | undefined> =>
  evaluate(`((request, state) => {
    state.calling = true;
    try {
      request.open('GET', ${JSON.stringify(url)}, false);
      request.send();
      return request.responseText;
    } finally {
      state.calling = false;
    }
  })(new XMLHttpRequest(), globalThis[Symbol.for('logpane')] ?? {})`);

/** A logged stack chooses the address, so nothing is asked for that the page has not loaded. */
async function readScript(url: string): Promise<string | undefined> {
  // Firefox lets no extension list the page's files.
  if (!inspectedWindow.getResources) {
    const isLoaded = `performance.getEntriesByName(${JSON.stringify(url)}).some((entry) => /script|other|link/.test(entry.initiatorType))`;
    return (await evaluate(isLoaded)) ? readInPage(url) : undefined;
  }
  const resources = await new Promise<chrome.devtools.inspectedWindow.Resource[]>((resolve) =>
    inspectedWindow.getResources(resolve),
  );
  const script = resources.find((resource) => resource.url === url);
  return script && new Promise((resolve) => script.getContent(resolve));
}

export const readText: ReadText = (url, kind) => (kind === 'script' ? readScript(url) : readInPage(url));
