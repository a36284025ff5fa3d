import { readFile } from 'node:fs/promises';
import { appScript, button, expect, levelOf, messagesIn, openDevTools, tab } from './devtools.ts';
import { handOn, rowsInSight, textInSight } from './hand.ts';
import { parseLines } from './ndjson.ts';
import { servePanel } from './page-panel.ts';

const VIEWPORT = '<meta name="viewport" content="width=device-width">';

/** 300 lines, of which every tenth is a poll and two are errors, after one line from each of 40 other loggers. */
export const BUSY_APP = `
  for (let at = 0; at < 40; at++) logpane.getLogger('part' + at).info('started');
  for (let at = 0; at < 300; at++) {
    if (at % 10 === 5) log.info('poll took {} ms', at);
    else if (at === 100 || at === 200) log.error('failure {}', at, new Error('declined'));
    else log.info('line {}', at);
  }`;

/** Each opens the panel on an app that runs `appScript()` and then this script, and returns what holds it. */
export const SHELLS = {
  async 'the page'(page, site, script, [width, height] = [1280, 800], body = '') {
    servePanel(site);
    await page.setViewportSize({ width, height });
    const opening = `Object.assign(window, await import('/panel/index.js')); window.panel = await openPanel();`;
    await page.goto(site.page('/app', `${appScript()} ${script}; ${opening}`, VIEWPORT + body));
    await page.waitForFunction('window.panel');
    return page;
  },
  async DevTools(page, site, script, [width, height] = [1280, 500]) {
    await page.goto(site.page('/app', appScript() + script));
    const devTools = await openDevTools(page);
    await devTools.resize(width, height);
    return devTools.show();
  },
};

export const listIn = (panel) => panel.getByRole('grid', { name: 'Events' });
export const treeIn = (panel) => panel.getByRole('treegrid');
export const patternsIn = (panel) => panel.getByRole('grid', { name: 'Patterns' });
export const searchIn = (panel) => panel.getByLabel('Search', { exact: true });
export const detailsIn = (panel) => panel.getByRole('region', { name: 'Details' });
export const routeIn = (panel) => panel.getByRole('region', { name: 'Route' });
export const line = (panel, text) => messagesIn(panel).getByText(text, { exact: true });

/** Does something that saves a file, and returns the file's path, name and text. */
export async function savedBy(panel, action) {
  const page = 'page' in panel ? panel.page() : panel;
  const [download] = await Promise.all([page.waitForEvent('download'), action()]);
  const path = await download.path();
  return { path, name: download.suggestedFilename(), text: await readFile(path, 'utf8') };
}

/** Turns the wheel or drags a finger, starting on a row's text, and waits until the list has moved that far. */
export async function expectScrolls(list, move, pixels) {
  const top = () => list.evaluate((element) => element.scrollTop);
  const before = await top();
  await move(await textInSight(list), pixels);
  await expect.poll(async () => Math.abs((await top()) - before)).toBeGreaterThan(Math.abs(pixels) * 0.7);
}

/** The panel's main jobs on `BUSY_APP`, with a mouse and keys alone. */
export async function doMainJobs(page, panel) {
  const hand = handOn(panel);
  const count = panel.getByTestId('count');
  await expect(count).toHaveText('340 events');
  await expectScrolls(listIn(panel), hand.wheel, -600);
  await expectScrolls(treeIn(panel), hand.wheel, 200);
  await hand.wheel(await textInSight(treeIn(panel)), 2000);

  await hand.click(levelOf(panel, 'shop.cart'));
  // The word's "e" must not go on to ERROR.
  await expect(panel.getByRole('menuitemradio', { checked: true })).toBeFocused();
  await hand.type('debug');
  await expect(panel.getByRole('menuitemradio', { name: 'DEBUG' })).toBeFocused();
  await hand.click(panel.getByRole('menuitemradio', { name: 'DEBUG' }));
  await expect.poll(() => page.evaluate(`log.isEnabled('debug')`)).toBe(true);
  await hand.press('e');
  await expect(detailsIn(panel)).toContainText('failure 100');
  await expect(levelOf(panel, 'shop.cart')).toHaveValue('DEBUG');

  const placeOfError = async () => (await rowsInSight(listIn(panel))).find(({ text }) => /failure 100/.test(text))?.y;
  await expect.poll(placeOfError).toBeDefined();
  const place = await placeOfError();
  await hand.click(tab(panel, 'Patterns'));
  await expectScrolls(patternsIn(panel), hand.wheel, 100);
  await hand.wheel(await textInSight(patternsIn(panel)), -2000);
  await hand.click(button(patternsIn(panel).getByRole('row').filter({ hasText: 'poll took' }), 'Hide these lines'));
  await expect(count).toHaveText('310 of 340 events');
  await expect.poll(placeOfError).toBe(place);

  await hand.press('/');
  await hand.type('failure');
  await hand.press('Enter');
  await expect(count).toHaveText('2 of 340 events');
  await hand.press('ArrowDown');
  await expect(detailsIn(panel)).toContainText('failure 200');

  await page.evaluate(`log.debug('now shown')`);
  const { text } = await savedBy(panel, () => hand.click(button(panel, 'Export')));
  expect(
    parseLines(text)
      .map(({ message }) => message)
      .slice(-2),
  ).toEqual(['line 299', 'now shown']);
}
