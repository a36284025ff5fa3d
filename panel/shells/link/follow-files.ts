import { nextTask } from '../../../runtime/export/write-blob.ts';
import { newReport } from '../../engine/read/file-report.ts';
import type { OpenFile } from '../../engine/read/open-file.ts';
import { EVENTS_PATH, type FromFiles } from '../../engine/session/link-wire.ts';
import { pageFactsFromJson } from '../../engine/session/page-facts.ts';
import { EventLog } from '../../engine/table/event-log.ts';
import { markOrigins } from '../../engine/table/marks.ts';
import type { PanelState } from '../../state/panel-state.ts';

const MAX_NOTICES = 5;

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
  const notices: string[] = [];
  const files = new Map<string, OpenFile>();

  function add({ file: name, events, pageFacts }: Extract<FromFiles, { file: string }>): void {
    let file = files.get(name);
    // The user may have closed this file, or have opened others in the place of them all.
    if (stream.log.value !== log || (file && !archive.files.includes(file))) return;
    if (!file) {
      file = {
        name,
        options: {},
        report: newReport(name),
        pageFacts: undefined,
        marks: new Set([name]),
        content: new File([], name),
        isFollowed: true,
      };
      files.set(name, file);
    }
    if (pageFacts) file.pageFacts = pageFactsFromJson(pageFacts);
    file.report.events += events.length;
    log.add(events, '', name);
    markOrigins([...log.origins.values()]);
    archive.opened.value = { kind: 'file', files: [...new Set([...archive.files, file])] };
    void stream.update();
  }

  stream.show(log);
  archive.opened.value = { kind: 'file', files: [] };
  try {
    const response = await fetch(EVENTS_PATH, { headers: { authorization: token } });
    if (!response.ok) return tasks.fail('The files cannot be read', 'Open the address that "logpane view" printed.');
    for await (const line of linesOf(response)) {
      const sent = JSON.parse(line) as FromFiles;
      if ('map' in sent) await archive.openFiles([new File([sent.text], sent.map)]);
      else if ('notice' in sent) {
        notices.push(sent.notice);
        tasks.warning.value = notices.slice(-MAX_NOTICES).join(' ');
      } else add(sent);
      await nextTask();
    }
  } catch {
    tasks.warning.value = 'The command has stopped, so the files are no longer followed.';
  }
}
