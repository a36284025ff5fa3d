import { Writable } from 'node:stream';
import fc from 'fast-check';
import pino from 'pino';
import { describe, expect, test } from 'vitest';
import winston from 'winston';
import { found, open } from '../testing.ts';
import { Clock } from './clock.ts';
import { parseShift, shiftText } from './shift.ts';

const TIME = Date.UTC(2030, 0, 31, 10, 0, 5);
const SAVED = Date.UTC(2030, 1, 2);

/** Lines in a file that was saved on 2 February 2030, on a computer that keeps UTC. */
async function read(lines, options = {}) {
  const text = [lines].flat().map((line) => `${typeof line === 'string' ? line : JSON.stringify(line)}\n`);
  const opened = await open([new File(text, 'app.log', { lastModified: SAVED })], undefined, {
    zone: 'UTC',
    ...options,
  });
  return { ...opened, ...opened.reports[0], events: opened.events };
}

const summary = ({ events }) => events.map(({ level, message }) => `${level} ${message}`);
const ISO = '2030-01-31T10:00:05.000Z';
const JAVA_STACK = 'java.io.IOException: full\n\tat a.Disk.write(Disk.java:7)\n';
const javaError = { error: { name: 'java.io.IOException', message: 'full' } };

// biome-ignore format: a table
const ERRORS = {
  syslog: ['Jan 31 10:00:05 web1 sshd[99]: ERROR no disk', 'sshd', { context: { hostname: 'web1', pid: '99' } }],
  'syslog with an ISO time': ['2030-01-31T11:00:05.000000+01:00 web1 kernel: ERROR no disk', 'kernel'],
  'syslog with a priority': ['<11>Jan 31 10:00:05 web1 shop: no disk', 'shop'],
  journald: [{ __REALTIME_TIMESTAMP: `${TIME}000`, PRIORITY: '3', SYSLOG_IDENTIFIER: 'shop', MESSAGE: [...Buffer.from('no disk')], _PID: '9' }, 'shop', { context: { _PID: '9' } }],
  Apache: ['[Thu Jan 31 10:00:05.000100 2030] [core:error] [pid 8:tid 14] [client 10.0.0.1:55] no disk', 'core', { context: { client: '10.0.0.1:55' } }],
  'Apache 2.2': ['[Thu Jan 31 10:00:05 2030] [error] [client 10.0.0.1] no disk', ''],
  nginx: ['2030/01/31 10:00:05 [error] 29#29: *7 no disk', '', { context: { pid: '29', connection: '7' } }],
  "Go's slog as text": ['2030/01/31 10:00:05 ERROR no disk', ''],
  "Go's slog as JSON": [{ time: ISO, level: 'ERROR', msg: 'no disk', message: 'mine' }, '', { data: { message: 'mine' } }],
  klog: ['E0131 10:00:05.000100    4711 disk.go:12] no disk', '', { location: { file: 'disk.go', line: 12 } }],
  "Python's tutorial": ['2030-01-31 10:00:05,000 - shop.disk - ERROR - no disk', 'shop.disk'],
  "Python's numbers": [{ time: ISO, level: 40, name: 'shop', message: 'no disk' }, 'shop'],
  Serilog: [{ Timestamp: ISO, Level: 'Error', MessageTemplate: 'no {Thing:l}', Properties: { Thing: 'disk', SourceContext: 'Shop' } }, 'Shop'],
  "Serilog's file": ['2030-01-31 11:00:05.000 +01:00 [ERR] no disk', ''],
  CLEF: [{ '@t': ISO, '@l': 'Error', '@mt': 'no {Thing}', Thing: 'disk', '@x': JAVA_STACK }, '', javaError],
  Monolog: [{ message: 'no disk', context: { id: 1 }, level: 400, level_name: 'ERROR', channel: 'app', datetime: ISO, extra: {} }, 'app', { data: { id: 1 } }],
  "Monolog's line": ['[2030-01-31T10:00:05.000100+00:00] app.ERROR: no disk [] []', 'app'],
  MongoDB: [{ t: { $date: ISO }, s: 'E', c: 'STORAGE', id: 22, ctx: 'conn1', msg: 'no disk', attr: { free: 0 } }, 'STORAGE', { thread: 'conn1', data: { free: 0 } }],
  'MongoDB 4.2': ['2030-01-31T10:00:05.000+0000 E  STORAGE  [conn1] no disk', 'STORAGE'],
  PostgreSQL: ['2030-01-31 05:00:05.000 EST [77] ann@shop ERROR:  no disk', '', { context: { session: 'ann@shop' } }],
  logcat: ['01-31 10:00:05.000  4711  4712 E Disk Tag: no disk', 'Disk Tag'],
  "logcat's format time": ['01-31 10:00:05.000 E/Disk( 4711): no disk', 'Disk'],
  GELF: [{ version: '1.1', host: 'web1', short_message: 'no disk', full_message: JAVA_STACK, timestamp: TIME / 1000, level: 3, _logger: 'a.Disk', _user: 'ann' }, 'a.Disk', { ...javaError, context: { user: 'ann' } }],
  GCP: [{ timestampSeconds: TIME / 1000, timestampNanos: 0, severity: 'ERROR', message: `no disk\n${JAVA_STACK}`, logger: 'a.Disk', 'logging.googleapis.com/labels': { user: 'ann' } }, 'a.Disk', { ...javaError, context: { user: 'ann' } }],
  "GCP's older template": [{ timestamp: ISO, severity: 'ERROR', message: 'no disk', _logger: 'a.Disk', _exception: { class: 'java.io.IOException', message: 'full', stackTrace: JAVA_STACK } }, 'a.Disk', javaError],
  Hadoop: ['300131 100005 148 ERROR dfs.Disk: no disk', 'dfs.Disk'],
  'a named zone': ['2030-01-31 02:00:05 PST ERROR no disk', ''],
  'a date apart from its time': [{ date: '2030-01-31', time: '10:00:05', level: 'error', message: 'no disk' }, ''],
  'a table with a date apart': [['Date,Time,Level,Message', '2030-01-31,10:00:05,ERROR,no disk'], ''],
  logfmt: [`time=${ISO} level=error app.kubernetes.io/name=caf\\u00e9 retried msg="no\\u0020disk"`, '', { data: { retried: true } }],
};

