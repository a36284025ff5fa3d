import { nextTask } from '../../../runtime/export/write-blob.ts';
import { EVENTS_PATH, type FromFiles } from '../../engine/session/link-wire.ts';
import { snapshotFromJson } from '../../engine/session/snapshot.ts';
import { EventLog } from '../../engine/table/event-log.ts';
import { markOrigins } from '../../engine/table/marks.ts';
import type { PanelState } from '../../state/panel-state.ts';

async function* linesOf({ body }: Response): AsyncGenerator<string> {
  const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  for (let piece = await reader?.read(); piece?.value !== undefined; piece = await reader?.read()) {
    const lines = piece.value.split('\n');
    lines[0] = rest + lines[0];
    rest = lines.pop() as string;
    yield* lines;
  }
}

/** Shows the events of the files that `logpane view` reads, as they come. */
export async function followFiles({ archive, stream, tasks }: PanelState, token: string): Promise<void> {
  const log = new EventLog();
  stream.show(log);
  archive.opened.value = { kind: 'file', files: [] };
  try {
    const response = await fetch(EVENTS_PATH, { headers: { authorization: token } });
    if (!response.ok) return tasks.fail('The files cannot be read', 'Open the address that "logpane view" printed.');
    for await (const line of linesOf(response)) {
      const sent = JSON.parse(line) as FromFiles;
      if ('snapshot' in sent)
        archive.opened.value = { kind: 'file', files: [], snapshot: snapshotFromJson(sent.snapshot) };
      else if ('notice' in sent) tasks.warning.value = sent.notice;
      else {
        log.add(sent.events, '', sent.file);
        markOrigins([...log.origins.values()]);
        void stream.update();
        await nextTask();
      }
    }
  } catch {
    tasks.warning.value = 'The command has stopped, so the files are no longer followed.';
  }
}
