import { readFileSync } from 'node:fs';
import { runApp } from '../support/bundle.ts';
import { codeUnder } from '../support/docs.ts';
import { parseLines } from '../support/ndjson.ts';
import { troublesOf } from '../support/store.ts';
import { expect, test } from '../support/test.ts';

const SETUP = `
  window.events = [];
  const appenders = { events: { append: (event) => events.push(event.toJSON()) } };
  logpane.configure(logpane.defaultSetup({ level: 'DEBUG', appenders, loggers: { quiet: 'ERROR' } }));`;

/** Runs a recipe, as the docs have it, between two parts of an app. Resolves to the events. */
async function run({ page, site }, heading, after, before = '') {
  await runApp({ page, site }, `${before}\n${codeUnder('existing-code.md', heading)}\n${after}`, SETUP);
  expect(await troublesOf(page)).toEqual([]);
  return page.evaluate('events');
}

test('debug', async ({ page, site }) => {
  const before = `const early = createDebug('quiet:socket'); early('before the capture');`;
  const app = `createDebug('shop:cart')('added %d of %o', 2, { sku: 'tea' });
    early('off');
    createDebug.disable();
    logpane.setLevel('quiet', 'DEBUG');
    early('on');
    early(new RangeError('far'));`;
  expect(await run({ page, site }, 'debug', app, before)).toMatchObject([
    { logger: 'shop.cart', level: 'DEBUG', message: 'added 2 of {sku: "tea"}' },
    { logger: 'quiet.socket', message: 'on' },
    { message: 'RangeError: far', error: { name: 'RangeError' } },
  ]);
});

test('loglevel', async ({ page, site }) => {
  const app = `log.warn('%s is low', 'tea');
    early.debug('early');
    log.methodFactory = () => () => {};
    log.getLogger('shop.pay').setLevel('error', false);
    log.getLogger('shop.pay').info('late');
    log.trace('off');`;
  expect(await run({ page, site }, 'loglevel', app, `const early = log.getLogger('shop.cart');`)).toMatchObject([
    { logger: 'loglevel', level: 'WARN', message: 'tea is low' },
    { logger: 'shop.cart', level: 'DEBUG', message: 'early' },
    { logger: 'shop.pay', level: 'INFO', message: 'late' },
  ]);
});

for (const options of [
  '',
  '{ browser: { asObject: true } }',
  '{ browser: { serialize: true } }',
  `{ level: 'error', browser: { write() {} } }`,
]) {
  test(`pino(${options})`, async ({ page, site }) => {
    const app = `
      logger.child({ name: 'shop.cart' }, { level: 'error' }).debug({ user: 7 }, 'added %d {}', 2);
      logger.child({ name: 'quiet' }).warn('hidden');
      logger.info({ name: 'Alice' }, 'signed in');
      logger.fatal({ err: new RangeError('far') }, 'failed');
      logger.error(new TypeError('alone'));`;
    const recipe = codeUnder('existing-code.md', 'pino').replace('pino()', `pino(${options})`);
    await runApp({ page, site }, recipe + app, SETUP);
    expect(await page.evaluate('events')).toMatchObject([
      { logger: 'shop.cart', level: 'DEBUG', message: 'added 2 {}', context: { user: 7 } },
      { logger: 'pino', message: 'signed in', context: { name: 'Alice' } },
      { logger: 'pino', level: 'FATAL', message: 'failed', error: { name: 'RangeError' } },
      { level: 'ERROR', message: 'alone', error: { name: 'TypeError', stack: expect.stringContaining('app.js') } },
    ]);
  });
}

test('undoing gives each library its own output back', async ({ page, site }) => {
  const app = `import createDebug from 'debug';
    import loglevel from 'loglevel';
    import { captureDebug, captureLoglevel, capturePino } from 'logpane';
    import pino from 'pino';
    window.own = [];
    const logger = pino({ browser: { write: ({ msg }) => own.push(msg) } });
    createDebug.log = () => own.push('debug');
    createDebug.enable('shop');
    loglevel.methodFactory = () => (text) => own.push(text);
    loglevel.setLevel('warn', false);
    for (const undo of [captureDebug(createDebug), captureLoglevel(loglevel), capturePino(logger)]) undo();
    createDebug('shop')('line');
    loglevel.info('off');
    loglevel.warn('loglevel');
    logger.debug('off');
    logger.child({}).info('pino');`;
  await runApp({ page, site }, app, SETUP);
  expect(await page.evaluate('[own, events]')).toEqual([['debug', 'loglevel', 'pino'], []]);
});

test('the download button', async ({ page, site }) => {
  await run({ page, site }, 'A "download logs" button', `logpane.getLogger('shop').info('opened');`);
  const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Download logs').click()]);
  expect(download.suggestedFilename()).toBe('logs.ndjson');
  expect(parseLines(readFileSync(await download.path()))).toMatchObject([{ logger: 'shop', message: 'opened' }]);
});
