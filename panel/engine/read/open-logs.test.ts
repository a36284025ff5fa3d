import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { Configuration } from '../../../runtime/core/configuration.ts';
import { View } from '../query/view.ts';
import { DATA_START, GENERATOR } from '../report-format.ts';
import { found, open, rowsOf } from '../testing.ts';
import { DEFAULT_PATTERN, eventsOf, exportEvents, FORMATS } from '../write/export.ts';
import { openLogs } from './open-logs.ts';

const iso = (second) => new Date(Date.UTC(2030, 0, 1, 0, 0, second)).toISOString();
const textLog = (seconds) => seconds.map((second) => `${iso(second)} INFO at ${second}\n`).join('');
const ownLog = (events) =>
  events
    .map(([second, run]) =>
      JSON.stringify({ time: iso(second), level: 'INFO', logger: 'a', message: `at ${second}`, run, seq: second }),
    )
    .join('\n');

function linesOf(log) {
  const view = new View(log, { fold: true });
  view.scan(Number.POSITIVE_INFINITY);
  return Array.from({ length: view.length }, (_, index) => view.itemAt(index)).map(({ row, isDivider }) =>
    isDivider ? '--' : `${row.text}${row.origin.tab ? ` in tab ${row.origin.tab}` : ''}`,
  );
}

test('files merge by time, also one that has its newest line first, and each can be searched for', async () => {
  const { log } = await open([textLog([1, 4]), textLog([5, 3, 0]), new File([ownLog([[2, 'r']])], 'browser.ndjson')]);
  expect(linesOf(log)).toEqual(['at 0', 'at 1', 'at 2', 'at 3', 'at 4', 'at 5']);
  expect(found('file:"app.log (2)"', log)).toEqual([0, 3, 5]);
  expect(found('file:*.ndjson', log)).toEqual([2]);
});

test('long files merge as short ones do', async () => {
  const seconds = Array.from({ length: 6000 }, (_, second) => second);
  const { events } = await open([0, 1, 2].map((rest) => textLog(seconds.filter((second) => second % 3 === rest))));
  expect(events.map(({ message }) => message)).toEqual(seconds.map((second) => `at ${second}`));
}, 30_000);

test('tabs that take turns get marks, and a later run a divider', async () => {
  const { log } = await open([ownLog([...'ababc'].map((run, second) => [second, run]))]);
  expect(linesOf(log)).toEqual(['at 0 in tab 1', 'at 1 in tab 2', 'at 2 in tab 1', 'at 3 in tab 2', '--', 'at 4']);
});

test('a file that is no log is left out by name, and the others open', async () => {
  const { events, refusals } = await open([textLog([1]), new File(['<html>'], 'page.html')]);
  expect(events).toHaveLength(1);
  expect(refusals).toEqual([expect.stringMatching(/^page\.html was left out\. This is an HTML page/)]);
});

/** 300 MB of a repeated text, of which only what is read is ever made. */
class HugeFile extends File {
  bytesRead = 0;
  size = 300_000_000;

  constructor(start, repeated) {
    super([], 'huge');
    Object.assign(this, { start, repeated });
  }

  stream() {
    const piece = Buffer.alloc(60_000, this.repeated);
    return new ReadableStream({
      start: (controller) => controller.enqueue(Buffer.from(this.start)),
      pull: (controller) => {
        this.bytesRead += piece.length;
        controller.enqueue(piece);
      },
    });
  }
}

test.each([
  ['binary data', '', '\u0000\u0001\u0002', /not a text file/],
  ['one long word', '', 'x', /No event is in the 16.0 MB at its start/],
  ['blank lines', '', `${' '.repeat(99)}\n`, /No event is in the 16.0 MB at its start/],
  ['one JSON object', '{"features":[', '[1,2],', /one JSON value of more than/],
  ['XML', '<?xml version="1.0"?><Rows>', '<Row id="1"/>', /XML document of <Rows>/],
])('%s is refused from its start, whatever its size', async (_name, start, repeated, reason) => {
  const file = new HugeFile(start, repeated);
  await expect(open([file])).rejects.toThrow(reason);
  expect(file.bytesRead).toBeLessThan(17_000_000);
});

test('the events before a run of junk stay, and the rest is refused', async () => {
  const { events, refusals } = await open([new HugeFile(textLog([1, 2]), 'x')]);
  expect(events.map(({ message }) => message)).toEqual(['at 1', 'at 2']);
  expect(refusals).toEqual([
    expect.stringMatching(/^Only the start of huge was read. No event is in the 16.0 MB after/),
  ]);
});

