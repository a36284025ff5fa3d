import { listIn, SHELLS, savedBy } from '../support/by-hand.ts';
import { button, copiedBy, levelOf, messagesIn, openPanel, test as withExtension } from '../support/devtools.ts';
import { parseLines } from '../support/ndjson.ts';
import { releaseScript, testBeside } from '../support/releases.ts';
import { expect, test } from '../support/test.ts';

testBeside(2);

for (const version of [1, 2])
  withExtension(
    `the panel serves a page that runs release ${version}, and says what it cannot do`,
    async ({ page, site }) => {
      const script = `Logpane.configure(Logpane.defaultSetup()); (window.log = Logpane.getLogger('old')).info('hello {}', 1);`;
      site.route('/old', `${releaseScript(version)}<script>${script}</script>`);
      await page.goto(`${site.url}/old`);
      const panel = await openPanel(page);
      await levelOf(panel, 'old').selectOption('DEBUG');
      await expect(panel.getByText('1 edit')).toBeVisible();
      await page.evaluate(`log.debug('again')`);
      await expect(messagesIn(panel)).toHaveText(['hello 1', 'again']);
      expect(await copiedBy(panel, 'Copy as a configuration')).toContain('//   the redaction rules');

      await button(panel, 'Stored').click();
      await expect(messagesIn(panel)).toHaveText(['hello 1', 'again']);
      await button(panel, 'Erase…').click();
      await button(panel, 'Erase for good').click();
      await expect(panel.getByRole('alert')).toContainText('The page runs an older Logpane');
      await page.evaluate(`log.info('afterwards')`);
      const { text } = await savedBy(panel, () => button(panel, 'Export').click());
      expect(parseLines(text).map(({ message }) => message)).toEqual(['afterwards']);
    },
  );

test('the preferences of release 2 still hold, within the room that each pane needs', async ({ page, site }) => {
  const saved = { 'split.logger.row': 90, height: 70, wrap: true, fold: false, showsLoggers: true };
  const script = `for (const [name, value] of Object.entries(${JSON.stringify(saved)}))
    localStorage['logpane.panel.' + name] = JSON.stringify(value);`;
  await SHELLS['the page'](page, site, script);
  await expect(button(page, 'Wrap lines')).toHaveAttribute('aria-pressed', 'true');
  await expect(page.getByLabel('Fold repeats')).not.toBeChecked();
  await expect(page.getByLabel('Height of the panel')).toHaveAttribute('aria-valuenow', '70');
  expect((await listIn(page).boundingBox()).width).toBe(500);
});
