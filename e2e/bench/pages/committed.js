import { openDB } from 'idb';
import loglevel from 'loglevel';
import * as logpane from 'logpane';
import { CALLS, NAMES, peerLine, WEIGHTED } from './mix.js';

const countLines = (texts) => texts.reduce((sum, text) => sum + text.split('\n').length - 1, 0);

/** Each starts logging to IndexedDB, and gives its loggers and calls, a way to wait for the commit, and a count. */
const WAYS = {
  async Logpane() {
    const store = logpane.indexedDbAppender({ maxBytes: 1e9 });
    logpane.configure({
      ...logpane.defaultSetup({ appenders: { store } }),
      root: { level: 'INFO', appenders: ['store'] },
    });
    await logpane.flush();
    return {
      loggerOf: logpane.getLogger,
      calls: CALLS.braces,
      flush: logpane.flush,
      count: async () => countLines([await (await logpane.exportLogs()).text()]),
    };
  },

  /** With `JSON.stringify`, and records of 500 lines. */
  async loglevel() {
    const db = await openDB('peer', 1, { upgrade: (made) => made.createObjectStore('lines', { autoIncrement: true }) });
    const commits = [];
    let lines = [];
    function write() {
      if (!lines.length) return;
      const transaction = db.transaction('lines', 'readwrite');
      transaction.store.add(`${lines.join('\n')}\n`);
      transaction.commit();
      commits.push(transaction.done);
      lines = [];
    }
    loglevel.methodFactory =
      (_method, _level, name) =>
      (message, ...args) => {
        if (lines.push(peerLine(Date.now(), name, message, args)) === 500) write();
      };
    loglevel.setLevel('info', false);
    return {
      loggerOf: loglevel.getLogger,
      calls: CALLS.list,
      flush() {
        write();
        return Promise.all(commits.splice(0));
      },
      count: async () => countLines(await db.getAll('lines')),
    };
  },
};

window.prepare = async (name) => {
  const { loggerOf, calls, flush, count } = await WAYS[name]();
  const loggers = NAMES.map((each) => loggerOf(each));
  window.count = count;

  /** The nanoseconds of one call, from the first until the last has committed. The page gets a turn every 2,000. */
  window.run = async (kind, total) => {
    const start = performance.now();
    for (let index = 0; index < total; index++) {
      calls[kind === 'weighted' ? WEIGHTED[index % 10] : kind](loggers[index % 50], index);
      if (index % 2000 === 1999) await scheduler.postTask(() => {});
    }
    await flush();
    return ((performance.now() - start) * 1e6) / total;
  };
};
