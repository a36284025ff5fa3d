import { execSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { codeUnder } from '../support/docs.ts';
import { troublesOf } from '../support/store.ts';
import { expect } from '../support/test.ts';
import { erlangOnLoopback, freePort, test } from './support/daemon.ts';
import { ALL, expectOneEntry, flushUntil, logThroughOutage, openApp } from './support/outage.ts';
import { needConda } from './support/programs.ts';
import { anEvent, readOutput } from './support/read-output.ts';
import { appenderRecipe, recipe } from './support/recipe.ts';

const basic = (login) => `Basic ${btoa(login)}`;

/** CouchDB with a database `logs`, of which the user `shop` is a member. */
async function startCouchDb(daemons, site) {
  const prefix = needConda('couchdb');
  const find = (name) => execSync(`find '${prefix}' -name ${name} -print -quit`, { encoding: 'utf8' }).trim();
  const { folder } = daemons;
  const port = await freePort();
  writeFileSync(
    `${folder}/test.ini`,
    [
      `[couchdb]\nsingle_node = true\ndatabase_dir = ${folder}\nview_index_dir = ${folder}`,
      `[chttpd]\nbind_address = 127.0.0.1\nport = ${port}`,
      recipe('CouchDB', 'ini', { 'https://shop.example.com': site.url }),
      '[admins]\nadmin = admin\n[log]\nlevel = notice\nwriter = stderr\n',
    ].join('\n'),
  );
  const env = {
    ...(await erlangOnLoopback(daemons, find('epmd'))),
    COUCHDB_INI_FILES: `${find('default.ini')} ${folder}/test.ini`,
    PATH: `${prefix}/bin:${process.env.PATH}`,
  };
  const daemon = await daemons.start({ command: `${prefix}/bin/couchdb`, env, port });
  const origin = `http://127.0.0.1:${port}`;
  const ask = async (path, body) => {
    const request = {
      headers: { authorization: basic('admin:admin') },
      ...(body && { method: 'PUT', body: JSON.stringify(body) }),
    };
    return (await fetch(`${origin}/${path}`, request)).json();
  };
  const put = (path, body) => expect.poll(() => ask(path, body)).toMatchObject({ ok: true });
  await put('logs', {});
  await put('_users/org.couchdb.user:shop', { name: 'shop', password: 'shop', type: 'user', roles: [] });
  await put('logs/_security', { members: { names: ['shop'] } });
  const documents = async () =>
    (await ask('logs/_all_docs?include_docs=true')).rows.map(({ doc }) => doc).filter(({ run }) => run);
  return { daemon, url: `${origin}/logs`, put, documents, count: async () => (await ask('logs')).doc_count };
}

function putRules(put) {
  const [, path, rules] = codeUnder('destinations.md', 'CouchDB', 'text').match(/^PUT \/(.*)\n(.*)/);
  return put(path, JSON.parse(rules));
}

const appender = (url) =>
  `logpane.couchDbAppender({ url: '${url}', headers: () => ({ authorization: window.name || '${basic('shop:shop')}' }) })`;

test("the manual's recipe works across origins, with the user's cookie", async ({ page, site, daemons }) => {
  const { daemon, url, put, documents } = await startCouchDb(daemons, site);
  await putRules(put);
  const { origin } = new URL(url);
  await page.request.post(`${origin}/_session`, { data: { name: 'shop', password: 'shop' } });
  await openApp({ page, site }, appenderRecipe('CouchDB', { 'https://db.example.com': origin }));
  await page.evaluate(`log.info('paid'); logpane.flush()`);
  expect([await troublesOf(page), await documents()]).toMatchObject([[], [{ message: 'paid' }]]);

  await test.step("CouchDB's own log opens", async () => {
    const request = anEvent({ level: 'NOTICE', message: expect.stringContaining('PUT /logs 201') });
    expect(await readOutput(daemon.output())).toContainEqual(request);
  });
});

test('CouchDB holds 20,000 events once each, through its restart, a reload and a lost answer', async ({
  page,
  site,
  daemons,
}) => {
  const { daemon, url, put, documents, count } = await startCouchDb(daemons, site);
  await putRules(put);
  await openApp({ page, site }, appender(url));
  await page.evaluate(() => {
    const native = fetch;
    window.fetch = async (...args) => {
      window.fetch = native;
      await native(...args);
      throw new TypeError('The answer was lost');
    };
  });
  await logThroughOutage(page, daemon, () => expect.poll(count, { timeout: 60_000 }).toBeGreaterThan(1000));
  await flushUntil(page, count).toBe(ALL.length + 1);
  const stored = await documents();
  expect(stored.map(({ message }) => message)).toEqual(ALL);
  expect(stored.filter(({ _rev }) => !_rev.startsWith('1-'))).toEqual([]);
});

test('events wait at a wrong login, keep their fields, and are counted when refused', async ({
  page,
  site,
  daemons,
}) => {
  const { url, put, documents } = await startCouchDb(daemons, site);
  await put('logs/_design/rules', {
    validate_doc_update: `function (doc) { if (doc.level === 'TRACE') throw { forbidden: 'no TRACE here' }; }`,
  });
  await openApp({ page, site }, appender(url));
  await page.evaluate(`name = '${basic('shop:wrong')}'`);
  await expectOneEntry(
    page,
    'waited',
    /wait for another try: the receiver answered 401 \(Name or password is incorrect/,
  );
  await page.evaluate(() => {
    window.name = '';
    log.with({ user: 'ann' }).error('paid {}', { _id: 'x', half: '\ud83d' }, new RangeError('far'));
    log.trace('refused');
    log.trace('refused too');
  });
  await flushUntil(page, async () => (await documents()).length).toBe(3);
  const stored = await documents();
  expect(stored.filter(({ logger }) => logger === 'app')).toMatchObject([
    { message: 'waited', level: 'INFO', seq: 1 },
    { args: [{ _id: 'x', half: '\ufffd' }], context: { user: 'ann' }, error: { name: 'RangeError' } },
  ]);
  expect(stored.find(({ logger }) => logger === 'logpane').data).toEqual({ dropped: 2 });
  expect((await troublesOf(page)).at(-1)).toContain('no TRACE here');

  await openApp({ page, site }, appender(`${url}-misspelt`));
  await expectOneEntry(page, 'waits', /wait for another try: the receiver answered 404 \(Database does not exist/);
});
