import { readFileSync } from 'node:fs';
import { bundle } from '../support/bundle.ts';
import { BUSY_APP, expectScrolls, listIn, SHELLS, savedBy, searchIn } from '../support/by-hand.ts';
import { appScript, button, messagesIn } from '../support/devtools.ts';
import { canReach, handOn, pointOf } from '../support/hand.ts';
import { servePanel } from '../support/page-panel.ts';
import { expect, test } from '../support/test.ts';

const openInPage = SHELLS['the page'];

const REACT = `import { createElement as h, StrictMode, useEffect, useState } from 'react';
  import { createRoot } from 'react-dom/client';
  const show = (App) => createRoot(document.body.appendChild(document.createElement('div'))).render(h(StrictMode, null, h(App)));
  const fields = ['name', 'city'].map((id) => h('input', { id, key: id, defaultValue: 'Ann', onBlur: () => blurs.push(id) }));`;

const DIALOGS = {
  Radix: `${REACT} import * as Dialog from '@radix-ui/react-dialog';
    show(() => h(Dialog.Root, { defaultOpen: true }, h(Dialog.Portal, null,
      h(Dialog.Overlay, { style: { position: 'fixed', inset: 0 } }),
      h(Dialog.Content, { style: { position: 'fixed', top: 20 } }, h(Dialog.Title, null, 'Profile'), fields))));`,
  MUI: `${REACT} import Dialog from '@mui/material/Dialog';
    show(() => {
      const [open, setOpen] = useState(true);
      return h(Dialog, { open, onClose: () => setOpen(false), sx: { bottom: '60%' } }, fields);
    });`,
  Bootstrap: `import { Modal } from 'bootstrap';
    document.body.insertAdjacentHTML('beforeend', '<link rel="stylesheet" href="/bootstrap.css"><div class="modal" tabindex="-1"><div class="modal-dialog"><div class="modal-content"><input id="name" value="Ann"><input id="city"></div></div></div>');
    document.querySelector('#name').addEventListener('blur', () => blurs.push('name'));
    new Modal(document.querySelector('.modal')).show();`,
};

for (const [library, code] of Object.entries(DIALOGS))
  test(`works beside a dialog of ${library}, and neither edits nor closes it`, async ({ page, site }) => {
    site.route('/dialog.js', await bundle(code));
    site.route('/bootstrap.css', readFileSync('node_modules/bootstrap/dist/css/bootstrap.css'));
    await openInPage(page, site, `${BUSY_APP} window.blurs = []; await import('/dialog.js')`);
    const hand = handOn(page);
    const name = page.locator('#name');
    await hand.click(name);

    await expectScrolls(listIn(page), hand.wheel, -300);
    await hand.click(searchIn(page));
    await hand.type('failure');
    await expect(messagesIn(page)).toHaveCount(2);
    await hand.click(messagesIn(page).first(), { button: 'right' });
    await hand.press('Escape', 'Escape', 'Escape', 'Tab', '/');
    await hand.type('poll');
    await expect(searchIn(page)).toHaveValue('poll');
    await hand.click(page.getByLabel('Fold repeats'));
    await expect(page.getByLabel('Fold repeats')).not.toBeChecked();
    await expect(name).toHaveValue('Ann');
    expect(await page.evaluate('blurs')).toEqual([]);

    await test.step('the dialog goes on as if the focus had never left it', async () => {
      await hand.click(page.locator('#city'));
      expect(await page.evaluate('blurs')).toEqual(['name']);
      await hand.press('Escape');
      await expect(name).toBeHidden();
    });
  });

test("no listener of the app hears the panel's clicks, in either phase", async ({ page, site }) => {
  const script = `window.heard = [];
    for (const type of ['pointerdown', 'mousedown', 'mouseup', 'click', 'focusin', 'wheel'])
      for (const capture of [true, false]) document.addEventListener(type, () => heard.push(type), capture);`;
  await openInPage(page, site, `${script} log.info('a {}', { b: { c: 1 } })`);
  const hand = handOn(page);
  await hand.click(messagesIn(page));
  await hand.click(page.locator('summary'));
  await expect(page.locator('summary')).toHaveCount(2);
  await hand.wheel(messagesIn(page), 100);
  await hand.click(page.getByText('gzip'));
  await expect(page.getByLabel('gzip')).toBeChecked();
  expect(await page.evaluate('heard')).toEqual([]);
});

const FOOT = '<button style="display: block">Pay</button>';
const PAGES = {
  'a long page': `<div style="height: 2000px"></div>${FOOT}`,
  'a page that overflows its body': `<style>html, body { height: 100% }</style><div style="height: 2000px"></div>${FOOT}`,
  'an app as high as the window': `<main style="height: 100vh; display: grid; align-content: end">${FOOT}</main>`,
  'an app that is placed absolutely': `<main style="position: absolute; padding-top: 1500px">${FOOT}</main>`,
};

