import { expect, levelOf, messagesIn, openPanel, test } from '../support/devtools.ts';

const APP = `window.heard = []; addEventListener('message', ({ data }) => heard.push(data));
  logpane.configure(logpane.defaultSetup());
  window.log = logpane.getLogger('app');
  log.info('private');`;

/** A page script that poses as the runtime. `send` posts to the panel once it has asked. */
const pose = (target, protocol = 1) => `
  const { port1, port2 } = new MessageChannel();
  window.asked = [];
  port1.onmessage = ({ data }) => asked.push(data);
  window.send = (message) => port1.postMessage(message);
  ${target}.postMessage({ logpane: { protocol: ${protocol}, id: 'x', run: 'r', thread: 'main', context: 'default', url: '' } }, '*', [port2]);`;

test('no frame or opener reads events or changes the configuration', async ({ page, site }) => {
  const intrude = (target) => `window.heard = []; addEventListener('message', ({ data }) => heard.push(data));
    window.intrude = () => {
      ${pose(target)}
      const { port1: own, port2: given } = new MessageChannel();
      own.onmessage = ({ data }) => heard.push(data);
      ${target}.postMessage({ type: 'open', from: 0 }, '*', [given]);
      for (const to of [${target}, own]) to.postMessage({ type: 'request', id: 1, request: { method: 'edit', edit: ['', 'level', 'OFF'] } }, to === own ? [] : '*');
      ${target}.postMessage('done', '*');
    };`;
  site.page('/frame', intrude('parent'));
  site.page('/opener', intrude('opened'));
  site.page('/app', APP, `<iframe src="${site.otherUrl}/frame"></iframe>`);
  await page.goto(`${site.otherUrl}/opener`);
  const [app] = await Promise.all([
    page.waitForEvent('popup'),
    page.evaluate(`void (opened = open('${site.url}/app'))`),
  ]);
  await app.waitForLoadState();
  const panel = await openPanel(app);
  const intruders = [page, app.frames()[1]];
  for (const intruder of intruders) await intruder.evaluate('intrude()');
  await app.waitForFunction(`heard.filter((data) => data === 'done').length === 2`);

  await app.evaluate(`log.info('still on')`);
  await expect(messagesIn(panel)).toHaveText(['private', 'still on']);
  await expect(levelOf(panel, 'root')).toHaveValue('INFO');
  await expect(panel.getByLabel('Source')).toHaveCount(0);
  for (const intruder of intruders) expect(await intruder.evaluate('[...heard, ...asked]')).toEqual([]);
  expect(JSON.stringify(await app.evaluate('heard'))).not.toContain('private');
  await app.close();
});

test('markup from a page stays text', async ({ page, site }) => {
  const markup = '<img src=x onerror=alert(1)><b>bold</b>';
  await page.goto(site.page('/app', APP));
  await page.evaluate((text) => {
    const error = Object.assign(new Error(text), { stack: `    at ${text} (javascript:alert(1):1:1)` });
    logpane
      .getLogger(text)
      .with({ [text]: text })
      .error(logpane.getMarker(text), text, { [text]: text }, error);
    logpane.setLevel(text, text);
  }, markup);
  const panel = await openPanel(page);
  await messagesIn(panel).last().click();
  await expect(panel.getByRole('region', { name: 'Details' })).toContainText(markup);
  await expect(panel.locator('img, a, b:text-is("bold")')).toHaveCount(0);
  await panel.getByRole('treegrid').getByTitle(markup, { exact: true }).click();
  await expect(panel.getByRole('region', { name: 'Route' })).toContainText(markup);
  await expect(panel.getByText(`Unknown level "${markup}"`)).toBeVisible();
  await expect(panel.locator('img, a, b:text-is("bold")')).toHaveCount(0);
});

test('what is malformed or too large is refused, with a word, and the rest is shown', async ({ page, site }) => {
  await page.goto(site.page('/app', pose('window')));
  const panel = await openPanel(page);
  await page.waitForFunction('asked.length');
  await page.evaluate(() => {
    const line = (fields) =>
      JSON.stringify({ time: new Date(), level: 'INFO', logger: 'a', message: 'fine', ...fields });
    const deep = `{"time":"2030-01-01T00:00Z","level":"INFO","logger":"a","message":"deep","args":${'['.repeat(9000)}${']'.repeat(9000)}}`;
    send({ type: 'state', state: { configs: 'many' } });
    send({ type: 'events', from: 0, count: 1, text: 'x'.repeat(9_000_000) });
    const odd = line({ args: [{ $type: 1, $items: 2 }], error: 3, context: [], marker: {}, location: 'here' });
    send({ type: 'events', from: 0, count: 4, text: [line({ message: {} }), deep, '[]', odd].join('\n') });
  });
  await expect(panel.getByText(`A message from ${site.url} was ignored`)).toBeVisible();
  await expect(messagesIn(panel)).toHaveText([
    /^3 events were dropped: the page sent a line that the panel refused/,
    'fine',
  ]);
  await messagesIn(panel).last().click();
  await expect(panel.getByRole('region', { name: 'Details' })).toContainText('Arguments');
});

test('a pack that is damaged, or unpacks to too much, is refused and counted', async ({ page, site }) => {
  await page.goto(site.page('/app', pose('window', 2)));
  const panel = await openPanel(page);
  await page.waitForFunction('asked.length');
  await page.evaluate(() => {
    const row = (template, args = [], extras = {}) => [1e12, 1, ['INFO', 'a', template, extras], args];
    const pack = (...members) => JSON.stringify([2, 'r', 'main', ...members]);
    const texts = [
      pack(...row('cut')).slice(0, -3),
      JSON.stringify([3, 'r', 'main', ...row('later')]),
      pack(...row({})),
      pack(0, 1, 7, []),
      pack(...row('{}', { length: 1e9 })),
      pack(...row('{}', [null])).replace('null', `${'['.repeat(9000)}${']'.repeat(9000)}`),
      pack(...row('{a}'.repeat(3000), [{ a: 'x'.repeat(9000) }])),
      pack(...row('x', [], { message: {} })),
      pack(...row('fine {}', [1]), 0, 1, 'no site', []),
    ];
    for (const [index, text] of texts.entries()) send({ type: 'events', from: 2 * index, count: 2, text });
  });
  const refused = (reason) => `2 events were dropped: the page sent a line that the panel refused: ${reason}`;
  await expect(messagesIn(panel)).toHaveText([
    refused('it is not JSON'),
    refused('it is not a pack of a known version'),
    refused('it is not a template with its arguments'),
    refused('a row of its pack has no logger and template'),
    refused('it is not a template with its arguments'),
    refused('it nests deeper than 100 levels'),
    refused('it unpacks to more than 4,000,000 characters'),
    refused('it has no text in "message"'),
    /^1 event.* a row of its pack has no logger and template$/,
    'fine 1',
  ]);
});

test('a runtime of a later protocol version is told apart', async ({ page, site }) => {
  await page.goto(site.page('/app', pose('window', 3)));
  const panel = await openPanel(page);
  await expect(
    panel.getByText('speaks protocol 3 and this panel speaks 2. Update the Logpane extension.'),
  ).toBeVisible();
  expect(await page.evaluate('asked')).toEqual([]);
});