test.each(Object.entries(ERRORS))('%s is read', async (_name, [lines, logger, more]) => {
  expect((await read(lines)).events).toMatchObject([
    { time: TIME, intLevel: 200, logger, message: 'no disk', ...more },
  ]);
});

test.each([
  ['1:M 31 Jan 2030 10:00:05.000 # no disk', { time: TIME, level: 'WARNING', message: 'no disk' }],
  ['2030/01/31 10:00:05 main.go:12: http: no disk', { time: TIME, level: 'INFO', message: 'http: no disk' }],
  [`${ISO} app:http no disk`, { time: TIME, level: 'DEBUG', logger: 'app:http', message: 'no disk' }],
  ['  \u001b[32;1mapp:http \u001b[0mno disk +3ms', { level: 'DEBUG', logger: 'app:http', message: 'no disk +3ms' }],
  ['fail: Shop.Disk[14]\n      no disk', { level: 'ERROR', logger: 'Shop.Disk', message: 'no disk' }],
  ['[31/Jan/2030 10:00:05] "GET /a HTTP/1.1" 500 61', { time: TIME, level: 'ERROR', message: 'GET /a 500' }],
  ['api.log_09:53:08 2030-01-31 10:00:05 7 WARN no disk', { time: TIME, level: 'WARN', message: 'no disk' }],
  ['WARNING:shop.disk:no disk', { level: 'WARNING', logger: 'shop.disk', message: 'no disk' }],
  ['WARN shop.disk - no disk', { level: 'WARN', logger: 'shop.disk', message: 'no disk' }],
  ['print.ts:20 WARN shop - no disk', { level: 'WARN', logger: 'shop', location: { file: 'print.ts', line: 20 } }],
  ['app.js:3 Uncaught TypeError: no disk', { level: 'ERROR', message: 'Uncaught TypeError: no disk' }],
  [
    { level: 40, pid: 1, hostname: 'a', msg: 'no disk' },
    { time: SAVED, level: 'WARN', message: 'no disk' },
  ],
])('%j is read', async (line, event) => {
  expect((await read([line])).events).toMatchObject([event]);
});

