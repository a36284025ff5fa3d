import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gapEvent } from '../../../runtime/event/gap.ts';
import { toLine } from '../../../runtime/format/line.ts';
import { fixedEvent } from '../../../runtime/testing/harness.ts';
import { EventLog } from '../table/event-log.ts';
import { allCaptured } from './all-captured.ts';

function storeOf(events) {
  const chunks = events.map((event, index) => ({
    key: [event.time, event.run, index, event.seq, 1, 1],
    text: toLine(event),
  }));
  return { name: 'store', measure: async () => chunks.length, read: async () => ({ chunks }) };
}

async function exported(heard, ...stored) {
  const log = new EventLog();
  log.add(heard);
  const progress = { signal: new AbortController().signal, report() {} };
  const events = [];
  for await (const batch of allCaptured(log, stored.map(storeOf), progress)) events.push(...batch);
  return events;
}

test('each event is written once and in order, whether a store has it, the panel, or both', async () => {
  const place = fc.record({ step: fc.nat(1), run: fc.constantFrom('a', 'b'), isHeard: fc.boolean(), store: fc.nat(2) });
  const property = fc.asyncProperty(fc.array(place, { maxLength: 40, size: 'max' }), async (places) => {
    let time = 1;
    const all = places.map(({ step, run }, seq) => {
      time += step;
      return fixedEvent({ time, run, seq });
    });
    const where = (test) => all.filter(({ seq }) => test(places[seq]));
    const stores = [1, 2].map((number) => where(({ store }) => store === number));
    const events = await exported(
      where(({ isHeard }) => isHeard),
      ...stores,
    );
    const expected = where(({ isHeard, store }) => isHeard || store);
    for (const name of ['a', 'b']) {
      const seqsOf = (list) => list.filter(({ run }) => run === name).map(({ seq }) => seq);
      expect(seqsOf(events).toSorted((a, b) => a - b)).toEqual(seqsOf(expected));
    }
    expect(events.map((event) => event.time)).toEqual(expected.map((event) => event.time));
  });
  await fc.assert(property, { seed: 3, numRuns: 200 });
});

test("the note of the panel's gap stays only if the store does not fill the gap", async () => {
  const events = [1, 2, 3, 4].map((seq) => fixedEvent({ time: seq, run: 'a', seq, message: `${seq}` }));
  const heard = [events[0], gapEvent(2, 'lost', { time: 4, run: 'a', seq: 3, thread: 'main' }), events[3]];
  const messagesOf = async (stored) =>
    (await exported(heard, stored)).map(({ data, message }) => (data ? 'gap' : message));
  expect(await messagesOf(events)).toEqual(['1', '2', '3', '4']);
  expect(await messagesOf(events.slice(2))).toEqual(['1', '3', 'gap', '4']);
});
