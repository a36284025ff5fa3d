import { expect, messagesIn, openPanel, test } from '../support/devtools.ts';
import { exported, troublesOf } from '../support/store.ts';
import { BODY, CASES, LOG_CASES } from '../support/values.ts';

const SETUP = `const setup = logpane.defaultSetup();
  logpane.configure({ ...setup, root: { level: 'INFO', appenders: ['store', 'panel'] } });
  window.log = logpane.getLogger('app');`;

test('any value can be logged, and reads the same in the panel and the export', async ({ page, site }) => {
  await page.goto(site.page('/app', SETUP, BODY(site.otherUrl)));
  await page.evaluate(`{ ${LOG_CASES} }`);

  await expect(messagesIn(await openPanel(page))).toHaveText(CASES.map(([, text]) => text));
  const events = await exported(page);
  for (const [index, [source, text, copy]] of CASES.entries()) {
    expect(events[index].message, source).toEqual(text instanceof RegExp ? expect.stringMatching(text) : text);
    if (copy) expect(events[index].args[0], source).toEqual(copy);
  }
  expect(await troublesOf(page)).toEqual([]);
});

test('an error keeps its name, message, stack, own fields and every cause', async ({ page, site }) => {
  await page.goto(site.page('/app', SETUP));
  await page.evaluate(() => {
    const own = Object.assign(new TypeError('loop'), { status: 503 });
    own.cause = own;
    log.error('failed', new AggregateError([own, new Error('x', { cause: { code: 1 } })], 'all'));
  });
  const [{ error }] = await exported(page);
  expect(error).toMatchObject({
    name: 'AggregateError',
    message: 'all',
    stack: expect.stringContaining('\n    at '),
    errors: [
      { name: 'TypeError', message: 'loop', status: 503, cause: { $type: 'Circular' } },
      { message: 'x', cause: { code: 1 } },
    ],
  });

  const panel = await openPanel(page);
  await messagesIn(panel).click();
  const details = panel.getByRole('region', { name: 'Details' });
  for (const text of [
    'AggregateError: all',
    'Contains: TypeError: loop',
    'status: 503',
    '[circular]',
    'Caused by: {code: 1}',
  ])
    await expect(details).toContainText(text);
});

test("a location does not give away a secret in the page's address", async ({ page, site }) => {
  const script = `logpane.configure({ ...logpane.defaultSetup(), loggers: { app: { includeLocation: true } } });
    logpane.getLogger('app').info('here');`;
  await page.goto(`${site.page('/app', script)}?token=hunter2`);
  expect((await exported(page))[0].location.file).toBe(`${site.url}/app?token=[REDACTED]`);
});

test('the console gets live objects, or a redacted copy of one that holds a secret', async ({ page, site }) => {
  await page.goto(site.url);
  const printed = await page.evaluate(() => {
    const calls = [];
    console.info = (...args) => calls.push(args);
    logpane.configure(logpane.defaultSetup());
    const item = { id: 1 };
    const user = { name: 'ann', password: 'hunter2' };
    logpane.getLogger('app').info('100% of {} for {}', item, user);
    const [[format, first, second]] = calls;
    return { format, isLive: first === item, second, untouched: user.password };
  });
  expect(printed).toEqual({
    format: 'INFO app - 100% of {id: 1} for {name: "ann", password: "[REDACTED]"}',
    isLive: true,
    second: { name: 'ann', password: '[REDACTED]' },
    untouched: 'hunter2',
  });
});

test("the browser's events and errors say what happened", async ({ page, site }) => {
  site.route('/worker.js', `throw new RangeError('far')`);
  await page.goto(site.page('/app', SETUP));
  await page.evaluate(async () => {
    const next = (target, type) => new Promise((resolve) => target.addEventListener(type, resolve));
    const failing = (tag) => {
      const element = Object.assign(document.createElement(tag), { src: '/missing' });
      return new Promise((resolve) =>
        element.addEventListener('error', (event) => resolve(log.error('{}', event) ?? element)),
      );
    };
    log.error('worker failed', await next(new Worker('/worker.js'), 'error'));
    log.error('page failed', new ErrorEvent('error', { error: new TypeError('wrong') }));
    log.warn('{}', new CloseEvent('close', { code: 4001, reason: 'signed out' }));
    log.info('{}', new CustomEvent('added', { detail: { sku: 'tea', token: 't' } }));
    await failing('img');
    log.error('{}', (await failing('video')).error);
    log.info('{}', new KeyboardEvent('keydown', { key: 'p', code: 'KeyP' }));
  });
  expect(await exported(page)).toMatchObject([
    { args: [{ message: 'Uncaught RangeError: far', filename: `${site.url}/worker.js`, lineno: 1 }] },
    { error: { name: 'TypeError', message: 'wrong' } },
    { args: [{ code: 4001, reason: 'signed out' }] },
    { args: [{ type: 'added', detail: { sku: 'tea', token: '[REDACTED]' } }] },
    { args: [{ target: '<img>', url: `${site.url}/missing` }] },
    { args: [{ target: '<video>', url: `${site.url}/missing`, error: { code: 4 } }] },
    { message: expect.stringMatching(/^MediaError \{code: 4, message: ".+"\}$/) },
    { message: 'keydown event' },
  ]);
});

test("the browser's connections say how they stand", async ({ page, site }) => {
  site.route('/cart', (_request, response) => response.writeHead(402).end('private'));
  await page.goto(site.page('/app', SETUP));
  await page.evaluate(async () => {
    const request = new XMLHttpRequest();
    request.open('GET', '/cart?token=abc');
    request.send();
    await new Promise((resolve) => request.addEventListener('loadend', resolve));
    for (const value of [request, new EventSource('/cart'), AbortSignal.abort('left'), new File(['abc'], 'a.txt')])
      log.info('{}', value);
  });
  expect((await exported(page)).map(({ message }) => message)).toEqual([
    `XMLHttpRequest {readyState: 4, status: 402, responseURL: "${site.url}/cart?token=[REDACTED]"}`,
    `EventSource {readyState: 0, url: "${site.url}/cart"}`,
    'AbortSignal {reason: "left", aborted: true}',
    'File(a.txt, 3 bytes)',
  ]);
});
