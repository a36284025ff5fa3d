import { PassThrough, Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { takePageFacts } from '../session/page-facts.ts';
import { reportFile } from '../write/report.ts';
import { readLog } from './read-log.ts';

const TEXT = '2030-01-31T10:00:00Z INFO café\r\n2030-01-31T10:00:01Z ERROR 🛒\r\n';

async function messagesOf(chunks) {
  const reading = readLog({ name: 'app.log', bytes: Readable.from(chunks) });
  const messages = [];
  for await (const batch of reading.batches) messages.push(...batch.map(({ message }) => message));
  return { messages, ...reading };
}

test('bytes read the same however they are cut into chunks', async () => {
  for (const bytes of [Buffer.from(TEXT), gzipSync(TEXT), Buffer.from(`\uFEFF${TEXT}`, 'utf16le')])
    expect((await messagesOf([...bytes].map((byte) => Uint8Array.of(byte)))).messages).toEqual(['café', '🛒']);
});

test('a report opens, also when it has been gzipped', async () => {
  const viewer = async () => ({ code: 'x'.repeat(200_000), hash: '' });
  const file = await reportFile(viewer, takePageFacts([]), new Blob([gzipSync(TEXT)]));
  const html = Buffer.from(await file.arrayBuffer());
  for (const bytes of [html, gzipSync(html)])
    expect(await messagesOf([bytes])).toMatchObject({
      messages: ['café', '🛒'],
      pageFacts: { sources: [] },
      report: { notes: [] },
    });
});

test('a stream that goes quiet gives up the event that was waiting for further lines', async () => {
  const bytes = new PassThrough();
  const { batches } = readLog({ name: '-', bytes }, { quietAfter: 5 });
  for (const message of ['one', 'two']) {
    bytes.write(`2030-01-31T10:00:00Z INFO ${message}\n`);
    let batch = [];
    while (!batch.length) batch = (await batches.next()).value;
    expect(batch).toMatchObject([{ message }]);
  }
  await batches.return();
});
