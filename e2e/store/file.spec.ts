import { parseLines } from '../support/ndjson.ts';
import { numbers, sendTo } from '../support/receiver.ts';
import { expect, test } from '../support/test.ts';

const ARRAY = `{ header: '[', separator: ',', footer: ']', format: (event) => JSON.stringify(event.message) }`;
const say = (page, messages) => page.evaluate((messages) => say(...messages), messages);

/** The text of each file in a folder of the private file system, in the order of their numbers. */
const readFolder = (page, name = 'logs') =>
  page.evaluate(async (name) => {
    const files = [];
    const folder = await (await navigator.storage.getDirectory()).getDirectoryHandle(name, { create: true });
    for await (const [name, handle] of folder) files.push([name, await (await handle.getFile()).text()]);
    return Object.fromEntries(files.sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true })));
  }, name);

test('files roll by size, each is a whole document, and the oldest are deleted', async ({ page, site }) => {
  const options = `{ fileName: 'app.json', layout: ${ARRAY}, maxFileBytes: 1000, maxFiles: 3 }`;
  await page.goto(site.page('/app', sendTo(`fileAppender(${options})`)));
  const all = numbers(1000, 'né ');
  for (let start = 0; start < 500; start += 25) await say(page, all.slice(start, start + 25));
  await say(page, all.slice(500));
  const files = await readFolder(page);
  expect(Object.keys(files)).toEqual(Array(3).fill(expect.stringMatching(/^app\.\d+\.json$/)));
  for (const text of Object.values(files)) expect(Buffer.byteLength(text)).toBeLessThanOrEqual(1000);
  const kept = Object.values(files).flatMap((text) => JSON.parse(text));
  expect(kept.length).toBeGreaterThan(150);
  expect(kept).toEqual(all.slice(-kept.length));
});

test('the next visit continues the file, with what the last had no time to write', async ({ page, site }) => {
  await page.goto(site.page('/app', sendTo('fileAppender({ delay: 60_000 })')));
  await say(page, ['written']);
  await page.evaluate(() => log.info('waiting'));
  await page.reload();
  await say(page, ['next']);
  const files = await readFolder(page);
  expect(Object.keys(files)).toEqual(['app.1.log']);
  expect(parseLines(files['app.1.log']).map(({ message }) => message)).toEqual(['written', 'waiting', 'next']);
});

test('three tabs write one series of files, and no event is lost or repeated', async ({ site, context }) => {
  const url = site.page('/app', sendTo(`fileAppender({ layout: ${ARRAY}, maxFileBytes: 2000, maxFiles: 99 })`));
  const tabs = await Promise.all([1, 2, 3].map(() => context.newPage()));
  await Promise.all(
    tabs.map(async (tab, index) => {
      await tab.goto(url);
      for (const round of numbers(10)) await say(tab, numbers(20, `${index} ${round} `));
    }),
  );
  for (const tab of tabs) await say(tab, []);
  const messages = async () => Object.values(await readFolder(tabs[0])).flatMap((text) => JSON.parse(text));
  await expect(async () => expect(await messages()).toHaveLength(600)).toPass();
  expect(new Set(await messages()).size).toBe(600);
});

test("in a folder given as a handle, other files stay, and another layout's file is not continued", async ({
  page,
  site,
}) => {
  const prepare = `
    const folder = await (await navigator.storage.getDirectory()).getDirectoryHandle('picked', { create: true });
    for (const name of ['app.log', 'app.01.log', 'app.1.log', 'app.2.log', 'app.2.log.bak']) {
      const stream = await (await folder.getFileHandle(name, { create: true })).createWritable();
      await stream.write('other');
      await stream.close();
    }`;
  await page.goto(
    site.page('/app', prepare + sendTo(`fileAppender({ directory: folder, layout: ${ARRAY}, maxFiles: 2 })`)),
  );
  await page.waitForFunction('window.say');
  await say(page, ['a']);
  expect(await readFolder(page, 'picked')).toEqual({
    'app.log': 'other',
    'app.01.log': 'other',
    'app.2.log': 'other',
    'app.2.log.bak': 'other',
    'app.3.log': '["a"]',
  });
});

test('a folder that cannot be opened is reported, and the events wait for it', async ({ page, site }) => {
  await page.goto(site.page('/app', sendTo(`fileAppender({ layout: ${ARRAY} })`)));
  await page.evaluate(async () => (await navigator.storage.getDirectory()).getFileHandle('logs', { create: true }));
  await say(page, ['kept']);
  expect(await page.evaluate(() => troubles())).toEqual([expect.stringContaining('TypeMismatchError')]);
  await page.evaluate(async () => (await navigator.storage.getDirectory()).removeEntry('logs'));
  await say(page, []);
  expect(await readFolder(page)).toEqual({ 'app.1.log': '["kept"]' });
});