test('an access log takes its levels from the status, also among other lines', async () => {
  const request = (status) => `10.0.0.1 - ann [31/Jan/2030:11:00:05 +0100] "GET /a?b HTTP/1.1" ${status} 61`;
  const result = await read([
    '[2030-01-31 10:00:00 +0000] [1] [INFO] up',
    request(200),
    request(404),
    `${request(502)} "-" "curl/8"`,
  ]);
  expect(summary(result)).toEqual(['INFO up', 'INFO GET /a?b 200', 'WARN GET /a?b 404', 'ERROR GET /a?b 502']);
  expect(result.events[3].time).toBe(TIME);
  expect(found('method=GET url=/a* status>=500 userAgent=curl/8', result.log)).toEqual([3]);
});

test('lines in no format are an event each, in order, with one notice', async () => {
  const lines = ['Dear Ann,', '  it was a dark night.', 'HTTP is a protocol', '{ a: 1 }', 'Yours'];
  const { events, notes } = await read(lines);
  expect(events.map(({ message }) => message)).toEqual(lines);
  expect(notes).toEqual(['It has no times, so when the file was saved is shown. It has no levels, so INFO is shown.']);
});

test('a line with its own time is never glued to the event before it, and one that names a time is', async () => {
  const lines = [
    `${ISO} INFO one`,
    'it expired at 2030-01-01 10:00:00',
    'web1 2030-01-31 10:00:06 two',
    `ts=${ISO} up`,
  ];
  expect((await read(lines)).events.map(({ message }) => message)).toEqual([`one\n${lines[1]}`, '', 'two']);
});

test('settings at the start of a text log, and a table in a message, do not change its format', async () => {
  const settings = await read(['{\n  "port": 80\n}', `[${ISO}] WARN slow`]);
  expect(summary(settings)).toEqual(['INFO {', 'INFO   "port": 80', 'INFO }', 'WARN slow']);
  expect(summary(await read([`${ISO} INFO rows`, 'id | name']))).toEqual(['INFO rows\nid | name']);
  expect((await read(['{\n  "id": 1\n}', '{\n  "id": 2\n}'])).events).toMatchObject([
    { data: { id: 1 } },
    { data: { id: 2 } },
  ]);
});

test("Java's suppressed error keeps its own frames", async () => {
  const { events } = await read([
    `${ISO} ERROR failed\n${JAVA_STACK}\tSuppressed: a.CloseException: open\n\t\tat a.Pipe.close(Pipe.java:3)`,
  ]);
  expect(events[0].error.stack).not.toContain('Pipe');
  expect(events[0].error.errors).toMatchObject([
    { name: 'a.CloseException', stack: expect.stringContaining('Pipe.java:3') },
  ]);
});

describe('inside a container', () => {
  const NANO = '2030-01-31T10:00:05.000000000Z';
  const WRAPPERS = {
    Docker: (line) => ({ log: `${line}\n`, stream: 'stdout', time: NANO }),
    CRI: (line) => `${NANO} stdout F ${line}`,
    kubectl: (line) => `${NANO} ${line}`,
    Heroku: (line) => `${ISO} app[web.1]: ${line}`,
    Compose: (line) => `api-1  | ${line}`,
    'Compose with times': (line) => `api-1  | ${NANO} ${line}`,
  };
  const pinoError = JSON.stringify({ level: 50, time: TIME, msg: 'boom' });

  test.each(Object.entries(WRAPPERS))("%s's lines are read as they would be outside", async (_name, wrap) => {
    const lines = [
      'starting',
      pinoError,
      '2030-01-31 10:00:05 WARN a.Disk - retry',
      ...JAVA_STACK.trimEnd().split('\n'),
    ];
    const result = await read(lines.map(wrap));
    expect(summary(result)).toEqual(['INFO starting', 'ERROR boom', 'WARN retry']);
    expect(result.events.map(({ time }) => time)).toEqual([TIME, TIME, TIME]);
    expect(result.events[2]).toMatchObject(javaError);
  });

  test('an envelope gives way to the event in its message', async () => {
    const records = ['starting', pinoError].map((message) => ({ timestamp: TIME, message }));
    for (const lines of [
      records,
      JSON.stringify({ events: records }, null, 2),
      [`${ISO} starting`, `${ISO} ${pinoError}`],
    ])
      expect(summary(await read(lines))).toEqual(['INFO starting', 'ERROR boom']);
  });

  test('the parts of a long line are joined, though another stream comes between them', async () => {
    const [first, second] = [pinoError.slice(0, 20), pinoError.slice(20)];
    const cri = [`${NANO} stdout P ${first}`, `${NANO} stderr F starting`, `${NANO} stdout F ${second}`];
    const docker = [WRAPPERS.Docker('starting'), { log: first, stream: 'stdout', time: NANO }, WRAPPERS.Docker(second)];
    for (const lines of [cri, docker]) expect(summary(await read(lines))).toEqual(['INFO starting', 'ERROR boom']);
    const spaced = await read([`${NANO} stdout P two `, `${NANO} stdout F words`]);
    expect(summary(spaced)).toEqual(['INFO two words']);
  });

  test("a stack trace stays with its service's event", async () => {
    const [title, frame] = JAVA_STACK.split('\n');
    const { events } = await read([
      `api-1 | ${ISO} ERROR failed`,
      `api-1 | ${title}`,
      'db-1  | ready',
      `api-1 | ${frame}`,
    ]);
    expect(events).toMatchObject([{ ...javaError, context: { service: 'api-1' } }, { message: 'ready' }]);
  });
});

