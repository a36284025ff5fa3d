import { breadcrumbsIntegration, init } from '@sentry/browser';
import { captureActivity, configure, defaultSetup, flush, setLevel } from 'logpane';

let recorded = 0;

// Requests that differ by more than a number, and a new capture for each round, keep the rate limit out of the figure.
const word = (index) => `${index}`.replace(/\d/g, (digit) => 'abcdefghij'[digit]);
globalThis.PATHS = Array.from({ length: 500 }, (_, index) => `/api/${word(index)}`);

function logpane(level) {
  const counter = { append: ({ logger }) => logger === 'browser.http' && recorded++ };
  configure(defaultSetup({ appenders: { counter } }));
  setLevel('browser.http', level);
  return captureActivity;
}

/** Each starts a contender, and may return what to do before each round. */
const CONTENDERS = {
  nothing() {},
  'Logpane at INFO': () => logpane('INFO'),
  'Logpane at DEBUG': () => logpane('DEBUG'),
  "Sentry's breadcrumbs"() {
    init({
      dsn: `${location.origin.replace('//', '//key@')}/1`,
      defaultIntegrations: false,
      integrations: [breadcrumbsIntegration()],
      beforeBreadcrumb: (crumb) => ++recorded && crumb,
    });
  },
};

let beforeRound;

/** The time of a real request varies by more than a capture takes, so `fetch` can also be made to answer at once. */
globalThis.start = (name, isReal) => {
  const answer = new Response('{}', { headers: { 'content-type': 'application/json', 'x-request-id': 'r-1' } });
  if (!isReal) globalThis.fetch = async () => answer;
  beforeRound = CONTENDERS[name]();
};

globalThis.prepare = async () => {
  beforeRound?.();
  await flush();
  recorded = 0;
};

/** Makes the requests, and waits until their events are stored. */
globalThis.round = async () => {
  for (const path of PATHS) await fetch(`${path}?page=2`);
  await flush();
  return { recorded, requests: PATHS.length };
};
