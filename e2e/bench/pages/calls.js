import { getLogger, setLevel } from 'logpane';
import { CONTENDERS } from './contenders.js';
import { NAMES, WEIGHTED } from './mix.js';

const CAPACITY = 1000;
const ring = [];
let next = 0;

let checksum = 0;
window.checksumOfLines = () => checksum;

function push(line) {
  // V8 joins the parts of a text only when it is read, and a real sink would read it.
  checksum += line.charCodeAt(line.length >> 1);
  ring[next] = line;
  if (++next === CAPACITY) next = 0;
}

window.lines = () => [...ring.slice(next), ...ring.slice(0, next)];

function repeat(call, log, count) {
  for (let index = 0; index < count; index++) call(log, index);
}

/** Sets one contender up. A page does this once, so that no other's code shapes the JIT's choices. */
window.prepare = (name, output) => {
  const contender = CONTENDERS[name];
  const loggerOf = contender.setUp(output, push);
  const loggers = NAMES.map((each) => loggerOf(each));
  const weighted = WEIGHTED.map((kind) => contender[kind]);

  window.loop = (kind, count) => {
    const call = contender[kind];
    if (kind === 'weighted')
      for (let index = 0; index < count; index++) weighted[index % 10](loggers[index % 50], index);
    else if (kind === 'offOne') repeat(contender.off, loggers[0], count);
    else for (let index = 0; index < count; index++) call(loggers[index % 50], index);
  };
};

/** Makes calls of one kind in batches for about this many milliseconds, and returns the nanoseconds of one. */
window.run = (kind, milliseconds) => {
  const batch = kind.startsWith('off') ? 200_000 : 2000;
  const start = performance.now();
  let calls = 0;
  for (; performance.now() - start < milliseconds; calls += batch) loop(kind, batch);
  return ((performance.now() - start) * 1e6) / calls;
};

/** The milliseconds of each of some changes to the root's level. */
window.timeSetLevel = (count) => {
  CONTENDERS.Logpane.setUp('message', push);
  const loggers = Array.from({ length: count }, (_, index) => getLogger(`app.area${index % 100}.module${index}`));
  return ['DEBUG', 'WARN', 'TRACE', 'INFO', 'DEBUG', 'ERROR', 'DEBUG'].map((level) => {
    const start = performance.now();
    setLevel(level);
    const took = performance.now() - start;
    if (!loggers.every((log) => log.isEnabled(level))) throw new Error('The level did not arrive');
    return took;
  });
};

/** The milliseconds that 100 calls take with this piece repeated to this length, under the default redaction. */
window.timeMasking = (start, piece, length) => {
  const log = CONTENDERS.Logpane.setUp('json', push)('app');
  const text = (start + piece.repeat(length)).slice(0, length);
  const began = performance.now();
  for (let index = 0; index < 100; index++) log.info(text);
  return performance.now() - began;
};
