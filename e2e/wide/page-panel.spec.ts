import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { BUSY_APP } from '../support/by-hand.ts';
import { parseLines } from '../support/ndjson.ts';
import { DIALOG, HEAR_KEYS, MARKUP, strictApp } from '../support/page-panel.ts';
import { ENGINE_NAMES, expect, testIn } from './support/browsers.ts';
import { KEYS } from './support/webdriver.ts';

const SEARCH = '[aria-label=Search]';

const open = (page) => page.evaluate('openPanel().then((opened) => void (window.panel = opened))');
const expectMessages = (page, messages) => expect.poll(() => page.texts('.event .message')).toEqual(messages);
const expectEdits = (page, text) => expect.poll(() => page.texts('.edits .edited')).toEqual([text]);

const exportFrom = (page) => page.textSavedBy(() => page.click('button', 'Export'));

for (const engine of ENGINE_NAMES) {
  const test = testIn(engine);

  test.describe(engine, () => {
    test('the panel in the page does the main job, under a strict policy and hostile styles', async ({
      page,
      site,
    }) => {
      await page.goto(strictApp(site, HEAR_KEYS));
      await page.evaluate(`log.info('an earlier run')`);
      await page.reload();
      await page.evaluate(`log.info('before')`);
      await open(page);
      await expectMessages(page, ['before']);
      await page.click('[aria-label="Level of shop"]');
      await page.click('[role=menuitemradio]', 'DEBUG');
      await expectEdits(page, '1 edit');
      await page.evaluate(`log.debug('shown')`);
      await page.click('[aria-label="Additivity of shop.cart"]');
      await expectEdits(page, '2 edits');
      await page.evaluate(`log.error('cut off')`);
      await page.click('button', 'Stored');
      await expectMessages(page, ['an earlier run', 'before', 'shown']);
      await page.type(SEARCH, 'earlier');
      await expectMessages(page, ['an earlier run']);
      expect(parseLines(await exportFrom(page)).map(({ message }) => message)).toEqual([
        'an earlier run',
        'before',
        'shown',
      ]);

      await page.evaluate('panel.close()');
      expect(await page.evaluate(`[troubles, heard, document.querySelector('logpane-panel')]`)).toEqual([[], [], null]);
    });

    test('it is in reach above a modal dialog, and folds away', async ({ page, site }) => {
      await page.goto(strictApp(site, `burst(300); window.dialog = document.querySelector('dialog');`, DIALOG));
      await open(page);
      await page.evaluate('dialog.showModal()');
      await page.click(SEARCH);
      await page.type(SEARCH, '111');
      await expectMessages(page, ['line 111']);
      await page.click('[aria-label="Fold away"]');
      await page.click('button', 'Pay');
      await page.evaluate('dialog.close()');
      await page.click('button', 'Show Logpane');
      await page.click('.event .message');
      await expect.poll(() => page.texts('[aria-label=Details]')).toEqual([expect.stringContaining('line 111')]);
      expect(await page.evaluate('troubles')).toEqual([]);
    });

    test('the wheel and the keys work on the text of its lists', async ({ page, site }) => {
      await page.goto(strictApp(site, BUSY_APP));
      await open(page);
      const topOf = async (list) => (await page.all(list, (element) => element.scrollTop))[0];
      await expect.poll(() => page.texts('[data-testid=count]')).toEqual(['340 events']);
      for (const [list, text, name, pixels] of [
        ['.events', '.event .message', 'line 298', -400],
        ['[role=treegrid]', '.tree .label', 'part2', 200],
      ]) {
        const before = await topOf(list);
        await page.wheel(text, name, pixels);
        await expect.poll(async () => Math.abs((await topOf(list)) - before)).toBeGreaterThan(100);
      }

      await page.click(SEARCH);
      await page.press(...'failure', KEYS.Enter);
      await expect.poll(() => page.texts('[data-testid=count]')).toEqual(['2 of 340 events']);
      await page.press('e', KEYS.ArrowDown, KEYS.Enter);
      await expect.poll(() => page.texts('[aria-label=Details]')).toEqual([expect.stringContaining('failure 200')]);
      await page.press(KEYS.Escape);
      await expect.poll(() => page.all(':focus', (element) => element.getAttribute('aria-label'))).toContain('Events');
      expect(await page.texts('[aria-label=Details]')).toEqual([]);
    });

    test('a report is made, and opens from disk', async ({ page, site }) => {
      await page.goto(strictApp(site));
      await page.evaluate((texts) => texts.map((text) => log.info('{}', text)), MARKUP);
      const path = test.info().outputPath('report.html');
      writeFileSync(path, await page.evaluate('createReport().then((file) => file.text())'));
      await page.goto(pathToFileURL(path).href);
      await expectMessages(page, MARKUP);
      expect(await page.all('[aria-label="Level of root"]', (select) => select.value)).toEqual(['INFO']);
      expect(await page.texts('[aria-label=Report] b')).toEqual([`${site.url}/app`]);
      expect(await page.evaluate('document.title')).toBe('Logpane report');
      expect(parseLines(await exportFrom(page)).map(({ message }) => message)).toEqual(MARKUP);
    });
  });
}
