import fc from 'fast-check';
import { expect, test } from 'vitest';
import { StreamRows } from '../../panel/engine/table/stream-rows.ts';
import { find } from './find.ts';
import { mergeByTime } from './merge.ts';

const event = (time, message, level = 'INFO', intLevel = 400) => ({
  time,
  level,
  intLevel,
  logger: 'a',
  message,
  run: '',
  seq: 0,
  thread: 'main',
  args: [],
});

function inputOf(events, size) {
  const rows = new StreamRows();
  async function* batches() {
    for (let at = 0; at < events.length; at += size) {
      yield events.slice(at, at + size).map((each) => rows.rowOf(each));
      yield [];
    }
  }
  return { batches: batches(), levels: rows.levels };
}

async function all(batches) {
  const items = [];
  for await (const batch of batches) items.push(...batch);
  return items;
}

const size = fc.integer({ min: 1, max: 5 });

test('a limit and a context choose the events and the gaps that grep would', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.constantFrom('hit', 'x', 'x', 'x'), { maxLength: 40, size: 'max' }),
      size,
      fc.nat(3),
      size,
      async (words, limit, context, batch) => {
        const hits = words.flatMap((word, at) => (word === 'hit' ? at : [])).slice(0, limit);
        const shown = [...words.keys()].filter((at) => hits.some((hit) => Math.abs(hit - at) <= context));
        const found = await all(
          find(
            'hit',
            inputOf(
              words.map((word, at) => event(at, word)),
              batch,
            ),
            { limit, context },
          ),
        );
        expect(found.map(({ row, isMatch, isAfterGap }) => [row.time, isMatch, !!isAfterGap])).toEqual(
          shown.map((at, index) => [at, hits.includes(at), context > 0 && index > 0 && shown[index - 1] < at - 1]),
        );
      },
    ),
    { seed: 1, numRuns: 150 },
  ));

test('streams merge in order of time, and those of one time in the order of their files', () =>
  fc.assert(
    fc.asyncProperty(fc.array(fc.array(fc.nat(20)), { minLength: 2, maxLength: 4 }), size, async (files, batch) => {
      const lists = files.map((times, file) => times.toSorted((a, b) => a - b).map((time) => event(time, `${file}`)));
      const merged = await all(mergeByTime(lists.map((events) => inputOf(events, batch).batches)));
      expect(merged.map((row) => row.event)).toEqual(lists.flat().sort((a, b) => a.time - b.time));
    }),
    { seed: 1, numRuns: 100 },
  ));

test('a custom level is found later in a file, and one that the file lacks is an error', async () => {
  const events = [event(1, 'down', 'ERROR', 200), event(2, 'fine'), event(3, 'seen', 'AUDIT', 350)];
  expect((await all(find('level>=audit', inputOf(events, 1), {}))).map(({ row }) => row.text)).toEqual([
    'down',
    'seen',
  ]);
  await expect(all(find('level>=eror', inputOf(events, 1), {}))).rejects.toThrow(
    /"eror" is not a level.*\n {2}level>=eror\n {2}\^{11}$/,
  );
});
