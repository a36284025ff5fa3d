import { spawnSync } from 'node:child_process';
import { appendFileSync, chmodSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { COMMAND, shell } from '../../e2e/support/command.ts';
import manifest from '../../package.json' with { type: 'json' };
import { FORMATS } from '../../panel/engine/write/export.ts';

const sh = shell();
afterAll(sh.remove);

const text = (second, level, message) => `2030-01-31T10:00:0${second}Z ${level} [main] shop.web - ${message}\n`;
const json = (second, level, msg, more) =>
  `${JSON.stringify({ level, time: Date.parse(`2030-01-31T10:00:0${second}Z`), name: 'api', msg, ...more })}\n`;
const messagesIn = ({ stdout }) => stdout.match(/(?<= - )\S+/g) ?? [];

sh.write('web.log', text(1, 'INFO', 'opened') + text(3, 'ERROR', 'declined'));
sh.write('api.log.gz', gzipSync(json(2, 30, 'served', { status: 200 }) + json(4, 50, 'failed', { status: 503 })));

describe.concurrent('the command', () => {
  test('merges files by time, goes on after one that it cannot read, and then ends with 2', async () => {
    const result = await sh.run('search', '', 'web.log', 'gone.log', 'api.log.gz');
    expect(messagesIn(result)).toEqual(['opened', 'served', 'declined', 'failed']);
    expect(result.stdout).toMatch(/^api.log.gz: 2030-01-31 10:00:04.000 ERROR api - failed .*status=503/m);
    expect(result).toMatchObject({ code: 2, stderr: 'logpane: gone.log: There is no such file.\n' });
  });

  test('ends with 0 if it finds something and 1 if not, and takes a query that starts with a minus', async () => {
    const found = await sh.run('search', '-opened', 'web.log');
    expect([found.code, messagesIn(found)]).toEqual([0, ['declined']]);
    expect(await sh.run('patterns', 'web.log', '--search', 'refund')).toEqual({ code: 1, stdout: '', stderr: '' });
  });

  test.each([
    [['search', 'logger:shop.wbe', 'web.log'], 1, 'Nothing matches. Did you mean logger:shop.web?'],
    [['search', 'stauts=503', 'api.log.gz'], 1, 'Nothing matches. Did you mean "status"?'],
    [['search', 'was', 'declined'], 2, 'A query is one argument, in quotes.'],
    [['search', 'web.log'], 2, "give an empty query first: search '' web.log"],
  ])('says what %j may have meant', async (args, code, hint) => {
    expect(await sh.run(...args)).toEqual({ code, stdout: '', stderr: expect.stringContaining(hint) });
  });

  test('says that it does not read a pipe unasked', () => {
    const line = `echo boom | "${process.execPath}" "${COMMAND}" search boom`;
    expect(String(spawnSync('sh', ['-c', line], { cwd: sh.home, env: sh.env }).stderr)).toContain('add the file -');
  });

  test("prints a traceback's error once", async () => {
    const trace = `Traceback (most recent call last):\n  File "a.py", line 1, in <module>\nKeyError: 'k'\n`;
    sh.write('py.log', `2030-01-31 10:00:04,001 - app.api - ERROR - boom\n${trace}`);
    for (const more of [[], ['--format', 'text']])
      expect((await sh.run('search', '', 'py.log', ...more)).stdout.match(/KeyError/g)).toHaveLength(1);
  });

  test.each([
    [['search', 'a (b OR c', '-'], 'This bracket is not closed.\n  a (b OR c\n    ^\n'],
    [['search', 'a', 'web.log', '--folow'], 'Unknown option --folow'],
    [['search', 'a', 'web.log', '--format', 'jsn'], 'Did you mean "json"?'],
    [['level', 'shop', 'debug', '--for', '10'], 'Give a time such as 30s'],
    [['loggers'], 'logpane({ link: true })'],
  ])('refuses %j', async (args, message) => {
    expect(await sh.run(...args)).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(message) });
  });

  test("has a version, and a help that names each of the export's formats", async () => {
    expect(await sh.run('--version')).toMatchObject({ code: 0, stdout: `${manifest.version}\n` });
    const { code, stdout } = await sh.run('search', '--help');
    expect([code, stdout]).toEqual([0, expect.stringContaining('Examples:')]);
    for (const name of Object.keys(FORMATS)) expect(stdout).toContain(name.toLowerCase());
  });

  test('writes a report that it reads again from standard input', async () => {
    const report = await sh.run('search', 'level>=error', 'web.log', 'api.log.gz', '--format', 'report');
    const reading = sh.start('search', 'status>=500', '-', '--format', 'json');
    reading.child.stdin.end(report.stdout);
    expect(JSON.parse((await reading.ended).stdout)).toMatchObject([
      { message: 'failed', data: { status: 503 }, context: { 'logpane.file': 'api.log.gz' } },
    ]);
  });

  test('maps a stack with a source map that is among the files, and follows a gzip to its last event', async () => {
    const stack = 'Error: no\n    at pay (https://shop.test/app.js:1:1)';
    sh.write('stack.gz', gzipSync(json(1, 50, 'failed', { err: { type: 'Error', message: 'no', stack } })));
    sh.write('app.js.map', JSON.stringify({ version: 3, sources: ['../src/pay.ts'], mappings: 'AAIE', names: [] }));
    const { stdout } = await sh.run('search', '', 'stack.gz', 'app.js.map', '--follow', '--limit', '1');
    expect(stdout).toMatch(/^2030.*at pay \(src\/pay.ts:5:3\)/s);
  });

  test('ends quietly when its reader has seen enough', async () => {
    sh.write('long.log', text(1, 'INFO', 'again').repeat(20_000));
    const search = sh.start('search', '', 'long.log');
    await search.printed(/again/);
    search.child.stdout.destroy();
    expect(await search.ended).toMatchObject({ code: 0, stderr: '' });
  });

  test('follows a file that grows, is rotated and is cut short, beside one that is quiet', async () => {
    const path = join(sh.home, 'live.log');
    sh.write('live.log', text(2, 'INFO', 'first'));
    const search = sh.start('search', '', 'live.log', 'web.log', '--follow', '--limit', '6');
    await search.printed(/declined/);
    renameSync(path, `${path}.1`);
    appendFileSync(`${path}.1`, text(4, 'INFO', 'late'));
    sh.write('live.log', json(5, 30, 'rotated', { padding: 'x'.repeat(50) }));
    await search.printed(/rotated/);
    sh.write('live.log', text(6, 'INFO', 'cut'));
    expect(messagesIn(await search.ended)).toEqual(['opened', 'first', 'declined', 'late', 'rotated', 'cut']);
  });
});

