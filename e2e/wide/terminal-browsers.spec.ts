import { shell } from '../support/command.ts';
import { ENGINE_NAMES, expect, testIn } from './support/browsers.ts';

for (const engine of ENGINE_NAMES)
  testIn(engine)(`a page in ${engine} is read and edited from the shell`, async ({ page, site }) => {
    const sh = shell();
    try {
      const tag = await sh.start('serve', '--port', '0').printed(/<script.*<\/script>/);
      const script = `logpane.configure(logpane.defaultSetup()); const log = logpane.getLogger('app'); log.info('opened'); log.debug('raised');`;
      const messages = async () => (await sh.run('search', '')).stdout.match(/(?<= - )\w+/g);
      await page.goto(site.page('/app', script, tag));
      await expect.poll(messages).toEqual(['opened']);
      await sh.run('level', 'app', 'debug');
      await page.goto(site.page('/next', script, tag));
      await expect.poll(messages).toEqual(['opened', 'opened', 'raised']);
    } finally {
      await sh.remove();
    }
  });
