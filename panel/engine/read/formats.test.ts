import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import winston from 'winston';
import { SERVER_LOGS } from '../../../e2e/support/server-logs.ts';
import { Configuration } from '../../../runtime/core/configuration.ts';
import { textLayout } from '../../../runtime/export/text-layout.ts';
import { otlpLayout } from '../../../runtime/layouts/otlp.ts';
import { found, open } from '../testing.ts';
import { DEFAULT_PATTERN, exportEvents, FORMATS } from '../write/export.ts';

const fixture = (name) => readFileSync(`e2e/fixtures/${name}`);
const pick = (events, ...keys) => events.map((event) => keys.map((key) => event[key]));

describe("Logpane's own formats", () => {
  const layouts = Object.fromEntries(
    ['NDJSON', 'JSON', 'CSV', 'XML', 'Syslog', 'Text'].map((name) => [name, FORMATS[name].layout(DEFAULT_PATTERN)]),
  );

  test.each(Object.entries({ ...layouts, OTLP: otlpLayout() }))('%s opens as it was exported', async (name, layout) => {
    const original = await open([fixture('export-v1.ndjson')]);
    layout?.start?.(new Configuration({}));
    const { events, reports } = await open([(await exportEvents([original.events], { layout })).blob]);
    const kept = ['time', 'level', 'logger', 'thread', ...(name === 'Text' ? [] : ['run', 'seq'])];
    expect(pick(events, ...kept)).toEqual(pick(original.events, ...kept));
    // Syslog has a structured message's pairs apart from its text.
    const plain = (event) => name !== 'Syslog' || !event.data;
    expect(pick(events.filter(plain), 'message')).toEqual(pick(original.events.filter(plain), 'message'));
    expect(events.map(({ error }) => error?.message)).toEqual(original.events.map(({ error }) => error?.message));
    expect(reports[0].skipped).toEqual([]);
  });

  test('the text of exportLogs() opens with each further line in its event', async () => {
    const original = await open([fixture('export-v1.ndjson')]);
    const { events } = await open([original.events.map(textLayout.format).join('')]);
    expect(pick(events, 'time', 'level', 'logger')).toEqual(pick(original.events, 'time', 'level', 'logger'));
    expect(events.map(({ error }) => error?.message)).toEqual(original.events.map(({ error }) => error?.message));
  });
});

test.each(Object.entries(SERVER_LOGS))('what %s writes opens, with its fields and its error', async (_name, write) => {
  const start = Date.now();
  const { events, log, reports } = await open([await write()]);
  expect(pick(events, 'level', 'message')).toEqual([
    ['INFO', 'served'],
    ['WARN', 'slow'],
    ['ERROR', expect.stringMatching(/^failed/)],
  ]);
  expect(events[0].logger).toBe('api');
  expect(events[0].time - start).toSatisfy((delay) => delay >= 0 && delay < 60_000);
  expect(events[2].error).toMatchObject({ name: 'TypeError', stack: expect.stringContaining('server-logs.ts') });
  expect(['reqId=1', 'reqId=12', 'res.status>=500', 'err:*', '"no stock"'].map((query) => found(query, log))).toEqual([
    [0],
    [1, 2],
    [1],
    [2],
    [2],
  ]);
  expect(reports[0]).toMatchObject({ skipped: [], notes: [] });
});

test.each(['log4j-compact.json', 'log4j-complete.json', 'log4j.log'])(
  '%s, which Log4j 2 wrote, opens',
  async (name) => {
    const { events, reports } = await open([fixture(name)]);
    expect(pick(events, 'level', 'logger', 'thread', 'message')).toEqual([
      ['INFO', 'com.example.Shop', 'main', 'served'],
      ['WARN', 'com.example.Shop', 'pool 1', 'slow'],
      ['ERROR', 'com.example.Shop', 'pool 1', 'failed'],
    ]);
    expect(events[2].error).toMatchObject({
      name: 'java.lang.IllegalStateException',
      message: 'no stock',
      stack: expect.stringContaining('at Shop.main(Shop.java:'),
      cause: { name: 'java.io.IOException', message: 'pool is empty' },
    });
    if (name.endsWith('json')) expect(events[1]).toMatchObject({ context: { reqId: '12' }, marker: { name: 'SQL' } });
    expect(reports[0].skipped).toEqual([]);
  },
);

