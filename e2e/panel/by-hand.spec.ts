import { BUSY_APP, doMainJobs, SHELLS } from '../support/by-hand.ts';
import { test as withExtension } from '../support/devtools.ts';
import { test } from '../support/test.ts';

test('the main jobs are done by mouse, wheel and keys in the page', async ({ page, site }) => {
  await doMainJobs(page, await SHELLS['the page'](page, site, BUSY_APP));
});

withExtension('the main jobs are done by mouse, wheel and keys in DevTools', async ({ page, site }) => {
  await doMainJobs(page, await SHELLS.DevTools(page, site, BUSY_APP));
});