for (const [kind, body] of Object.entries(PAGES))
  test(`the foot of ${kind} scrolls clear of the panel`, async ({ page, site }) => {
    await openInPage(page, site, '', undefined, body);
    await page.mouse.move(600, 100);
    await expect(async () => {
      await page.mouse.wheel(0, 3000);
      expect(await canReach(button(page, 'Pay'))).toBe(true);
    }).toPass();
    await page.evaluate('scrollTo(0, 0)');
    await handOn(page).press('Tab');
    await expect.poll(() => canReach(button(page, 'Pay'))).toBe(true);
  });

test('a bar that is fixed to the foot is reached by moving the panel to the top', async ({ page, site }) => {
  await openInPage(page, site, '', undefined, `<footer style="position: fixed; bottom: 0">${FOOT}</footer>`);
  expect(await canReach(button(page, 'Pay'))).toBe(false);
  await handOn(page).click(button(page, 'Move the panel to the top'));
  await expect.poll(() => canReach(button(page, 'Pay'))).toBe(true);
  await handOn(page).click(button(page, 'Fold away'));
  await pointOf(button(page, 'Show Logpane'));
  await expect(page.locator('logpane-spacer')).toHaveCSS('height', '0px');
});

test("an effect under React's StrictMode leaves one panel, which its clean-up closes", async ({ page, site }) => {
  servePanel(site);
  const code = `${REACT}
    function Panel() {
      useEffect(() => {
        const opened = openPanel();
        return () => void opened.then((panel) => cleanUps.push(panel.close()));
      }, []);
    }
    show(() => {
      const [isShown, setShown] = useState(true);
      window.hide = () => setShown(false);
      return isShown && h(Panel);
    });`;
  site.route('/react.js', await bundle(code, 'development'));
  const script = `window.cleanUps = []; Object.assign(window, await import('/panel/index.js')); await import('/react.js');`;
  await page.goto(site.page('/app', appScript() + script));
  await page.waitForFunction('cleanUps.length === 1');
  await expect(page.locator('logpane-panel')).toHaveCount(1);
  await page.evaluate('hide()');
  await expect(page.locator('logpane-panel')).toHaveCount(0);
});

test.describe('a report', () => {
  const BUTTON = '<button onclick="saveReport()">Report</button>';
  const VIEWER = `file://${process.cwd()}/dist/runtime/viewer.html`;

  async function openApp(page, site, script = '') {
    servePanel(site);
    const imports = `Object.assign(window, await import('/panel/index.js'));`;
    await page.goto(site.page('/app', `${appScript()} ${script}; burst(2); ${imports}`, BUTTON));
    await page.waitForFunction('window.saveReport');
  }

  async function openInViewer(page, { path, name }) {
    await page.goto(VIEWER);
    await page.locator('input[type=file]').setInputFiles({ name, mimeType: 'text/plain', buffer: readFileSync(path) });
    await expect(messagesIn(page)).toHaveText(['line 0', 'line 1']);
  }

  test('names the current route, and a double click saves one', async ({ page, site }) => {
    await openApp(page, site, `history.pushState(null, '', '/orders/7?token=x#/items?code=y')`);
    const saved = [];
    page.on('download', (download) => saved.push(download));
    const report = await savedBy(page, () => handOn(page).click(button(page, 'Report'), { clickCount: 2, delay: 150 }));
    // A further report is made after the others, so they have been saved by then.
    await page.evaluate(`log.info('later')`);
    await savedBy(page, () => page.evaluate('saveReport()'));
    expect(saved).toHaveLength(2);
    await openInViewer(page, report);
    await expect(page.getByRole('region', { name: 'Report' }).locator('b')).toHaveText(`${site.url}/orders/7#/items`);
  });

  for (const [when, script, before] of [
    ['before the panel has loaded', '', ''],
    [
      'in an app with a bridge and no store',
      `logpane.configure({ appenders: { p: logpane.bridgeAppender() }, root: { level: 'INFO', appenders: ['p'] } })`,
      '',
    ],
    ['after the panel has loaded', '', 'openPanel().then((panel) => panel.close())'],
  ])
    test(`is saved offline ${when}`, async ({ page, site, context }) => {
      await openApp(page, site, script);
      await page.evaluate(before);
      await context.setOffline(true);
      const report = await savedBy(page, () => handOn(page).click(button(page, 'Report')));
      expect(report.name).toMatch(/\.ndjson/);
      await openInViewer(page, report);
    });
});