test.each([
  [
    '2030-01-31 10:00:00,123 WARN [RM Allocator #1] org.example.Client: no route',
    'org.example.Client',
    'RM Allocator #1',
  ],
  ['2030-01-31 10:00:00.123 [http-1] WARN  o.e.Client - no route', 'o.e.Client', 'http-1'],
  ['2030-01-31 10:00:00.123  WARN 4711 --- [   main] o.e.Client      : no route', 'o.e.Client', 'main'],
  ['2030-01-31 10:00:00,123 - app.client - WARNING - no route', 'app.client', 'main'],
  ['[2030-01-31T10:00:00.123] [WARN] client - no route', 'client', 'main'],
  ['2030-01-31T10:00:00.123 warn: no route', '', 'main'],
  ['2030-01-31\u00a010:00:00.123\u00a0[http-1]\u00a0WARN\u00a0o.e.Client – no route', 'o.e.Client', 'http-1'],
  ['W, [2030-01-31T10:00:00.123456 #4711]  WARN -- : no route', '', 'main'],
  ['[2030-01-31 10:00:00.123] production.WARNING: no route', 'production', 'main'],
  ['[Nest] 4711  - 01/31/2030, 10:00:00.123 AM    WARN no route', '', 'main'],
  ['2030-01-31T10:00:00.123\tWARN\tserver/main.go:12\tno route', 'server/main.go:12', 'main'],
  ['30/01/31 10:00:00.123 WARN executor.Backend: no route', 'executor.Backend', 'main'],
  ['WARN 2030-01-31 10:00:00.123 no route', '', 'main'],
  ['2030/01/31 10:00:00.123 [warn] no route', '', 'main'],
  ['time=2030-01-31T10:00:00.123 level=WARN msg="no route"', '', 'main'],
  ['\u001b[2m2030-01-31 10:00:00.123\u001b[0m \u001b[33mWARN\u001b[0m no route', '', 'main'],
])('%j is an event', async (line, logger, thread) => {
  const time = new Date(2030, 0, 31, 10, 0, 0, 123).getTime();
  expect((await open([line])).events).toMatchObject([{ time, intLevel: 300, logger, thread, message: 'no route' }]);
});

test("a Python traceback and java.util.logging's second line belong to their event", async () => {
  const python = `2030-01-31 10:00:00,000 ERROR failed\nTraceback (most recent call last):\n  File "a.py", line 1\nKeyError: 'sku'\n`;
  const java = 'Jan 31, 2030 10:00:01 AM com.example.Shop pay\nSEVERE: declined\n';
  expect((await open([python + java])).events).toMatchObject([
    { message: expect.stringContaining('File "a.py"'), error: { name: 'KeyError' } },
    { level: 'SEVERE', logger: 'com.example.Shop', message: 'declined' },
  ]);
});

test.each([
  ['JSON', (level) => JSON.stringify({ time: '2030-01-31T10:00:00Z', level, logger: 'a', message: 'x' })],
  [
    "Logpane's line",
    (level) => JSON.stringify({ time: '2030-01-31T10:00:00Z', level, logger: 'a', message: 'x', run: 'r', seq: 1 }),
  ],
  ['text', (level) => `2030-01-31T10:00:00Z ${level} x`],
])("other tools' levels rank where they belong in %s", async (_name, lineOf) => {
  const { events, log } = await open([['FINE', 'WARNING', 'SEVERE', 'CRITICAL'].map(lineOf).join('\n')]);
  expect(events.map(({ intLevel }) => intLevel)).toEqual([500, 300, 200, 100]);
  expect(found('level>=error', log)).toEqual([2, 3]);
});

test("winston's colours are no part of a level or a message", async () => {
  const { colorize, combine, json, timestamp } = winston.format;
  const info = { level: 'warn', [Symbol.for('level')]: 'warn', message: 'slow' };
  const line = combine(timestamp(), colorize({ all: true }), json()).transform(info)[Symbol.for('message')];
  expect(line).toContain('\\u001b');
  expect((await open([line])).events).toMatchObject([{ level: 'WARN', intLevel: 300, message: 'slow' }]);
});

test('a level that is not known is said to rank as INFO', async () => {
  const { reports } = await open(['{"time":"2030-01-31T10:00:00Z","level":"loud","msg":"x"}']);
  expect(reports[0].notes).toEqual(['It does not say how severe LOUD is, which ranks as INFO.']);
});

test('a table that was edited by hand keeps its meaning', async () => {
  const table = 'Orders\nTime; Level; Message; Run; Seq; Remarks\n2030-01-31T10:00:00Z; warn; slow; r; 7.0; seen\n';
  expect((await open([table])).events).toMatchObject([
    { level: 'WARN', message: 'slow', seq: 7, data: { Remarks: 'seen' } },
  ]);
});
