import {
  BUSY_APP,
  detailsIn,
  expectScrolls,
  line,
  listIn,
  patternsIn,
  routeIn,
  SHELLS,
  savedBy,
  searchIn,
  treeIn,
} from '../support/by-hand.ts';
import { button, levelOf, messagesIn, tab, test as withExtension } from '../support/devtools.ts';
import { handOn, pointOf, rowsInSight, textInSight } from '../support/hand.ts';
import { parseLines } from '../support/ndjson.ts';
import { expect, test } from '../support/test.ts';

const TESTS = { 'the page': test, DevTools: withExtension };
const countIn = (panel) => panel.getByTestId('count');
const textsInSight = async (list) => (await rowsInSight(list)).map(({ text }) => text);

/** Does something that copies, and returns the text. */
async function copied(panel, action) {
  await panel.evaluate(() => {
    window.copied = undefined;
    const { setData } = DataTransfer.prototype;
    DataTransfer.prototype.setData = function (type, text) {
      window.copied = text;
      return setData.call(this, type, text);
    };
  });
  await action();
  return (await panel.waitForFunction('copied')).jsonValue();
}

const SIZES = [
  ['the page', 1280, 800],
  ['the page', 1366, 657],
  ['the page', 390, 720, true],
  ['the page', 844, 390, true],
  ['DevTools', 400, 800],
  ['DevTools', 555, 800],
  ['DevTools', 1400, 280],
];

for (const [shell, width, height, isTouched = false] of SIZES)
  TESTS[shell].describe(() => {
    if (isTouched) test.use({ hasTouch: true, isMobile: true });

    TESTS[shell](`each pane has room to be used in ${shell} at ${width} × ${height}`, async ({ page, site }) => {
      const panel = await SHELLS[shell](page, site, BUSY_APP, [width, height]);
      const hand = handOn(panel);
      const [press, scroll] = isTouched
        ? [hand.tap, (text, pixels) => hand.swipe(text, -pixels)]
        : [hand.click, hand.wheel];
      async function expectRoom(name) {
        const panes = await panel
          .locator('[data-pane]')
          .evaluateAll((all) => all.map((each) => each.getBoundingClientRect()));
        expect(panes.length).toBeLessThanOrEqual(width < 500 ? 1 : 3);
        for (const pane of panes) expect([pane.width >= 300, pane.height >= 170]).toEqual([true, true]);
        if (width >= 800) expect((await listIn(panel).boundingBox()).width).toBeGreaterThanOrEqual(500);
        // The pictures are for a person to look at.
        if (!process.env.SCREENSHOTS) return;
        const window = 'page' in panel ? panel.page() : panel;
        for (const colorScheme of ['dark', 'light']) {
          await window.emulateMedia({ colorScheme });
          if (panel !== window) await expect(panel.locator('html')).toHaveCSS('color-scheme', colorScheme);
          await window.screenshot({ path: `${process.env.SCREENSHOTS}/${width}-${name}-${colorScheme}.png` });
        }
      }
      async function expectList(list, least, pixels) {
        await expect.poll(async () => (await rowsInSight(list)).length).toBeGreaterThanOrEqual(least);
        await expectScrolls(list, scroll, pixels);
      }

      await expectList(listIn(panel), 5, -100);
      await expectRoom('list');
      await press(tab(panel, 'Patterns'));
      await expectList(patternsIn(panel), 4, 80);
      expect((await patternsIn(panel).locator('.label').first().boundingBox()).width).toBeGreaterThan(250);
      await expectRoom('patterns');
      if (width < 500) await press(tab(panel, 'Events'));
      await press(await textInSight(listIn(panel)));
      await expect(detailsIn(panel)).toContainText('shop.cart');
      await expectRoom('details');

      await press(tab(panel, 'Loggers'));
      await expectList(treeIn(panel), 4, 80);
      await expectRoom('loggers');
      const logger = await textInSight(treeIn(panel));
      const name = await logger.textContent();
      await press(logger);
      await expect(routeIn(panel)).toContainText(name);
      await expectRoom('route');
      await press(button(panel, 'Close the route'));
      await expect.poll(() => textsInSight(treeIn(panel))).toContain(name);
    });
  });

