import { appScript, button, chooseFromMenu, copiedBy, expect, messagesIn, openApp, test } from '../support/devtools.ts';

const line = (panel, text) => messagesIn(panel).getByText(text, { exact: true });

test('wrapped lines are whole, and the list keeps its place while it scrolls through them', async ({ page, site }) => {
  const script = `for (let at = 0; at < 400; at++) log.info('row ' + at + ' ' + 'long words '.repeat((at % 4) * 20) + 'end')`;
  const panel = await openApp(page, site, script);
  const grid = panel.getByRole('grid', { name: 'Events' });
  const row = (index) => messagesIn(panel).filter({ hasText: `row ${index} ` });
  const isCut = (message) => message.scrollWidth > message.clientWidth;
  expect(await row(399).evaluate(isCut)).toBe(true);
  await button(panel, 'Wrap lines').click();
  await expect.poll(() => row(399).evaluate(isCut)).toBe(false);
  await expect(row(399)).toBeInViewport({ ratio: 0.99 });

  // Each step brings in rows that have not been measured.
  const topOf = (index) => row(index).evaluate((message) => message.getBoundingClientRect().top);
  for (let step = 0; step < 12; step++) {
    const index = await grid.evaluate((element) => {
      const { top } = element.getBoundingClientRect();
      return [...element.querySelectorAll('.event')].find((each) => each.getBoundingClientRect().top >= top).dataset
        .index;
    });
    const before = await topOf(index);
    await grid.evaluate((element) => {
      element.scrollBy(0, -150);
      return new Promise((resolve) => element.addEventListener('scroll', () => setTimeout(resolve), { once: true }));
    });
    expect(Math.abs((await topOf(index)) - before - 150)).toBeLessThan(2);
  }

  await grid.press('Home');
  await expect(row(0)).toBeInViewport();
  await grid.press('End');
  await expect(row(399)).toBeInViewport();
  await button(panel, 'Wrap lines').click();
  await expect.poll(() => row(399).evaluate(isCut)).toBe(true);
  await expect(row(399)).toBeInViewport();
});

test('the histogram zooms to the chosen range, where a finer one can be picked', async ({ page, site }) => {
  const times = [0, 10, 20, 3_600_000];
  const panel = await openApp(
    page,
    site,
    `for (const at of [${times}]) { Date.now = () => 2e12 + at * 1000; burst(1); }`,
  );
  const histogram = panel.getByRole('slider', { name: 'Time range' });
  const span = async () =>
    (await histogram.getAttribute('aria-valuemax')) - (await histogram.getAttribute('aria-valuemin'));
  await expect(messagesIn(panel)).toHaveCount(4);
  const whole = await span();
  await histogram.press('ArrowRight');
  await button(panel, 'Zoom in').click();
  await expect(messagesIn(panel)).toHaveText(['line 0', 'line 1', 'line 2']);
  await expect.poll(span).toBeLessThan(whole / 50);
  await histogram.press('ArrowRight');
  await histogram.press('Enter');
  await expect.poll(span).toBeLessThan(whole / 2500);
  await histogram.press('Delete');
  await expect.poll(span).toBe(whole);
  await expect(messagesIn(panel)).toHaveCount(4);
});

test('several rows are selected, and copied as one line each', async ({ page, site }) => {
  const panel = await openApp(page, site, `burst(2); log.error('two\\nlines', new Error('bad')); burst(3)`);
  const grid = panel.getByRole('grid', { name: 'Events' });
  const messagesOf = (text) => text.split('\n').map((each) => /^\S+Z \[main\] \w+ +shop\.cart - (.*)/.exec(each)[1]);
  await line(panel, 'line 1').click();
  await line(panel, 'line 3').click({ modifiers: ['Shift'] });
  await line(panel, 'line 2').click({ modifiers: ['ControlOrMeta'] });
  await expect(grid.getByRole('row', { selected: true })).toHaveCount(3);
  const copied = await copiedBy(panel, () => grid.press('ControlOrMeta+c'));
  expect(messagesOf(copied)).toEqual(['line 1', 'two\\nlines Error: bad', 'line 3']);

  await line(panel, 'line 1').click({ button: 'right' });
  const json = await copiedBy(panel, () => chooseFromMenu(panel, 'Copy 3 rows as JSON'));
  expect(json.split('\n').map((each) => JSON.parse(each).message)).toEqual(['line 1', 'two\nlines', 'line 3']);

  await grid.press('Home');
  await grid.press('Shift+ArrowDown');
  expect(messagesOf(await copiedBy(panel, 'Copy 2 rows'))).toEqual(['line 0', 'line 1']);
  await grid.press('ControlOrMeta+a');
  await expect(grid.getByRole('row', { selected: true })).toHaveCount(6);
});

test("a row's menu opens from the keyboard too, and hides the lines like it", async ({ page, site }) => {
  const panel = await openApp(page, site, `log.warn('odd'); burst(3)`);
  const grid = panel.getByRole('grid', { name: 'Events' });
  await line(panel, 'line 1').click();
  await grid.press('ContextMenu');
  await expect(panel.getByRole('menuitem').first()).toBeFocused();
  await panel.page().keyboard.press('Escape');
  await expect(grid).toBeFocused();
  await button(panel, 'More for this event').click();
  await chooseFromMenu(panel, 'Hide lines like this');
  await expect(messagesIn(panel)).toHaveText(['odd']);
  await button(panel, 'Remove "not “line *”"').click();
  await expect(messagesIn(panel)).toHaveCount(4);
});

test('keys go to the next and the previous error, and to the search', async ({ page, site }) => {
  const panel = await openApp(
    page,
    site,
    `burst(200); log.error('first'); burst(200); log.fatal('second'); burst(200)`,
  );
  const { keyboard } = panel.page();
  const selected = panel.getByRole('grid').getByRole('row', { selected: true });
  await expect(panel.getByTestId('count')).toHaveText('602 events');
  await panel.getByRole('grid').focus();
  for (const [key, message] of [
    ['e', 'first'],
    ['e', 'second'],
    ['Shift+E', 'first'],
  ]) {
    await keyboard.press(key);
    await expect(selected).toContainText(message);
    await expect(selected).toBeInViewport();
  }
  await keyboard.press('Shift+E');
  await expect(panel.getByRole('status')).toHaveText('No earlier error is in the list.');
  await keyboard.type('/se/');
  await expect(panel.getByRole('searchbox')).toHaveValue('se/');
});

test('the events of two tabs have marks, and no divider between them', async ({ page, site }) => {
  const panel = await openApp(page, site);
  const other = await page.context().newPage();
  await other.goto(site.page('/app', appScript()));
  for (const [index, tab] of [page, other, page, other].entries())
    await tab.evaluate(`Date.now = () => 2e12 + ${index}; log.info('turn ${index}'); logpane.flush()`);
  await other.close();
  await button(panel, 'Stored').click();
  await expect(panel.getByRole('grid').getByRole('row')).toHaveText([
    /tab 1turn 0/,
    /tab 2turn 1/,
    /tab 1turn 2/,
    /tab 2turn 3/,
  ]);
});