// The program `script` gives the command a terminal. Its arguments are those of util-linux.
test.runIf(process.platform === 'linux')(
  "a terminal gets colour unless NO_COLOR is set, and none of a log's control characters",
  () => {
    sh.write('odd.log', json(1, 50, 'a\u001b]0;title\u0007b\u009b2J\rc\u202e\nforged'));
    const onTerminal = (more) =>
      spawnSync('script', ['-qec', `"${process.execPath}" "${COMMAND}" search "" odd.log`, '/dev/null'], {
        cwd: sh.home,
        env: { ...sh.env, ...more },
        encoding: 'utf8',
      }).stdout;
    expect(onTerminal({})).toContain('\u001b[31mERROR\u001b[0m');
    const plain = onTerminal({ NO_COLOR: '1' });
    expect(plain).toMatch(/^[ -~]+\r\n {4}forged[ -~]*\r\n$/);
    expect(plain).toContain('b\\u009b2J\\u000dc\\u202e');
  },
);

test.runIf(process.platform === 'linux')(
  'view gives the browser an address that has no token, and leads to it once',
  async () => {
    const desk = shell();
    onTestFinished(desk.remove);
    desk.write('xdg-open', '#!/bin/sh\necho "$1" > opened.part && mv opened.part opened\n');
    chmodSync(join(desk.home, 'xdg-open'), 0o755);
    Object.assign(desk.env, { DISPLAY: ':none', PATH: `${desk.home}:${desk.env.PATH}` });
    const address = await desk.start('view', join(sh.home, 'web.log')).printed(/http\S+/);
    const opened = await vi.waitFor(() => readFileSync(join(desk.home, 'opened'), 'utf8'), 10_000);
    expect(opened).not.toContain(new URL(address).hash.slice(1));
    const target = () =>
      fetch(opened, { redirect: 'manual' }).then(
        ({ headers }) => headers.get('location'),
        () => null,
      );
    expect([await target(), await target()]).toEqual([address, null]);
  },
);
