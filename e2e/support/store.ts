import { asLines } from '../../runtime/format/unpack.ts';
import { parseLines } from './ndjson.ts';
import { expect } from './test.ts';

/** A page script: an IndexedDB appender alone on the root, `log`, and `burst(count, tag)` to log numbered lines. */
export const storeSetup = (options = {}) => `
  window.setUp = (options) =>
    logpane.configure({ appenders: { store: logpane.indexedDbAppender(options) }, root: { level: 'ALL', appenders: ['store'] } });
  setUp(${JSON.stringify(options)});
  window.log = logpane.getLogger('app');
  window.counters = {};
  window.burst = (count, tag = 'line') => {
    counters[tag] ??= 0;
    for (let left = count; left > 0; left--) log.info('{} {}', tag, counters[tag]++);
  };
`;

/** A page script: no database opens, so all that the page logs is left in localStorage. A commit in time would remove it. */
export const NEVER_OPENS = `indexedDB.open = () => Object.setPrototypeOf(new EventTarget(), IDBOpenDBRequest.prototype);`;

export const numbered = (count, tag = 'line') => Array.from({ length: count }, (_, index) => `${tag} ${index}`);

/** The events that `exportLogs` gives in a page. */
export async function exported(page, options = {}) {
  const text = await page.evaluate(async (options) => (await logpane.exportLogs(options)).text(), options);
  return parseLines(text);
}

export const exportedMessages = async (page, options) => (await exported(page, options)).map(({ message }) => message);

export const troublesOf = (page) =>
  page.evaluate(() => logpane.StatusLogger.getStatusData().map(({ message }) => message));

/** The records of the database, read past Logpane, so that nothing in memory can stand in for them. */
export const rawRecords = (page) =>
  page.evaluate(async () => {
    const done = (request) =>
      new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
    const db = await done(indexedDB.open('logpane'));
    const store = db.objectStoreNames.length ? db.transaction('chunks').objectStore('chunks') : undefined;
    const [keys, texts] = store ? await Promise.all([done(store.getAllKeys()), done(store.getAll())]) : [[], []];
    db.close();
    return keys.map((key, index) => ({ key, text: texts[index] }));
  });

export const committedMessages = async (page) =>
  (await rawRecords(page)).flatMap(({ text }) => parseLines(asLines(text)).map(({ message }) => message));

export const putRecords = (page, records) =>
  page.evaluate(async (records) => {
    const request = indexedDB.open('logpane', 1);
    request.onupgradeneeded = () => request.result.createObjectStore('chunks');
    await new Promise((resolve) => request.addEventListener('success', resolve));
    const transaction = request.result.transaction('chunks', 'readwrite');
    for (const { key, text } of records) transaction.objectStore('chunks').put(text, key);
    await new Promise((resolve) => transaction.addEventListener('complete', resolve));
    request.result.close();
  }, records);

/** Checks that numbered lines and the notes in the place of dropped ones add up to `total`. Returns how many were dropped. */
export function expectAccountedFor(events, total) {
  let next = 0;
  let dropped = 0;
  for (const { logger, level, message, data } of events) {
    if (logger === 'logpane' && level === 'WARN') {
      next += data.dropped;
      dropped += data.dropped;
    } else if (message !== `line ${next++}`) expect(message).toBe(`line ${next - 1}`);
  }
  expect(next).toBe(total);
  return dropped;
}
