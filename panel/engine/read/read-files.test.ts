import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { toLine } from '../../../runtime/format/line.ts';
import { parseLine } from '../parse-line.ts';
import { open } from '../testing.ts';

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
  const many = Array.from({ length: 8000 }, (_, seq) => toLine({ ...parseLine(LINES[2]), seq }));
  expect((await read(many.join('\r\n'))).lines).toEqual(many);
  const packed = gzipSync(many.join('\n'));
  const { lines, notes } = await read(packed.subarray(0, packed.length / 2));
  expect(lines.length).toBeGreaterThan(3000);
  expect(lines).toEqual(many.slice(0, lines.length));
  expect(notes).toEqual([expect.stringContaining('cut off')]);
});

test('a gzip file is said to be cut off wherever the cut falls, and only then', async () => {
  const lines = Array.from({ length: 400 }, (_, seq) => `${JSON.stringify({ ...EVENTS[0], seq })}\n`);
  const packed = gzipSync(lines.join(''));
  for (let cut = 1; cut <= 200; cut++)
    expect((await read(packed.subarray(0, -cut))).notes, `${cut}`).toEqual([expect.stringContaining('cut off')]);
  expect((await read(packed)).notes).toEqual([]);
  expect(await read(Buffer.concat([packed, gzipSync('')]))).toMatchObject({ notes: [], lines: { length: 400 } });
});

test.each([
  ['', 'The file holds no events'],
  ['PK\u0003\u0004', 'zip archive'],
  ['<!doctype html>', 'This is an HTML page'],
  [JSON.stringify({ ...EVENTS[0], time: '01/02/2030 10:00' }), 'not an ISO 8601 time with a zone'],
  [JSON.stringify({ ...EVENTS[0], time: '2030-02-01T10:00:00' }), 'not an ISO 8601 time with a zone'],
  ['{"name":"app"}', 'it lacks a time, a level or a message'],
])('%j is refused with its reason', async (content, reason) => {
  await expect(read(content)).rejects.toThrow(reason);
});