describe("a format's own keys win over the app's fields", () => {
  const FIELDS = { time: 250, msg: 'mine', name: 'Ann', category: 'shoes' };
  const sink = (lines) => new Writable({ write: (chunk, _encoding, done) => done(void lines.push(`${chunk}`.trim())) });

  test('in winston', async () => {
    const { combine, timestamp, json } = winston.format;
    const line = combine(timestamp(), json()).transform({ level: 'info', message: 'done', ...FIELDS })[
      Symbol.for('message')
    ];
    const [event] = (await read(line)).events;
    expect(event).toMatchObject({
      message: 'done',
      logger: '',
      data: FIELDS,
      time: Date.parse(JSON.parse(line).timestamp),
    });
  });

  test('in pino, which writes a key twice', async () => {
    const lines = [];
    pino({ name: 'api', timestamp: () => `,"time":${TIME}` }, sink(lines)).warn(
      { time: 250, level: 'gold', name: 'Ann', message: 'mine' },
      'done',
    );
    const data = { 'fields.time': 250, 'fields.level': 'gold', 'fields.name': 'Ann', message: 'mine' };
    expect((await read(lines)).events).toMatchObject([
      { time: TIME, level: 'WARN', logger: 'api', message: 'done', data },
    ]);
  });
});

test("a long integer keeps its digits, and Python's NaN and Infinity their line", async () => {
  const { events, log } = await read([
    '{"level":"info","message":"id: 12345678901234567890, NaN","id":12345678901234567890,"ok":1234567890123456}',
    '{"level":"info","message":"NaN","loss":NaN,"range":[-Infinity,Infinity],"__proto__":1}',
  ]);
  expect(events[0]).toMatchObject({ message: 'id: 12345678901234567890, NaN', data: { ok: 1234567890123456 } });
  expect([found('id=12345678901234567890', log), found('id=12345678901234567891', log)]).toEqual([[0], []]);
  expect(JSON.stringify(events[1].data)).toBe('{"loss":"NaN","range":["-Infinity","Infinity"],"__proto__":1}');
});

