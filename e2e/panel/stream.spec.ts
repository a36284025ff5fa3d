import {
  appScript,
  button,
  chooseFromMenu,
  copiedBy,
  expect,
  levelOf,
  messagesIn,
  openApp,
  selectLogger,
  test,
} from '../support/devtools.ts';

const SHOP = `
  log.with({ user: 'ann' }).info('added tea');
  log.with({ user: 'bob' }).warn('low on tea');
  logpane.getLogger('shop.pay').error(logpane.getMarker('CARD', 'MONEY'), 'declined');
  logpane.getLogger('net').info('GET /a');`;

test('follows the tail, stays put when scrolled up, and pauses', async ({ page, site }) => {
  const panel = await openApp(page, site, 'burst(500)');
  const line = (index) => messagesIn(panel).getByText(`line ${index}`, { exact: true });
  const follow = button(panel, 'Follow the latest');
  await expect(line(499)).toBeInViewport();

  await panel.getByRole('grid').evaluate((grid) => grid.scrollTo(0, 2000));
  await expect(follow).toHaveAttribute('aria-pressed', 'false');
  await page.evaluate('burst(500)');
  await expect(panel.getByTestId('count')).toHaveText('1,000 events');
  await expect(line(102)).toBeInViewport();
  await follow.click();
  await expect(line(999)).toBeInViewport();

  await button(panel, 'Pause').click();
  await page.evaluate('burst(30)');
  await expect(panel.getByTestId('count')).toHaveText('1,000 of 1,030 events, paused with 30 waiting');
  await button(panel, 'Resume').click();
  await expect(line(1029)).toBeInViewport();

  await button(panel, 'Clear the list').click();
  await page.evaluate('burst(1)');
  await expect(messagesIn(panel)).toHaveText(['line 1030']);
});

test('the wheel leaves the end of a growing list, and comes back to it', async ({ page, site }) => {
  const panel = await openApp(page, site, 'burst(100); setInterval(() => burst(1), 20)');
  const follow = button(panel, 'Follow the latest');
  // How many rows are drawn depends on the panel's height, so this waits for the whole burst, scrolled to its end.
  const isAtEnd = (grid) => Number(grid.ariaRowCount) > 100 && grid.scrollTop > 120;
  await expect.poll(() => panel.getByRole('grid').evaluate(isAtEnd)).toBe(true);
  await panel.getByRole('grid').hover();
  await panel.page().mouse.wheel(0, -120);
  await expect(follow).toHaveAttribute('aria-pressed', 'false');
  await expect(async () => {
    await panel.page().mouse.wheel(0, 500);
    expect(await follow.getAttribute('aria-pressed')).toBe('true');
  }).toPass({ intervals: [50] });
});

test('keeps or clears on navigation, and folds repeats', async ({ page, site }) => {
  const panel = await openApp(page, site, `for (const _ of 'abc') log.info('tick')`);
  await expect(messagesIn(panel)).toHaveText(['×3tick']);
  await page.reload();
  await expect(panel.getByRole('grid').getByRole('row')).toHaveText([/×3tick/, /^Another run/, /×3tick/]);
  await panel.getByLabel('Fold repeats').uncheck();
  await expect(messagesIn(panel)).toHaveCount(6);
  await panel.getByLabel('Keep on navigation').uncheck();
  await button(panel, 'Pause').click();
  await page.reload();
  await expect(messagesIn(panel)).toHaveCount(3);
  await expect(button(panel, 'Pause')).toBeVisible();
});

test('one box searches text, expressions, levels, loggers, markers and context', async ({ page, site }) => {
  const panel = await openApp(page, site, `${SHOP} log.info('${'a'.repeat(5000)}!')`);
  const search = panel.getByRole('searchbox', { name: 'Search' });
  for (const [query, found] of [
    ['TEA -low', ['added tea']],
    ['level>=warn', ['low on tea', 'CARDdeclined']],
    ['logger:net', ['GET /a']],
    ['marker:money', ['CARDdeclined']],
    ['user=bob', ['low on tea']],
    // A backtracking engine would not finish this on the long line.
    ['/^(a+)+$/', []],
    ['/t.a$/', ['added tea', 'low on tea']],
  ]) {
    await search.fill(query);
    await expect(messagesIn(panel), query).toHaveText(found);
  }
  await expect(panel.locator('mark')).toHaveText(['tea', 'tea']);
  await search.fill('tea level>=loud');
  await expect(panel.getByText('"loud" is not a level')).toBeVisible();
  await expect(messagesIn(panel)).toHaveCount(2);
});

