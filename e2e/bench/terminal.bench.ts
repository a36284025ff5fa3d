import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test as base, expect } from '@playwright/test';
import pino from 'pino';
import { COMMAND, shell } from '../support/command.ts';
import { needDebian } from '../wide/support/programs.ts';
import { median, rounded, verdict } from './support.ts';

const LINES = 500_000;
const RUNS = 5;
const START = Date.parse('2030-01-31T10:00:00Z');
const PATHS = ['cart', 'orders', 'products', 'session', 'search'];

const test = base.extend({
  sh: async ({ browserName: _ }, use) => {
    needDebian('jq', 'lnav', 'time');
    const sh = shell();
    await use(sh);
    await sh.remove();
  },
});

/** One request in a hundred fails. */
const requestAt = (at) => ({
  reqId: `req-${at.toString(36)}`,
  method: at % 3 ? 'GET' : 'POST',
  url: `/api/${PATHS[at % 5]}/${at % 9973}`,
  status: at % 100 === 37 ? 503 : 200,
  ms: (at * 7919) % 900,
});

function writePino(path, lines = LINES) {
  let at = 0;
  const file = pino.destination({ dest: path, sync: true, minLength: 8192 });
  const log = pino({ base: { pid: 4711, hostname: 'web-1' }, timestamp: () => `,"time":${START + at * 7}` }, file);
  for (; at < lines; at++) log[requestAt(at).status < 500 ? 'info' : 'error'](requestAt(at), 'request completed');
  file.flushSync();
}

/** As Log4j writes `%d [%t] %-5p %c - %m%n`. */
function writeLog4j(path) {
  const lines = Array.from({ length: LINES }, (_, at) => {
    const { method, url, status, ms } = requestAt(at);
    const time = new Date(START + at * 7).toISOString().replace('T', ' ').replace('.', ',').slice(0, -1);
    return `${time} [exec-${at % 16}] ${status < 500 ? 'INFO ' : 'ERROR'} com.shop.${PATHS[at % 5]}.Handler - ${method} ${url} answered ${status} in ${ms} ms\n`;
  });
  writeFileSync(path, lines.join(''));
}

/** Runs a whole process, with its output going to a file. */
function measure(sh, command) {
  const [output, usage] = ['output', 'usage'].map((name) => join(sh.home, name));
  const started = performance.now();
  const { status, stderr } = spawnSync(
    'sh',
    ['-c', `/usr/bin/time -f '%U %S %M' -o "${usage}" "$@" > "${output}"`, 'sh', ...command],
    {
      cwd: sh.home,
      env: sh.env,
      stdio: ['ignore', 'ignore', 'pipe'],
    },
  );
  const seconds = (performance.now() - started) / 1000;
  expect(status, `${stderr}`).toBe(0);
  const [user, system, kilobytes] = readFileSync(usage, 'utf8').split(' ').map(Number);
  const lines = Number(spawnSync('grep', ['-c', '', output]).stdout);
  rmSync(output);
  return { seconds, cpu: user + system, megabytes: kilobytes / 1000, lines };
}

/** The contenders take turns, and each gets its medians. */
function compare(sh, commands, lines) {
  const rounds = Array.from({ length: RUNS }, () => Object.values(commands).map((command) => measure(sh, command)));
  const results = Object.keys(commands).map((name, index) => {
    const runs = rounds.map((round) => round[index]);
    expect(runs[0].lines, name).toBe(lines);
    return [
      name,
      Object.fromEntries(
        ['seconds', 'cpu', 'megabytes'].map((key) => [key, rounded(median(runs.map((run) => run[key])))]),
      ),
    ];
  });
  console.table(Object.fromEntries(results));
  return Object.fromEntries(results);
}

const logpane = (...args) => [process.execPath, COMMAND, ...args];

function judge(target, ours, theirs, most) {
  const ratio = ours.seconds / theirs.seconds;
  verdict(target, ratio <= most, `${rounded(ratio)} by the clock, ${rounded(ours.cpu / theirs.cpu)} in CPU time`);
}

test("search status>=500 in pino's JSON, beside jq", ({ sh }) => {
  writePino(join(sh.home, 'api.log'));
  console.log(`${LINES} lines, ${rounded(statSync(join(sh.home, 'api.log')).size / 1e6)} MB`);
  const commands = {
    logpane: logpane('search', 'status>=500', 'api.log'),
    jq: ['jq', '-c', 'select(.status>=500)', 'api.log'],
  };
  const results = compare(sh, commands, LINES / 100);
  judge("at most 0.6 times jq's time", results.logpane, results.jq, 0.6);
});

test("search level>=error in Log4j's text, beside lnav", ({ sh }) => {
  writeLog4j(join(sh.home, 'app.log'));
  console.log(`${LINES} lines, ${rounded(statSync(join(sh.home, 'app.log')).size / 1e6)} MB`);
  const commands = {
    logpane: logpane('search', 'level>=error', 'app.log'),
    lnav: ['lnav', '-n', '-c', ':set-min-log-level error', 'app.log'],
  };
  const results = compare(sh, commands, LINES / 100);
  judge("at most 3 times lnav's time", results.logpane, results.lnav, 3);
});

test('memory on 2,000,000 lines', ({ sh }) => {
  writePino(join(sh.home, 'large.log'), 4 * LINES);
  for (const args of [['search', 'status>=500'], ['search', ''], ['patterns'], ['search', '--format', 'report', '']]) {
    const { megabytes, seconds } = measure(sh, logpane(...args, 'large.log'));
    verdict(`${args.join(' ')} takes under 200 MB`, megabytes < 200, `${rounded(megabytes)} MB, ${rounded(seconds)} s`);
  }
});

test("an agent's answer on 100,000 events", async ({ sh }) => {
  writePino(join(sh.home, 'api.log'), 100_000);
  const { call } = await sh.mcp();
  for (const tool of ['search', 'patterns']) {
    const { length } = await call(tool, { query: '', file: 'api.log' });
    verdict(`${tool} answers in about 2,000 tokens, at three characters each`, length <= 6000, `${length} characters`);
  }
});
