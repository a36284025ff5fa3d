// What saving a report needs even when no more code can be fetched. It is part of the app's own bundle.
import type { LoggerContext } from '../../runtime/core/logger-context.ts';
import { toRecord } from '../../runtime/event/record.ts';
import { readEvents, type StoredEvent } from '../../runtime/export/read-events.ts';
import type { Chunk, ReadableStore } from '../../runtime/format/chunk.ts';
import type { EventBatch } from '../../runtime/format/protocol.ts';
import { outsideZone } from '../../runtime/host/frameworks.ts';
import { shared, sharedMap } from '../../runtime/host/shared.ts';
import { stringify } from '../../runtime/values/render.ts';
import { exportFile } from '../engine/write/export-file.ts';
import { Downloads } from '../state/download.ts';
import { storesOf } from './stores-of.ts';

type Readable = Pick<ReadableStore, 'name' | 'read'>;

/** As much of a context's bridge as every version has. */
interface Bridge {
  send(): void;
  backlog: { since(from: number): EventBatch[] };
}

/** A context's stores, or where it has none, the backlog of its bridge. */
function readablesOf(context: LoggerContext): Readable[] {
  const stores = storesOf(context);
  const bridge = sharedMap<LoggerContext, Bridge>('channels').get(context);
  if (stores.length || !bridge) return stores;
  bridge.send();
  const chunks = bridge.backlog.since(0).map(({ text }): Chunk => ({ key: [0, '', 0, 0, 0, 0], text }));
  return [{ name: `bridge ${context.name}`, read: async () => ({ chunks }) }];
}

/** The runtime's own writer would bring the code that copies values into the bundle a second time. */
const toEndedLine = ({ event, line }: StoredEvent): string => `${line ?? stringify(toRecord(event))}\n`;

/** The page's events as NDJSON, for when the code that makes a report did not load. With none to read, that failure stands. */
export async function eventsAlone(failure: unknown): Promise<File> {
  const all = ([...shared().contexts.values()] as LoggerContext[]).flatMap(readablesOf);
  if (!all.length) throw failure;
  const parts: string[] = [];
  await outsideZone(async () => {
    for (const readable of new Map(all.map((each) => [each.name, each])).values())
      for await (const batch of readEvents(readable, {})) parts.push(batch.map(toEndedLine).join(''));
  });
  return exportFile(new Blob(parts, { type: 'application/x-ndjson' }), 'ndjson');
}

let saving: Promise<void> | undefined;

/** Has the browser save the file. A call during another, or by the second half of a double click, saves no more. */
export async function saveOnce(create: () => Promise<File>): Promise<void> {
  const cause = globalThis.event;
  if (cause?.type === 'click' && (cause as MouseEvent).detail > 1) return saving;
  saving ??= create()
    .then((file) => outsideZone(() => new Downloads().start(file)))
    .finally(() => (saving = undefined));
  return saving;
}
