import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { parseLines } from './ndjson.ts';
import { strictApp } from './page-panel.ts';

export const LINK = 'logpane=shop.cart:DEBUG,browser.http:TRACE&logpane-for=30m';

const SHOP = `<h1>Shop</h1><button id="pay">Pay</button> <button id="report">Report a problem</button>`;

/** Serves a shop that answers recording links, and returns its address. `options` is the code of their options. */
export function customerApp(site, options = '{}', script = '') {
  site.route('/pay', (_request, response) => response.writeHead(402).end('{"reason":"card expired"}'));
  return strictApp(
    site,
    `window.options = ${options};
    acceptRecordingLinks(options);
    logpane.captureActivity();
    log.debug('first line');
    log.info('visit');
    document.querySelector('#pay').onclick = async () => {
      log.debug('paying with {}', { cardNumber: '4111' });
      log.warn('refused: {}', await (await fetch('/pay')).text());
      document.title = 'Refused';
    };
    document.querySelector('#report').onclick = () => openReportDialog(options);
    ${script}`,
    SHOP,
  );
}

export const eventsInReport = (html) =>
  parseLines(gunzipSync(Buffer.from(html.slice(html.lastIndexOf(',') + 1, html.lastIndexOf('</script>')), 'base64')));

/** Presses the dialog's Save with `press`. Returns the file's path and its messages. */
export async function saveWith(page, path, press = (button) => button.click()) {
  const download = page.waitForEvent('download');
  await press(page.getByRole('button', { name: 'Save' }));
  await (await download).saveAs(path);
  return eventsInReport(readFileSync(path, 'utf8')).map(({ message }) => message);
}
