import { afterEach, beforeEach, expect, test, vi } from 'vitest';

const HOUR = 3_600_000;
const START = Date.UTC(2030, 0, 1);
let saved: Map<string, string>;
let page: EventTarget;

/** A new load of a page with the same localStorage. It has no bridge. */
async function load() {
  vi.resetModules();
  const time = Date.now();
  vi.clearAllTimers();
  vi.setSystemTime(time);
  delete globalThis[Symbol.for('logpane')];
  page = new EventTarget();
  vi.stubGlobal('addEventListener', page.addEventListener.bind(page));
  const manager = await import('./log-manager.ts');
  const { StatusLogger } = await import('../host/status-logger.ts');
  return {
    ...manager,
    setUp: () =>
      manager.configure({ appenders: { out: { append() {} } }, root: { level: 'INFO', appenders: ['out'] } }),
    isDebug: (name = 'shop.cart') => manager.getLogger(name).isEnabled('DEBUG'),
    troubles: () => StatusLogger.getStatusData().map(({ message }) => message),
  };
}

async function withDebugForAnHour() {
  const app = await load();
  app.setUp();
  expect(app.setLevel('shop', 'debug', { until: new Date(START + HOUR) })).toBe(true);
  return app;
}

beforeEach(() => {
  saved = new Map();
  vi.useFakeTimers({ now: START });
  vi.spyOn(console, 'error').mockImplementation(() => {});
  vi.stubGlobal('localStorage', {
    getItem: (key) => saved.get(key) ?? null,
    setItem: (key, value) => saved.set(key, value),
    removeItem: (key) => saved.delete(key),
  });
  vi.stubGlobal('window', globalThis);
  vi.stubGlobal('top', globalThis);
});

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

test('a level holds from the first configure() of a later load, ends on time, and leaves nothing', async () => {
  expect((await withDebugForAnHour()).isDebug()).toBe(true);
  expect([...saved]).toEqual([
    ['logpane.until:main:default', `{"version":1,"edits":[["shop","level","DEBUG",${START + HOUR}]]}`],
  ]);
  const app = await load();
  app.setUp();
  expect([app.isDebug(), app.isDebug('other')]).toEqual([true, false]);
  app.setUp();
  app.setLevel('shop', 'WARN');
  vi.advanceTimersByTime(HOUR - 1);
  expect(app.isDebug()).toBe(true);
  vi.advanceTimersByTime(1);
  expect(app.getLogger('shop.cart').isEnabled('INFO')).toBe(false);
  expect([saved.size, vi.getTimerCount(), app.troubles()]).toEqual([0, 0, []]);
});

test.each([
  ['within a second of the computer waking', () => vi.advanceTimersByTime(1000)],
  ['as a frozen tab resumes', () => page.dispatchEvent(new Event('resume'))],
  ['as the tab is shown', () => page.dispatchEvent(new Event('visibilitychange'))],
])('it ends %s', async (_, wake) => {
  const app = await withDebugForAnHour();
  vi.setSystemTime(START + 2 * HOUR);
  wake();
  expect(app.isDebug()).toBe(false);
});

test('a load after the end has no such level', async () => {
  await withDebugForAnHour();
  vi.setSystemTime(START + HOUR);
  const app = await load();
  app.setUp();
  expect([app.isDebug(), saved.size]).toEqual([false, 0]);
});

test('a later call in the same page replaces it, and null or a past end does so in any', async () => {
  let app = await withDebugForAnHour();
  app.setLevel('shop', 'WARN');
  expect([app.isDebug(), saved.size]).toEqual([false, 0]);
  for (const args of [[null], ['DEBUG', { until: 0 }]]) {
    await withDebugForAnHour();
    app = await load();
    app.setUp();
    app.setLevel('shop', ...args);
    expect([app.isDebug(), saved.size]).toEqual([false, 0]);
  }
});

test("the root's can be set without a name, and before the first configure()", async () => {
  const app = await load();
  app.setLevel('DEBUG', { until: START + HOUR });
  app.setUp();
  expect(app.isDebug()).toBe(true);
});

test('with a full localStorage it holds in this page, still ends, and says so', async () => {
  vi.spyOn(localStorage, 'setItem').mockImplementation(() => {
    throw new Error('full');
  });
  const app = await withDebugForAnHour();
  vi.advanceTimersByTime(5000);
  expect([app.isDebug(), app.troubles()]).toEqual([true, [expect.stringContaining('a reload ends it')]]);
  vi.advanceTimersByTime(HOUR);
  expect(app.isDebug()).toBe(false);
});

test.each([
  ['DEBUG', { until: 'soon' }, 'not "soon"'],
  ['DEBUG', { until: new Date('never') }, 'Invalid Date'],
  ['DEBUG', { until: HOUR }, 'such as Date.now() + 60_000'],
  ['DEBUG', { untill: START + HOUR }, 'Unknown key "untill"'],
  ['LOUD', { until: START + HOUR }, 'Unknown level "LOUD"'],
])('%s with %j changes nothing', async (level, options, reason) => {
  const app = await load();
  app.setUp();
  expect(app.setLevel('shop', level, options)).toBe(false);
  expect([app.isDebug(), saved.size, app.troubles()]).toEqual([false, 0, [expect.stringContaining(reason)]]);
});
