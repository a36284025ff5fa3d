import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { toLine } from '../../../runtime/format/line.ts';
import { parseLine } from '../parse-line.ts';
import { open } from '../testing.ts';
import { noticesOf } from './file-report.ts';

const TEXT = readFileSync('e2e/fixtures/export-v1.ndjson', 'utf8');
/** Version 1 had the same keys in another order. */
const LINES = TEXT.trimEnd()
  .split('\n')
  .map((line) => toLine(parseLine(line)));
const EVENTS = TEXT.trimEnd()
  .split('\n')
  .map((line) => JSON.parse(line));

async function read(content) {
  const { reports, events } = await open([content]);
  return { ...reports[0], lines: events.map(toLine) };
}

test.each([
  ['a byte-order mark', `\uFEFF${TEXT}`],
  ['UTF-16', Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
  ['big-endian UTF-16 with no mark', Buffer.from(TEXT, 'utf16le').swap16()],
  ['CRLF and blank lines', TEXT.replaceAll('\n', '\r\n \r\n')],
  ['CR alone', TEXT.replaceAll('\n', '\r')],
  ['no last line break', TEXT.trimEnd()],
  ['an array on one line', JSON.stringify(EVENTS)],
  ['an indented array', JSON.stringify(EVENTS, null, '\t')],
  ['indented events', EVENTS.map((event) => JSON.stringify(event, null, 2)).join('\n')],
  ['events broken into lines with no indent', JSON.stringify(EVENTS, null, 1).replace(/^ +/gm, '')],
  ['two events on a later line', TEXT.replace(/(?<=\n.*)\n/, '')],
  ['gzip', gzipSync(TEXT)],
])('a file with %s reads as the original', async (_name, content) => {
  expect(await read(content)).toMatchObject({ lines: LINES, skipped: [], notes: [] });
});

test('a line cut at any place costs only itself', async () => {
  for (let length = 1; length < LINES[2].length; length += 3) {
    const { lines, skipped } = await read(LINES.with(2, LINES[2].slice(0, length)).join('\n'));
    expect(lines).toEqual(LINES.toSpliced(2, 1));
    expect(skipped.map(({ line }) => line)).toEqual([3]);
  }
});

test('numbers in quotes and times in another zone keep their meaning', () => {
  const line = JSON.stringify({ ...EVENTS[2], seq: '42', intLevel: '350', time: '2030-01-01 05:30:00.000+0530' });
  expect(parseLine(line)).toMatchObject({ seq: 42, intLevel: 350, time: Date.UTC(2030, 0) });
});

test('a large file reads whole, and a cut-off gzip as far as it goes', async () => {
  const many = Array.from({ length: 3000 }, (_, seq) => toLine({ ...parseLine(LINES[2]), seq }));
  expect((await read(many.join('\r\n'))).lines).toEqual(many);
  const packed = gzipSync(many.join('\n'));
  const { lines, notes } = await read(packed.subarray(0, packed.length / 2));
  expect(lines.length).toBeGreaterThan(1000);
  expect(lines).toEqual(many.slice(0, lines.length));
  expect(notes).toEqual([expect.stringContaining('cut off')]);
});

test('a gzip file is said to be cut off wherever the cut falls, and only then', async () => {
  const lines = Array.from({ length: 100 }, (_, seq) => `${JSON.stringify({ ...EVENTS[0], seq })}\n`);
  const packed = gzipSync(lines.join(''));
  for (let cut = 1; cut <= 60; cut++)
    expect((await read(packed.subarray(0, -cut))).notes, `${cut}`).toEqual([expect.stringContaining('cut off')]);
  expect((await read(packed)).notes).toEqual([]);
  expect(await read(Buffer.concat([packed, gzipSync('')]))).toMatchObject({ notes: [], lines: { length: 100 } });
});

test.each([
  ['', 'The file holds no events'],
  ['PK\u0003\u0004', 'zip archive'],
  ['<!doctype html>', 'This is an HTML page'],
  ['{"name":"app"}', 'one JSON object'],
  ['{\n  "name": "app",\n  "files": [{ "a": 1 }]\n}\n', 'one JSON object'],
  ['{}', 'one JSON object'],
  ['[1, 2, 3]', 'JSON array of values'],
  ['<?xml version="1.0"?>\n<project></project>', 'XML document of <project>'],
  ['%PDF-1.7', 'PDF document'],
  ['\u0000\u0001\u0002\u0003', 'not a text file'],
])('%j is refused with its reason', async (content, reason) => {
  await expect(read(content)).rejects.toThrow(reason);
});

const STACK = 'TypeError: no café\n    at pay (/app/pay.js:3:7)';
const SAVED = {
  text: `2030-01-31T10:00:00Z INFO shop - opened\n2030-01-31T10:00:01Z ERROR shop - failed\n${STACK}\n`,
  JSON: `{"level":30,"time":1896084000000,"name":"shop","msg":"opened"}\n${JSON.stringify({ level: 50, time: 1896084001000, name: 'shop', msg: 'failed', err: STACK })}\n`,
  CSV: `time,level,logger,message,error\n2030-01-31T10:00:00Z,INFO,shop,opened,\n2030-01-31T10:00:01Z,ERROR,shop,failed,"${STACK}"\n`,
};

test.each(Object.entries(SAVED))('a %s log reads the same however it was saved', async (kind, text) => {
  const forms = [
    text,
    text.replaceAll('\n', '\r\n'),
    text.replaceAll('\n', '\r'),
    text.trimEnd(),
    Buffer.from(text, 'latin1'),
    Buffer.from(`\uFEFF${text}`, 'utf16le'),
    ...(kind === 'CSV' ? [text.replaceAll(',', ';'), text.replaceAll(',', '\t')] : []),
    `Orders of May\n\n${text}`,
    `\`\`\`log\n${text}\`\`\`\n`,
  ];
  for (const form of forms)
    expect((await open([form])).events).toMatchObject([
      { time: 1896084000000, level: 'INFO', logger: 'shop', message: 'opened' },
      { time: 1896084001000, level: 'ERROR', message: 'failed', error: { name: 'TypeError', message: 'no café' } },
    ]);
});

const line = (second, text) => `2030-01-31 10:00:0${second},000 [main] ERROR com.example.Shop - ${text}`;

test.each([
  ['text', `${line(0, 'one')}\n`, line(1, 'two words'), ''],
  ['syslog', 'Jan 31 10:00:00 web1 sshd[9]: one\n', 'Jan 31 10:00:01 web1 sshd[9]: two words', ''],
  [
    'RFC 5424',
    '<14>1 2030-01-31T10:00:00Z web1 a 1 - - one\n',
    '<14>1 2030-01-31T10:00:01Z web1 a 1 - - two words',
    '',
  ],
  ['JSON', '[{"level":30,"msg":"one"}', ',\n{"level":30,"msg":"two words"}', '\n]'],
  [
    'XML',
    '<Events><Event timeMillis="1896084000000" level="INFO"><Message>one</Message></Event>',
    '<Event timeMillis="1896084000000" level="INFO"><Message>two words</Message></Event>',
    '</Events>',
  ],
])('%s that is cut at any place says so, and has no false row', async (_name, first, second, end) => {
  const whole = first + second + end;
  for (let length = first.length + 1; length < whole.length; length++) {
    const { events, reports } = await open([whole.slice(0, length)]);
    const [one, last] = events;
    expect(noticesOf(reports[0]).join(' '), `${length}`).toContain('cut off');
    expect([one.message, events.length <= 2], `${length}`).toEqual(['one', true]);
    if (last) expect([last.level, 'two words'.startsWith(last.message)], `${length}`).toEqual([one.level, true]);
  }
});