describe('times', () => {
  const timesOf = async (times, options?) =>
    (
      await read(
        times.map((time) => `${time} INFO x`),
        options,
      )
    ).events.map(({ time }) => new Date(time).toISOString().slice(0, 13));

  test('a date with no year is never after the save', async () => {
    expect(await timesOf(['Feb 20 10:00:00', 'Dec 30 10:00:00', 'Feb  1 10:00:00'])).toEqual([
      '2029-02-20T10',
      '2029-12-30T10',
      '2030-02-01T10',
    ]);
  });

  test('a later date settles the order of day and month, and otherwise a notice names the guess', async () => {
    expect(await timesOf(['03/11/2029 10:00:00', '13/11/2029 10:00:00'])).toEqual(['2029-11-03T10', '2029-11-13T10']);
    expect(await timesOf(['03/11/2029 10:00:00'], { dateOrder: 'day' })).toEqual(['2029-11-03T10']);
    expect((await read('03/11/2029 10:00:00 INFO x')).notes).toEqual([expect.stringContaining('with the month first')]);
  });

  test('a zone places the times that name none, in summer and winter, and a shift moves all', async () => {
    const times = ['2029-01-31 10:00:00', '2029-07-31 10:00:00', '2029-08-31 10:00:00Z'];
    expect(await timesOf(times, { zone: 'Europe/Paris', shift: parseShift('-1h 60m') })).toEqual([
      '2029-01-31T07',
      '2029-07-31T06',
      '2029-08-31T08',
    ]);
    await expect(timesOf(times, { zone: 'Paris' })).rejects.toThrow('Unknown time zone "Paris"');
    expect(() => parseShift('5')).toThrow('not a shift');
    expect([-1500, 7_200_000, 0].map(shiftText)).toEqual(['-1500ms', '+2h', '']);
  });

  test('a time that is none is named, and stays a field', async () => {
    const { events, notes } = await read([
      { time: ISO, level: 'INFO', msg: 'a' },
      { time: 'soon', level: 'INFO', msg: 'b' },
    ]);
    expect(events[1]).toMatchObject({ time: TIME, data: { time: 'soon' } });
    expect(notes).toEqual([expect.stringContaining('Line 2 has "soon", which is not a time')]);
  });

  test('the short cut within an hour agrees with Date', () => {
    const offsets = fc.array(fc.tuple(fc.nat(3 * 3_600_000), fc.constantFrom('Z', '+02:00', '456Z')));
    const property = fc.property(offsets, (list) => {
      const clock = new Clock({}, () => {});
      for (const [offset, end] of list) {
        const text = new Date(TIME + offset).toISOString().replace('Z', end);
        expect(clock.read(text)).toBe(Date.parse(text));
      }
    });
    fc.assert(property, { seed: 1, numRuns: 50 });
  });
});

describe("the user's pattern", () => {
  test.each([
    ['%d{yyyyMMdd-HH:mm:ss:SSS}|%c|%pid|%p|%m%n', '20300131-10:00:05:000|shop|77|WARN|a|b', { context: { pid: '77' } }],
    [
      '%-5p <%20t> %d{dd.MM.yy hh:mm:ss a} %X{user} %c: %m%n%ex',
      'WARN  <  pool 1> 31.01.30 10:00:05 AM ann shop: a|b',
      { thread: 'pool 1', data: { user: 'ann' } },
    ],
    [
      '%highlight{%.-1p} %d{UNIX_MILLIS} %-10c %notEmpty{(%marker) }%m',
      `W ${TIME} shop       (SQL) a|b`,
      { marker: { name: 'SQL' } },
    ],
    ['%m @%d{ISO8601}{GMT+2} %c/%p', 'a|b @2030-01-31T12:00:05,000 shop/WARN', {}],
  ])('%s reads its lines', async (pattern, line, more) => {
    const { events, notes } = await read([line, JAVA_STACK], { pattern });
    expect(events).toMatchObject([
      { time: TIME, level: 'WARN', logger: 'shop', message: 'a|b', ...javaError, ...more },
    ]);
    expect(notes).toEqual([]);
  });

  test('a mistake is named, and so is a pattern that fits nothing', async () => {
    await expect(read('x', { pattern: '%d %q' })).rejects.toThrow('character 4: "%q" is not a converter');
    expect((await read('x', { pattern: '%d %m' })).notes).toContain('None of its first lines fits the pattern.');
  });
});

test('no line is lost or takes long, whatever it is made of', async () => {
  const parts = [ISO, ' ', '[', ']', 'a', ' - ', ':', '|', '"', '=', '1', 'INFO', '{', '\\', 'api | ', ' [a] INFO  '];
  const repeated = parts.flatMap((part) =>
    ['', `${ISO} `, 'a='].map((start) => `${start}${part.repeat(30_000 / part.length)}x`),
  );
  for (const line of repeated) {
    const { events, skippedCount } = await read([{ level: 30, msg: 'first' }, line]);
    expect(events.length + skippedCount, line.slice(0, 60)).toBe(2);
  }
});
