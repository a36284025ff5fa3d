// What a customer sees: the recording's bar and the report dialog. It loads without the panel.
import { checkKeys } from '../../../runtime/core/options.ts';
import { outsideZone } from '../../../runtime/host/frameworks.ts';
import { runtimeIn } from '../page/outlets.ts';
import type { ReportOptions } from './options.ts';
import { Recorder } from './recorder.tsx';
import { offered } from './recording.ts';
import { showDialog } from './show-dialog.tsx';

let recorder: Recorder | undefined;
let dialog: Promise<void> | undefined;

/** A listener gets an event, so `addEventListener('click', openReportDialog)` has no options. */
function checked(options: ReportOptions | Event): ReportOptions {
  if (options instanceof Event || 'nativeEvent' in options) return {};
  checkKeys(options, 'send texts');
  if (options.send && typeof options.send !== 'function') throw new Error('send is a function that takes the file');
  return options;
}

/** `link` is the query of one that has just arrived. */
export function showRecording(options: ReportOptions, link?: string): void {
  // The page around this frame shows the bar.
  if (window !== parent && runtimeIn(parent) && !link) return;
  if (link) offered.set(link);
  recorder ??= new Recorder(checked(options));
  outsideZone(() => recorder?.update());
}

export function openReportDialog(given: ReportOptions): Promise<void> {
  const options = checked(given);
  dialog ??= new Promise<void>((onClosed) => outsideZone(() => showDialog({ options, onClosed }))).finally(() => {
    dialog = undefined;
  });
  return dialog;
}
