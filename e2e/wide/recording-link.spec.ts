import { readFileSync } from 'node:fs';
import axe from 'axe-core';
import { customerApp, eventsInReport, LINK, saveWith } from '../support/customer.ts';
import { button, levelOf } from '../support/devtools.ts';
import { handOn } from '../support/hand.ts';
import { HEAR_KEYS } from '../support/page-panel.ts';
import { troublesOf } from '../support/store.ts';
import { expect, test } from '../support/test.ts';

const expectDebug = (page, isOn) => expect.poll(() => page.evaluate(`log.isEnabled('DEBUG')`)).toBe(isOn);
const save = (page, press?) => saveWith(page, test.info().outputPath('report.html'), press);
const bar = (page) => page.getByRole('region', { name: 'Recording for support' });

async function startRecording(page, address) {
  await page.goto(address);
  await button(page, 'Start recording').click();
  await expectDebug(page, true);
}

test("the panel's link has the level edits, and not the page's query", async ({ page, site }) => {
  const app = customerApp(site);
  await page.goto(`${app}?session=secret#/cart`);
  await page.evaluate(() => {
    DataTransfer.prototype.setData = (_, text) => (window.link = text);
    return openPanel().then(() => {});
  });
  await levelOf(page, 'shop').selectOption('DEBUG');
  await levelOf(page, 'root').selectOption('WARN');
  await expect(page.getByText('2 edits')).toBeVisible();
  await handOn(page).click(button(page, 'Copy a recording link'));
  await expect
    .poll(() => page.evaluate('window.link'))
    .toBe(`${app}?logpane=shop:DEBUG,root:WARN&logpane-for=30m#/cart`);
  await startRecording(page, await page.evaluate('link'));
});

test('a malformed link is reported, a declined one is forgotten, and no other page loads the code', async ({
  page,
  site,
}) => {
  const app = customerApp(site);
  await page.goto(`${app}?logpane=shop:DEBUG&logpane-for=2d`);
  await expect.poll(() => troublesOf(page)).toEqual(['A recording link was ignored: logpane-for is longer than a day']);
  await expect(bar(page)).toHaveCount(0);
  await page.goto(`${app}?logpane=Call+us+now:DEBUG`);
  await expect(bar(page)).not.toContainText(/Call us|sends and receives/);
  await button(page, 'No thanks').click();
  const asked = [];
  page.on('request', (request) => asked.push(new URL(request.url()).pathname));
  await page.reload({ waitUntil: 'networkidle' });
  expect(asked.filter((path) => path.startsWith('/panel/'))).toEqual(['/panel/index.js']);
  await expectDebug(page, false);
});

test('the end of the time opens the dialog, also at a later visit, and Escape loses nothing', async ({
  page,
  site,
}) => {
  const app = customerApp(site);
  await startRecording(page, `${app}?logpane=shop:DEBUG&logpane-for=2s`);
  await page.evaluate(`log.debug('in time')`);
  await expect(page.getByRole('dialog')).toBeVisible();
  await expectDebug(page, false);
  await page.reload();
  await page.getByRole('textbox').fill('It hangs');
  await page.keyboard.press('Escape');
  await button(page, 'Make the report').click();
  expect(await save(page)).toEqual(['It hangs', 'in time']);
});

test('other tabs, frames and later workers follow, and Stop ends only its own levels', async ({
  page,
  context,
  site,
}) => {
  site.route(
    '/worker.js',
    `import * as logpane from '/logpane.js';
    logpane.configure(logpane.defaultSetup());
    logpane.connectPage();
    onmessage = () => postMessage(logpane.getLogger('shop.cart').isEnabled('DEBUG'));`,
  );
  const app = customerApp(site, '{}', `logpane.setLevel('flag', 'TRACE', { until: Date.now() + 600_000 })`);
  const other = await context.newPage();
  await other.goto(app);
  await startRecording(page, `${app}?${LINK}`);
  await expectDebug(other, true);
  await page.evaluate((frameUrl) => {
    const policy = trustedTypes.createPolicy('test', { createScriptURL: (url) => url });
    window.worker = logpane.connectWorker(new Worker(policy.createScriptURL('/worker.js'), { type: 'module' }));
    document.body.append(Object.assign(document.createElement('iframe'), { src: frameUrl }));
  }, app);
  const inWorker = () =>
    page.evaluate(
      () =>
        new Promise((resolve) => {
          worker.onmessage = ({ data }) => resolve(data);
          worker.postMessage(0);
        }),
    );
  await expect.poll(inWorker).toBe(true);
  await expect.poll(() => page.evaluate(`frames[0].log?.isEnabled('DEBUG')`)).toBe(true);
  await expect(page.frameLocator('iframe').locator('logpane-recording')).toHaveCount(0);
  await page.evaluate(`document.querySelector('iframe').remove()`);

  await button(other, 'Stop').click();
  await expectDebug(page, false);
  await expect.poll(inWorker).toBe(false);
  const saved = await page.evaluate(`Object.entries(localStorage).filter(([key]) => key.includes('until')).join()`);
  expect([saved.includes('flag'), saved.includes('shop.cart')]).toEqual([true, false]);
  await expect(page.getByRole('dialog')).toBeVisible();
  await save(other);
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await expect(other.getByRole('status')).toContainText('Your browser is saving logpane-');
});

