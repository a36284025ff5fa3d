import { rawRecords } from './store.ts';
import { expect } from './test.ts';

/** Serves `/plain` and `/second`: pages that have no Logpane, a strict policy, and a first script that logs and fetches. */
export function servePlainPages(site) {
  site.route('/first.js', `console.log('first on', location.pathname);\nfetch('/missing');`);
  for (const path of ['/plain', '/second']) {
    site.route(path, (_request, response) => {
      response.setHeader('content-security-policy', "default-src 'self'; require-trusted-types-for 'script'");
      response.setHeader('content-type', 'text/html');
      response.end('<!doctype html><script src="/first.js"></script><title>Plain</title><a href="/second">Next</a>');
    });
  }
  site.route('/favicon.ico', ' ');
  return `${site.url}/plain`;
}

/** What the recorder logs when such a page loads. */
export const linesOfLoad = (kind, path) => [
  `load (${kind}) ${path}`,
  `first on ${path}`,
  expect.stringMatching(/^#1 GET \/missing answered 404/),
];

/** Whether Logpane runs in the page, and whether it has stored anything for its origin. */
export const tracesIn = async (page) => ({
  runs: await page.evaluate(`Symbol.for('logpane') in window`),
  hasStored: (await rawRecords(page)).length + (await page.evaluate('localStorage.length')) > 0,
});

export const NO_TRACES = { runs: false, hasStored: false };
