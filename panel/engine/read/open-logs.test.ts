import { expect, test } from 'vitest';
import { View } from '../query/view.ts';
import { found, open } from '../testing.ts';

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
  const { events, refusals } = await open([textLog([1]), new File(['Dear Ann,\n'], 'letter.txt')]);
  expect(events).toHaveLength(1);
  expect(refusals).toEqual([expect.stringMatching(/^letter\.txt was left out\. No line at its start has a time/)]);
});

/** 300 MB of a repeated text, of which only what is read is ever made. */
class HugeFile extends File {
  bytesRead = 0;
  size = 300_000_000;

  constructor(start, repeated) {
    super([], 'huge');
    Object.assign(this, { start, repeated });
  }

  slice(from, to) {
    this.bytesRead = Math.max(this.bytesRead, to);
    return new Blob([from ? '' : this.start, Buffer.alloc(to - from, this.repeated)]).slice(0, to - from);
  }
}

test.each([
  ['prose', '', 'Once upon a time\n'],
  ['binary data', '', '\u0000\u0001\u0002'],
  ['one long word', '', 'x'],
  ['blank lines', '', '\n'],
  ['a table', 'id,price\n', '1,2\n'],
  ['a table whose times are none', 'time,message\n', 'soon,hello\n'],
  ['JSON lines of other things', '', '{"id":1,"price":2}\n'],
  ['one JSON object', '{"features":[', '[1,2],'],
  ['a JSON array of numbers', '[', '1,'],
  ['XML', '<Events>', '<Row id="1"/>'],
])(
  '%s is refused from its start, whatever its size',
  async (_name, start, repeated) => {
    const file = new HugeFile(start, repeated);
    await expect(open([file])).rejects.toThrow(/viewer opens logs in|not a text file|near its start/);
    expect(file.bytesRead).toBeLessThan(4_500_000);
  },
  30_000,
);

test('a file past the capacity says so at the start', async () => {
  const text = textLog(Array.from({ length: 40_000 }, (_, second) => second));
  const { warnings, log } = await open([text], { events: 20_000, bytes: 1e9 });
  expect(warnings).toEqual([
    { text: expect.stringContaining('Only the newest will be kept'), eventsRead: expect.any(Number) },
  ]);
  expect(warnings[0].eventsRead).toBeLessThan(8000);
  expect(log.at(log.length - 1).text).toBe('at 39999');
}, 60_000);
