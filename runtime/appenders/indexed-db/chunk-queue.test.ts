import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readEvents } from '../../export/read-events.ts';
import { CHUNK_CHARACTERS, CHUNK_SPAN, eventsIn, gapChunk } from '../../format/chunk.ts';
import { fixedEvent } from '../../testing/harness.ts';
import { ChunkQueue } from './chunk-queue.ts';

const START = Math.ceil(performance.timeOrigin) + 1_000_000;

function queueOf(events, capacity = 50_000_000) {
  const queue = new ChunkQueue(() => capacity);
  for (const event of events) queue.addEvent(event);
  queue.close();
  return queue;
}

async function readBack(chunks) {
  const events = [];
  for await (const batch of readEvents({ read: async () => ({ chunks }) }, {})) events.push(...batch);
  return events.map(({ event }) => event);
}

test('chunks are small enough to survive a leaving page, count their events, and give them all back in order', async () => {
  const step = fc.record({ wait: fc.constantFrom(0, 1, 1500), length: fc.constantFrom(5, 300, 9000) });
  const property = fc.asyncProperty(fc.array(step, { maxLength: 60, size: 'max' }), async (steps) => {
    let time = START;
    const events = steps.map(({ wait, length }, seq) => {
      time += wait;
      return fixedEvent({ time, seq, message: `${seq}`.padEnd(length, 'é') });
    });
    const chunks = queueOf(events).take();
    for (const { key, text } of chunks) {
      const own = await readBack([{ key, text }]);
      expect([eventsIn(key), key[3]]).toEqual([own.length, own[0].seq]);
      expect(text.length).toBeLessThan(CHUNK_CHARACTERS + 500);
      expect(own.at(-1).time - key[0]).toBeLessThanOrEqual(CHUNK_SPAN);
    }
    expect((await readBack(chunks)).map(({ message }) => message)).toEqual(events.map(({ message }) => message));
  });
  await fc.assert(property, { seed: 8, numRuns: 40 });
});

test('a clock that is set back puts no chunk before its page load, where it would count as expired', () => {
  expect(queueOf([fixedEvent({ time: 1000 })]).items[0].key[0]).toBe(Math.floor(performance.timeOrigin));
});

test('a full queue drops its oldest chunks, and one note counts all their events', async () => {
  const events = Array.from({ length: 1000 }, (_, seq) => fixedEvent({ time: START + seq, seq }));
  const queue = queueOf(events, 20_000);
  const toGap = (dropped) =>
    gapChunk(
      dropped[0].key,
      dropped.reduce((sum, { key }) => sum + eventsIn(key), 0),
      'it was full',
    );
  for (const size of [50_000, 20_000]) queue.limitTo(size, toGap);
  expect(queue.size).toBeLessThanOrEqual(20_000);
  const [note, ...rest] = await readBack(queue.take());
  expect([note.data.dropped, rest[0].seq, rest.at(-1).seq]).toEqual([1000 - rest.length, 1000 - rest.length, 999]);
});
