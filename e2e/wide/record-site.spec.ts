import { button, expect, extensionUrl, messagesIn, openDevTools, test } from '../support/devtools.ts';
import { linesOfLoad, NO_TRACES, servePlainPages, tracesIn } from '../support/plain-site.ts';
import { startSite } from '../support/site.ts';

/** A headless browser cannot show its question, so the answer is given beforehand, as the extension's site settings do. */
async function allowSite(context, origin) {
  const settings = await context.newPage();
  await settings.goto('chrome://extensions');
  const id = new URL(extensionUrl('')).host;
  await settings.evaluate(([id, origin]) => chrome.developerPrivate.addHostPermission(id, `${origin}/*`), [id, origin]);
  await settings.close();
}

test('"Record this site" records one origin from its first script, until Stop erases it all', async ({
  page,
  site,
}) => {
  await allowSite(page.context(), site.url);
  await page.goto(servePlainPages(site));
  const devTools = await openDevTools(page);
  const panel = await devTools.show();
  const expectMessages = (lines) => expect.poll(() => messagesIn(panel).allTextContents()).toEqual(lines);

  await button(panel, 'Record this site').click();
  await expectMessages(linesOfLoad('reload', '/plain'));
  await page.getByRole('link').click();
  await expectMessages([
    ...linesOfLoad('reload', '/plain'),
    'click link "Next"',
    ...linesOfLoad('navigate', '/second'),
  ]);

  const otherTab = await page.context().newPage();
  await test.step('another port is left alone, and another tab of the origin is recorded', async () => {
    const otherSite = await startSite();
    await otherTab.goto(servePlainPages(otherSite));
    expect(await tracesIn(otherTab).finally(otherSite.close)).toEqual(NO_TRACES);
    await otherTab.goto(`${site.url}/plain`);
    expect(await otherTab.evaluate('String(console.log)')).not.toContain('native code');
  });

  await button(panel, 'Stop').click();
  await button(panel, 'Stop and erase').click();
  await expect(panel.getByRole('status')).toHaveText('Stopped, and erased what was stored.');
  await expect(button(panel, 'Record this site')).toBeVisible();
  await expect.poll(() => otherTab.evaluate('String(console.log)')).toContain('native code');
  await otherTab.close();
  await page.reload();
  expect(await tracesIn(page)).toEqual(NO_TRACES);
});
