import { CLIENTS, capturing, expectLines, run, serveApi } from '../support/activity.ts';
import { activityTests } from '../support/activity-tests.ts';
import { expect, test } from '../support/test.ts';

activityTests(test);

test('nothing is printed, a second call replaces the first, and undo puts all back', async ({ page, site }) => {
  serveApi(site);
  const printed = [];
  page.on('console', (line) => printed.push(line.text()));
  const originals = '[fetch, WebSocket, XMLHttpRequest.prototype.send, history.pushState, navigator.sendBeacon]';
  await page.goto(
    site.page('/app', `window.before = ${originals}; ${capturing()} undo = logpane.captureActivity(); ${CLIENTS}`),
  );
  await run(page, `await xhr('GET', '${site.otherUrl}/echo'); undo(); await fetch('/echo'); document.body.click();`);
  await expectLines(page, 'http', [`INFO #1 GET ${site.otherUrl}/echo answered 200`]);
  await expectLines(page, 'ui', []);
  expect(await page.evaluate(`${originals}.every((each, index) => each === before[index])`)).toBe(true);
  expect(printed).toEqual([]);
});

test('a mistake in the options leaves the running capture', async ({ page, site }) => {
  await page.goto(
    site.page('/app', `${capturing()} logpane.captureActivity({ trace: ['api'] }); document.body.click();`),
  );
  await expectLines(page, 'ui', ['INFO click body']);
});