test('focus and hide change the view, and not the app', async ({ page, site }) => {
  const panel = await openApp(page, site, SHOP);
  await selectLogger(panel, 'shop');
  await button(panel, 'Focus').click();
  await selectLogger(panel, 'shop.cart');
  await button(panel, 'Hide').click();
  await expect(messagesIn(panel)).toHaveText(['CARDdeclined']);
  await expect(levelOf(panel, 'shop.cart')).toHaveValue('Inherit');
  await expect(button(panel, 'Revert all')).toBeDisabled();
  await button(panel, 'Remove "only shop"').click();
  await expect(messagesIn(panel)).toHaveText(['CARDdeclined', 'GET /a']);
});

test('a drag on the histogram picks a range of time', async ({ page, site }) => {
  const script = `for (let minute = 0; minute < 10; minute++) { Date.now = () => 2e12 + minute * 60_000; burst(1); }`;
  const panel = await openApp(page, site, script);
  await expect(messagesIn(panel)).toHaveCount(10);
  const histogram = panel.getByRole('slider', { name: 'Time range' });
  const { width } = await histogram.boundingBox();
  await histogram.dragTo(histogram, {
    sourcePosition: { x: width * 0.28, y: 10 },
    targetPosition: { x: width * 0.61, y: 10 },
  });
  await expect(messagesIn(panel)).toHaveText(['line 3', 'line 4', 'line 5']);
  await histogram.press('Delete');
  await histogram.press('ArrowRight');
  await expect(messagesIn(panel)).toHaveText(['line 0']);
});

test('the details filter by context, copy, and show what surrounds an event', async ({ page, site }) => {
  const panel = await openApp(
    page,
    site,
    `burst(300); log.with({ 'order id': 7 }).warn('odd {}', { a: { b: [1] } }); burst(300)`,
  );
  await panel.getByRole('searchbox').fill('odd');
  await expect(messagesIn(panel)).toHaveCount(1);
  await messagesIn(panel).click();
  const details = panel.getByRole('region', { name: 'Details' });
  await details.getByText('0: {a:').click();
  await details.getByText('a: {b: [1]}', { exact: true }).click();
  await expect(details.getByText('b: [1]', { exact: true })).toBeVisible();

  await button(panel, 'order id=7').click();
  await chooseFromMenu(panel, 'Show only');
  await expect(panel.getByRole('searchbox')).toHaveValue('odd "order id"=7');
  await expect(messagesIn(panel)).toHaveCount(1);
  expect(await copiedBy(panel, 'Copy')).toMatch(/WARN {2}shop\.cart - odd \{a: \{b: \[1\]\}\} \{order id: 7\}$/);
  expect(JSON.parse(await copiedBy(panel, 'Copy JSON')).args).toEqual([{ a: { b: [1] } }]);

  await button(panel, 'Show surrounding events').click();
  for (const text of ['line 299', 'line 300']) await expect(messagesIn(panel).getByText(text)).toBeInViewport();
});

test('earlier runs are browsed from the store, which can be erased', async ({ page, site }) => {
  await page.goto(site.page('/app', appScript()));
  await page.evaluate(`log.info('long ago'); logpane.flush()`);
  const panel = await openApp(page, site, `log.info('now')`);
  await expect(messagesIn(panel)).toHaveText(['now']);
  await button(panel, 'Stored').click();
  await expect(messagesIn(panel)).toHaveText(['long ago', 'now']);
  await expect(panel.getByText('1 kB stored')).toBeVisible();
  await panel.getByLabel('Run', { exact: true }).selectOption({ index: 2 });
  await expect(messagesIn(panel)).toHaveText(['long ago']);

  await button(panel, 'Erase…').click();
  await button(panel, 'Erase for good').click();
  await expect(panel.getByText('The store is empty.')).toBeVisible();
  expect(await page.evaluate(async () => (await logpane.exportLogs()).size)).toBe(0);
  await page.evaluate(`log.info('afterwards')`);
  await button(panel, 'Live').click();
  await expect(messagesIn(panel)).toHaveText(['afterwards']);
});
