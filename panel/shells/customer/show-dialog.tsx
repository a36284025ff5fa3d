import type { Span } from '../../engine/session/page-facts.ts';
import { Layer } from './layer.ts';
import type { ReportOptions } from './options.ts';
import { ReportForm } from './report-form.tsx';
import { Wording } from './wording.ts';

export interface OpenDialog {
  /** For when another tab has dealt with the recording. It stays if the user has written or done something in it. */
  closeIfUnused(): void;
}

interface DialogRequest {
  options: ReportOptions;
  /** That of a recording. Without one, the user chooses how far back to go. */
  span?: Span;
  onDelivered?(): void;
  onClosed(): void;
}

/** What was written and not yet passed on, so that a slip onto Escape loses nothing. */
let draft = '';

export function showDialog({ options, span, onDelivered, onClosed }: DialogRequest): OpenDialog {
  const wording = new Wording(options.texts);
  const layer = new Layer('logpane-report');
  const dialog = (): HTMLDialogElement => layer.root.firstElementChild as HTMLDialogElement;
  let isDelivered = false;

  function noteDelivery(): void {
    isDelivered = true;
    draft = '';
    onDelivered?.();
  }

  function remove(): void {
    layer.close();
    onClosed();
  }

  layer.show(
    <dialog class="surface" lang={wording.texts.lang} dir="auto" aria-labelledby="title" onClose={remove}>
      <ReportForm
        {...{ wording, span, draft }}
        send={options.send}
        onDraft={(text) => (draft = text)}
        onDelivered={noteDelivery}
        onClose={() => dialog().close()}
      />
    </dialog>,
  );
  dialog().showModal();
  return { closeIfUnused: () => isDelivered || draft || dialog().close() };
}