for (const [shell, open] of Object.entries(SHELLS)) {
  const test = TESTS[shell];

  test.describe(`in ${shell}`, () => {
    test('the focus goes to the list when what had it is closed, and the keys go on working', async ({
      page,
      site,
    }) => {
      const panel = await open(page, site, `log.with({ user: 'ann' }).info('first'); log.error('second')`);
      const hand = handOn(panel);
      const list = listIn(panel);
      async function tabTo(locator) {
        for (let left = 40; left > 0 && !(await locator.evaluate((each) => each.matches(':focus'))); left--)
          await hand.press('Tab');
        await expect(locator).toBeFocused();
      }
      async function expectListHasFocus() {
        await expect(list).toBeFocused();
        expect(await list.evaluate((each) => getComputedStyle(each.parentElement, '::after').borderTopWidth)).toBe(
          '2px',
        );
      }

      await hand.click(line(panel, 'first'));
      await hand.click(button(panel, 'user=ann'));
      await hand.click(panel.getByRole('menuitem', { name: 'as a column' }));
      await hand.press('Escape');
      await expect(detailsIn(panel)).toHaveCount(0);
      await expectListHasFocus();

      await hand.press('Enter');
      await hand.press('Shift+Tab');
      await expect(button(panel, 'Close the details')).toBeFocused();
      await hand.press('Enter');
      await expectListHasFocus();

      await hand.press('Shift+Tab', 'Enter');
      await expect(button(panel, 'Remove the column user')).toHaveCount(0);
      await expectListHasFocus();

      await hand.press('Shift+Tab', 'ArrowRight');
      await tabTo(panel.locator('.chip button'));
      await hand.press('Enter');
      await expectListHasFocus();

      for (const key of ['c', 'C', 'с'])
        expect(await copied(panel, () => hand.pressAs(key, 'KeyC', 2))).toMatch(/shop\.cart - first/);
      await hand.pressAs('у', 'KeyE');
      await expect(detailsIn(panel)).toContainText('second');
    });

    test('the top row stays where it is when patterns open and one is hidden', async ({ page, site }) => {
      const panel = await open(page, site, BUSY_APP);
      const hand = handOn(panel);
      await expect(countIn(panel)).toHaveText('340 events');
      await expectScrolls(listIn(panel), hand.wheel, -3000);
      await textInSight(listIn(panel)).then(pointOf);
      const [top] = await rowsInSight(listIn(panel));
      const expectTop = () => expect.poll(async () => (await rowsInSight(listIn(panel)))[0]).toEqual(top);
      await hand.click(tab(panel, 'Patterns'));
      await hand.click(button(patternsIn(panel).getByRole('row').filter({ hasText: 'part0' }), 'Hide these lines'));
      await expect(countIn(panel)).toHaveText('339 of 340 events');
      await expectTop();

      await hand.press('/');
      await hand.type('failure');
      await expect(messagesIn(panel)).toHaveCount(2);
      await hand.press('Control+a', 'Backspace');
      await expectTop();
      if (shell === 'DevTools') return;
      await hand.click(button(panel, 'Fold away'));
      await expect(button(panel, 'Show Logpane')).toBeFocused();
      await hand.press('Enter');
      await expectTop();
    });

    test('a click unfolds repeats, and a copy has each of them', async ({ page, site }) => {
      const panel = await open(page, site, `log.info('start'); for (const _ of [1, 2, 3]) log.warn('retrying')`);
      const hand = handOn(panel);
      await expect(messagesIn(panel)).toHaveText(['start', '×3retrying']);
      await hand.click(line(panel, 'start'));
      const copy = async () => (await copied(panel, () => hand.press('Control+c'))).match(/retrying/g);
      await hand.press('ArrowDown');
      expect(await copy()).toHaveLength(3);
      await hand.click(messagesIn(panel).last());
      await expect(messagesIn(panel)).toHaveText(['start', 'retrying', 'retrying', 'retrying']);
      expect(await copy()).toHaveLength(3);
      await hand.press('ArrowLeft');
      await expect(messagesIn(panel)).toHaveCount(2);
    });

    test('turning additivity on again undoes the attaching of the bridge', async ({ page, site }) => {
      const panel = await open(page, site, '');
      const hand = handOn(panel);
      await hand.click(panel.getByLabel('Additivity of shop', { exact: true }));
      await hand.click(panel.getByLabel('shop.cart does not reach this panel'));
      await expect(panel.getByText('2 edits')).toBeVisible();
      await hand.click(panel.getByLabel('Additivity of shop', { exact: true }));
      await expect(button(panel, 'Revert all')).toBeDisabled();
      await page.evaluate(`log.info('once')`);
      await expect(messagesIn(panel)).toHaveText(['once']);

      await hand.click(treeIn(panel).getByText('cart', { exact: true }));
      await hand.click(routeIn(panel).getByLabel('panel'));
      await expect(routeIn(panel)).toContainText('Each event reaches panel more than once');
    });

    test('a match is offered before a new logger, and Revert all removes an added one', async ({ page, site }) => {
      const panel = await open(page, site, `logpane.getLogger('shop.checkout')`);
      const hand = handOn(panel);
      await expect(levelOf(panel, 'shop.checkout')).toBeVisible();
      await hand.click(panel.getByLabel('Find or add a logger'));
      await hand.type('checkout');
      await hand.press('Tab');
      await expect(button(panel, 'Go to shop.checkout')).toBeFocused();
      await hand.click(button(panel, 'Add checkout'));
      await expect(levelOf(panel, 'checkout')).toBeVisible();
      await hand.click(button(panel, 'Revert all'));
      await expect(levelOf(panel, 'checkout')).toHaveCount(0);
    });

    test('a root that is kept at OFF is named in the empty list and in the route', async ({ page, site }) => {
      const kept = `localStorage['logpane.overrides:main:default'] = '{"version":1,"edits":[["","level","OFF"]]}'`;
      await page.goto(site.page('/before', kept));
      const panel = await open(page, site, 'burst(1)');
      const hand = handOn(panel);
      await expect(panel.locator('.empty')).toContainText(
        'The root logger is set to OFF, and has an edit that is kept',
      );
      await hand.click(treeIn(panel).getByText('cart', { exact: true }));
      await expect(routeIn(panel)).toContainText('Outputnone, because the level is OFF');
      await hand.click(button(panel, 'Revert it'));
      await expect(levelOf(panel, 'root')).toHaveValue('INFO');
    });

    test('Live is obeyed while the store is being read', async ({ page, site }) => {
      const script = `burst(1);
        const { store } = logpane.getContext().getAppender('store');
        const read = store.read.bind(store);
        const released = new Promise((resolve) => (window.release = resolve));
        store.read = (...args) => released.then(() => read(...args));`;
      const panel = await open(page, site, script);
      const hand = handOn(panel);
      await expect(button(panel, 'Stored')).toBeEnabled();
      await hand.click(button(panel, 'Stored'));
      await expect(panel.getByRole('progressbar')).toBeVisible();
      await hand.click(button(panel, 'Live'));
      await expect(panel.getByRole('progressbar')).toHaveCount(0);
      await page.evaluate('release()');
      // This read ends after the one that was given up.
      await savedBy(panel, () => hand.click(button(panel, 'Export')));
      await expect(button(panel, 'Live')).toHaveAttribute('aria-pressed', 'true');
    });
  });
}

