// The mix: 50 loggers in turn, objects from a pool, and four kinds of call.

export const NAMES = Array.from({ length: 50 }, (_, index) => `shop.area${index % 7}.module${index}`);

/** Ten calls of an app: 30% text, 30% primitives, 30% small objects and 10% nested ones. */
export const WEIGHTED = 'text primitives small text primitives small text primitives small large'.split(' ');

const pool = (make) => Array.from({ length: 256 }, (_, index) => make(index));

const SMALL = pool((id) => ({ id, sku: `tea-${id}`, price: 4.5 + id, inStock: id % 2 === 0 }));

/** 20 fields, 3 deep, with arrays. */
const LARGE = pool((id) => ({
  orderId: 1000 + id,
  status: id % 3 ? 'paid' : 'open',
  total: 19.99 + id,
  currency: 'EUR',
  isGift: id % 5 === 0,
  tags: ['new', 'mobile', `batch-${id}`],
  user: {
    id: `u${id}`,
    name: 'Ann Example',
    plan: 'plus',
    address: { city: 'Utrecht', zip: `35${id}`, country: 'NL' },
  },
  rows: [
    { sku: `tea-${id}`, quantity: 2 },
    { sku: `jam-${id}`, quantity: 1 },
  ],
  ms: 120 + id,
}));

/** The four calls, given how a library spells a message with two values and a call with an object. */
const callsWith = (primitives, object) => ({
  text: (log) => log.info('the cart was opened'),
  primitives,
  small: (log, index) => object(log, SMALL[index & 255]),
  large: (log, index) => object(log, LARGE[index & 255]),
});

export const CALLS = {
  braces: callsWith(
    (log, index) => log.info('item {} for {}', index, 'ann'),
    (log, item) => log.info('saved {}', item),
  ),
  list: callsWith(
    (log, index) => log.info('item', index, 'for', 'ann'),
    (log, item) => log.info('saved', item),
  ),
  pino: callsWith(
    (log, index) => log.info('item %d for %s', index, 'ann'),
    (log, item) => log.info({ item }, 'saved'),
  ),
  tape: callsWith(
    (log, index) => log.info`item ${index} for ${'ann'}`,
    (log, item) => log.info('saved', item),
  ),
};

let lastTime;
let lastIso;
let seq = 0;

/** A peer's JSON line. Logpane formats a millisecond once, so the peers get to as well. */
export function peerLine(time, logger, message, args) {
  if (time !== lastTime) lastIso = new Date(time).toISOString();
  lastTime = time;
  return JSON.stringify({ time: lastIso, level: 'INFO', logger, message, seq: ++seq, args });
}