test('an app with a store and no bridge records too', async ({ page, site }) => {
  const setUp = `logpane.configure({ appenders: { db: logpane.indexedDbAppender() }, root: { level: 'INFO', appenders: ['db'] } })`;
  await startRecording(page, `${customerApp(site, '{}', setUp)}?logpane=shop:DEBUG`);
  await page.reload();
  await expectDebug(page, true);
  await button(page, 'Pay').click();
  await button(page, 'Stop').click();
  await expectDebug(page, false);
  expect(await save(page)).toContain('paying with {cardNumber: "4111"}');
});

test('Send says that it was sent only when it was', async ({ page, site }) => {
  const answers = [(response) => response.writeHead(500).end(), (response) => response.end()];
  const bodies = [];
  site.route('/support', async (request, response) => {
    bodies.push(Buffer.concat(await request.toArray()).toString());
    answers.shift()(response);
  });
  await page.goto(customerApp(site, `{ send: (body) => fetch('/support', { method: 'POST', body }) }`));
  await button(page, 'Report a problem').click();
  await page.getByRole('textbox').fill('No total');
  await page.context().setOffline(true);
  await button(page, 'Send').click();
  await expect(page.getByRole('status')).toContainText('could not be sent');
  await page.context().setOffline(false);
  await page.reload();
  await button(page, 'Report a problem').click();
  await page.getByRole('textbox').fill('No total');
  await button(page, 'Send').dblclick();
  await expect(page.getByRole('status')).toContainText('could not be sent');
  await expect(button(page, 'Save')).toHaveClass('main');
  await button(page, 'Send').click();
  await expect(page.getByRole('status')).toHaveText('The report was sent. Thank you.');
  expect(bodies.map((body) => eventsInReport(body)[0].message)).toEqual(['No total', 'No total']);
});

test('the dialog on its own goes as far back as is chosen, in the language that is given', async ({ page, site }) => {
  const texts = { lang: 'de', title: 'Problem melden', titel: 'x' };
  const old = `{ const { now } = Date; Date.now = () => now() - 1_800_000; log.info('old'); logpane.flush(); Date.now = now; }`;
  await page.goto(customerApp(site, JSON.stringify({ texts }), old));
  await button(page, 'Report a problem').click();
  await expect(page.getByRole('dialog', { name: 'Problem melden' })).toHaveAttribute('lang', 'de');
  expect(await troublesOf(page)).toEqual([expect.stringContaining('The text "titel" is ignored')]);
  expect(await save(page)).not.toContain('old');
  await page.getByRole('combobox').selectOption('1 Stunde');
  expect(await save(page)).toContain('old');
});

for (const colorScheme of ['light', 'dark'])
  test(`by keyboard alone, over the app's dialog, with nothing for axe to find: ${colorScheme}`, async ({
    page,
    site,
  }) => {
    await page.emulateMedia({ colorScheme });
    const { press, type } = handOn(page);
    const violationsIn = async (selector) => {
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate((within) => axe.run(within), selector);
      return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
    };
    await page.goto(`${customerApp(site, '{}', HEAR_KEYS)}?${LINK}`);
    await expect(bar(page)).toBeFocused();
    await expect(bar(page)).toHaveAccessibleDescription(/Record what this site does.*sends and receives/);
    expect(await violationsIn('logpane-recording')).toEqual([]);
    await press('Tab', 'Enter');
    await expect(bar(page)).toHaveAccessibleDescription(/Recording until/);
    await expect(bar(page)).toBeFocused();
    await page.evaluate(() => {
      const dialog = document.body.appendChild(document.createElement('dialog'));
      dialog.append(document.createElement('button'));
      dialog.showModal();
    });
    await press('Tab');
    await expect(button(page, 'Stop')).toBeFocused();
    await page.evaluate('heard.length = 0');
    await press('Enter');
    await expect(page.getByRole('textbox')).toBeFocused();
    await type('No total');
    await expect(page.getByText('See what the file holds')).toBeVisible();
    await press('Tab', 'Enter', 'Tab', 'Tab', 'Tab');
    expect(await violationsIn('logpane-report')).toEqual([]);
    expect((await save(page, () => press('Enter')))[0]).toBe('No total');
    expect(await page.evaluate('heard')).toEqual([]);
  });

test('the script tag answers links too', async ({ page, site }) => {
  site.route('/logpane-panel.min.js', readFileSync('dist/runtime/logpane-panel.min.js'));
  site.route(
    '/tag',
    `<!doctype html><script src="/logpane.min.js"></script><script>
    Logpane.configure(Logpane.defaultSetup()); Logpane.acceptRecordingLinks(); window.log = Logpane.getLogger('shop.cart')</script>`,
  );
  await startRecording(page, `${site.url}/tag?${LINK}`);
  await page.evaluate(`log.debug('seen')`);
  await button(page, 'Stop').click();
  expect(await save(page)).toEqual(['seen']);
});