const openInPage = SHELLS['the page'];

test('columns survive a reload, and a log of several days shows its dates', async ({ page, site }) => {
  const script = `for (const day of [9, 10]) {
    Date.now = () => new Date(2030, 0, day, 18, 6, 26).getTime();
    log.with({ user: 'ann' }).info('day {}', day);
  }`;
  await openInPage(page, site, script);
  const hand = handOn(page);
  await expect(listIn(page).locator('.time')).toHaveText(['01-09 18:06:26.000', '01-10 18:06:26.000']);
  await hand.click(line(page, 'day 9'));
  await hand.click(button(page, 'user=ann'));
  await hand.click(page.getByRole('menuitem', { name: 'as a column' }));
  await hand.click(page.getByRole('slider'));
  await expect(page.locator('.chip')).toHaveText(/^01-\d\d [\d:.]+ to 01-\d\d /);
  await page.reload();
  await expect(listIn(page).locator('.field')).toHaveText(['ann', 'ann']);
});

test('a hidden pattern keeps its row when a wider one is found', async ({ page, site }) => {
  const script = `window.poll = (queue, ms) => log.info('poll of queue ' + queue + ' took ' + ms + ' ms');
    for (let ms = 0; ms < 100; ms++) poll('mail', ms);`;
  await openInPage(page, site, script);
  const hand = handOn(page);
  await hand.click(tab(page, 'Patterns'));
  await hand.click(button(page, 'Hide these lines'));
  await page.evaluate(`for (const queue of ['sms', 'push', 'fax']) poll(queue, 1)`);
  const counts = patternsIn(page).locator('.count');
  await expect(counts).toHaveText(['100', '3']);
  await expect(countIn(page)).toHaveText('3 of 103 events');
  await hand.click(button(page, 'Show these lines again'));
  await expect(counts).toHaveText(['103']);
  await expect(countIn(page)).toHaveText('103 events');
});

