import { startBareChromium } from '../support/bare-chromium.ts';
import { appScript, until } from '../support/devtools.ts';
import { expect, test } from '../support/test.ts';

const SHOW_PANEL = `document.querySelector('.main-tabbed-pane') && import('./ui/legacy/legacy.js').then(async (legacy) => {
  const view = legacy.InspectorView.InspectorView.instance();
  const id = view.tabbedPane.tabIds().find((each) => each.startsWith('chrome-extension'));
  return id && view.showPanel(id).then(() => true);
})`;

const MESSAGES = `[...document.querySelectorAll('[aria-label=Events] .message')].map((each) => each.textContent)`;

test('a prerendered page joins as the top frame when it is shown, and not before', async ({ site }) => {
  const requested = (path) => new Promise((resolve) => site.route(path, (_request, response) => resolve(response)));
  const [prerender, ready, go] = ['/prerender', '/ready', '/go'].map(requested);
  site.page('/next', `${appScript()} log.info('prerendering: {}', document.prerendering); fetch('/ready');`);
  const app = `${appScript()} log.info('first');
    fetch('/prerender').then(async () => {
      const rules = { type: 'speculationrules', textContent: '{ "prerender": [{ "urls": ["/next"] }] }' };
      document.body.append(Object.assign(document.createElement('script'), rules));
      await fetch('/go');
      location = '/next';
    });`;
  const browser = await startBareChromium(site.page('/app', app));
  try {
    await prerender;
    await browser.send('Target.openDevTools', { targetId: await browser.find('tab', '/app') });
    const inDevTools = await browser.attach('page', 'devtools://');
    await until(() => inDevTools(SHOW_PANEL));
    const inPanel = await browser.attach('iframe', '/panel.html');
    await expect.poll(() => inPanel(MESSAGES)).toEqual(['first']);

    (await prerender).end();
    (await ready).end();
    expect(await inPanel(MESSAGES)).toEqual(['first']);
    (await go).end();
    await expect.poll(() => inPanel(MESSAGES)).toEqual(['first', 'prerendering: true']);
    // A second source would bring a menu of them.
    expect(await inPanel(`document.querySelector('[aria-label=Source]')`)).toBe(null);
  } finally {
    await browser.close();
  }
});