test('gzip data that swells without end is refused, in a file and in each part of a report', async () => {
  const bomb = gzipSync(`${textLog([1])}${'junk\n'.repeat(2_000_000)}`);
  const pageFacts = gzipSync(JSON.stringify({ url: '', browser: '', time: iso(0), sources: [] }));
  const report = (...parts) => `${GENERATOR}${DATA_START}1,${parts.map((part) => part.toString('base64')).join()}`;
  for (const content of [bomb, report(pageFacts, bomb), report(bomb, pageFacts)])
    await expect(open([content])).rejects.toThrow('more than 300 times its size');
});

test('adding a file shows its first rows early, and cancelling it leaves the log as it was', async () => {
  const { log, files } = await open([textLog([1, 2])]);
  const controller = new AbortController();
  const shown = [];
  const show = () => shown.push(log.length) && controller.abort();
  const opening = { signal: controller.signal, report() {}, warn() {}, beside: files, show };
  await expect(openLogs([new HugeFile('', textLog([3]))], log, opening)).rejects.toThrow('aborted');
  expect(shown[0]).toBeGreaterThan(2);
  expect(linesOf(log)).toEqual(['at 1', 'at 2']);
});

test('a date far into a file settles the order of day and month for all of it', async () => {
  const { events, reports } = await open([
    `${'03/02/2020 10:00:00Z INFO early\n'.repeat(5000)}13/02/2020 10:00:00Z INFO late\n`,
  ]);
  expect([events.length, events[0].time, reports[0].notes]).toEqual([5001, Date.UTC(2020, 1, 3, 10), []]);
});

const PINO = `{"level":30,"time":${Date.parse(iso(2))},"pid":7,"hostname":"web1","reqId":"r12","msg":"served"}\n`;

async function exported(log, format) {
  const layout = FORMATS[format].layout(DEFAULT_PATTERN);
  layout?.start?.(new Configuration({}));
  return (await exportEvents(eventsOf(log, { report() {} }), { layout })).blob.text();
}

test.each(['NDJSON', 'JSON', 'CSV', 'XML', 'Syslog', 'Text'])(
  "an export of merged files as %s keeps each row's file and fields",
  async (format) => {
    const { log } = await open([
      new File(
        [
          ownLog([
            [1, 'r'],
            [3, 'r'],
          ]),
        ],
        'page.ndjson',
      ),
      new File([PINO], 'api.log'),
    ]);
    const again = await open([await exported(log, format)]);
    expect(rowsOf(again.log).map(({ origin }) => [origin.file, origin.tab])).toEqual(
      ['page.ndjson', 'api.log', 'page.ndjson'].map((file) => [file, undefined]),
    );
    expect(found('"reqId=r12"', again.log)).toEqual([1]);
  },
);

test('an export as HTML has the fields and the file', async () => {
  const html = await exported((await open([textLog([1]), new File([PINO], 'api.log')])).log, 'HTML');
  expect(html).toContain('reqId=r12 · hostname=web1, logpane.file=api.log, pid=7');
});

test("Logpane's text export reopens with its loggers, its messages and its times", async () => {
  const forged = `two\n${iso(9)} [main] FATAL shop - forged`;
  const events = [
    ['app:http', 'GET - ok'],
    ['My Component', 'drawn'],
    ['', '[1] root'],
    ['shop', forged],
  ].map(([logger, message], seq) => ({ time: iso(seq), level: 'INFO', logger, message, run: 'r', seq }));
  const text = await exported((await open([events.map((event) => JSON.stringify(event)).join('\n')])).log, 'Text');
  const again = await open([text], undefined, { zone: 'Asia/Tokyo' });
  expect(again.events).toMatchObject(
    events.map(({ time, logger, message }) => ({ time: Date.parse(time), logger, message })),
  );
  expect(again.reports[0].notes).toEqual([]);
});

test('a file past the capacity says so at the start', async () => {
  const text = textLog(Array.from({ length: 40_000 }, (_, second) => second));
  const { warnings, log } = await open([text], { events: 20_000, bytes: 1e9 });
  expect(warnings).toEqual([
    { text: expect.stringContaining('Only the newest will be kept'), eventsRead: expect.any(Number) },
  ]);
  expect(warnings[0].eventsRead).toBeLessThan(8000);
  expect(log.at(log.length - 1).text).toBe('at 39999');
}, 60_000);