withExtension('a stack is copied and found as the details show it', async ({ page, demo }) => {
  await page.setViewportSize({ width: 1280, height: 800 });
  await page.goto(`${demo}?panel`);
  for (const name of ['Add Apricot jam', 'Check out']) await page.getByRole('button', { name }).press('Enter');
  const hand = handOn(page);
  await hand.click(messagesIn(page).filter({ hasText: 'the order failed' }));
  await expect(detailsIn(page)).toContainText(/src\/network\.ts:\d+/);
  const text = await copied(page, () => hand.press('Control+c'));
  expect([/src\/network\.ts:\d+:\d+/.test(text), /assets\/index-/.test(text)]).toEqual([true, false]);

  await hand.click(searchIn(page));
  await hand.type('network.ts');
  await hand.click(page.getByRole('button', { name: 'Search for' }));
  await expect(messagesIn(page)).toHaveText([/the order failed/]);
});

test.describe('on a phone', () => {
  test.use({ hasTouch: true, isMobile: true });

  test('a double tap erases nothing, and erasing leaves no copy in any tab', async ({ page, site, context }) => {
    const script = `const memory = logpane.memoryAppender();
      logpane.configure(logpane.defaultSetup({ appenders: { memory } }));
      log.info('secret'); await logpane.flush(); window.memory = memory`;
    const other = await openInPage(await context.newPage(), site, script, [390, 720]);
    await expect(messagesIn(other)).toHaveText(['secret']);
    await page.bringToFront();
    await openInPage(page, site, script, [390, 720]);
    const hand = handOn(page);
    await expect(button(page, 'Stored')).toBeEnabled();
    await hand.tap(button(page, 'Stored'));
    const point = await pointOf(button(page, 'Erase…'));
    for (const _ of [1, 2]) await page.touchscreen.tap(...point);
    await expect(button(page, 'Erase for good')).toBeVisible();
    expect(await page.evaluate('logpane.exportLogs().then((blob) => blob.text())')).toContain('secret');

    await hand.tap(button(page, 'Erase for good'));
    await expect(page.getByRole('status')).toHaveText('The store is erased.');
    expect(await page.evaluate('[memory.lines().length, localStorage.length]')).toEqual([0, 0]);
    for (const each of [page, other]) {
      await each.bringToFront();
      await expect(countIn(each)).toHaveText('0 events');
      await each.evaluate(`log.info('new'); panel.close(); openPanel().then(() => {})`);
      await expect(messagesIn(each)).toHaveText(['new']);
      const { text } = await savedBy(each, () => handOn(each).tap(button(each, 'Export')));
      expect(new Set(parseLines(text).map(({ message }) => message))).toEqual(new Set(['new']));
    }
  });
});

test('two tabs share their kept edits', async ({ page, site, context }) => {
  const other = await openInPage(await context.newPage(), site, '');
  await openInPage(page, site, '');
  async function click(where, locator) {
    await where.bringToFront();
    await handOn(where).click(locator);
  }
  async function choose(where, logger, level) {
    await click(where, levelOf(where, logger));
    await click(where, where.getByRole('menuitemradio', { name: level }));
  }
  const expectKept = (edits) =>
    expect
      .poll(async () => JSON.parse(await page.evaluate(`localStorage['logpane.overrides:main:default'] ?? '{}'`)).edits)
      .toEqual(edits.map(([logger, level]) => [logger, 'level', level]));

  await choose(page, 'shop', 'DEBUG');
  await click(page, page.getByLabel('Keep after reload'));
  await choose(other, 'shop.cart', 'WARN');
  await click(other, other.getByLabel('Keep after reload'));
  await expectKept([
    ['shop', 'DEBUG'],
    ['shop.cart', 'WARN'],
  ]);

  await click(page, button(page, 'Revert all'));
  await expectKept([]);
  await choose(other, 'root', 'TRACE');
  await expectKept([['', 'TRACE']]);
  await expect.poll(() => page.evaluate(`log.isEnabled('trace')`)).toBe(true);
});

withExtension('a report from DevTools names the current route', async ({ page, site }) => {
  const panel = await SHELLS.DevTools(page, site, `burst(1); history.pushState(null, '', '/orders/7?token=x')`);
  await expect(messagesIn(panel)).toHaveCount(1);
  await page.evaluate(`history.pushState(null, '', '/orders/8?token=x')`);
  await panel.getByLabel('Format').selectOption('Report');
  site.route('/report', (await savedBy(panel, () => handOn(panel).click(button(panel, 'Export')))).text);
  await page.goto(`${site.url}/report`);
  await expect(page.getByRole('region', { name: 'Report' }).locator('b')).toHaveText(`${site.url}/orders/8`);
});
