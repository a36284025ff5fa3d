import type { VNode } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import { report } from '../../../runtime/host/status-logger.ts';
import { MAX_DESCRIPTION, type Span } from '../../engine/session/page-facts.ts';
import { Downloads } from '../../state/download.ts';
import { writePageReport } from '../page/page-report.ts';
import { Action } from './action.tsx';
import { Contents } from './contents.tsx';
import type { ReportOptions } from './options.ts';
import type { Wording } from './wording.ts';

/** In minutes. */
const PERIODS = [5, 15, 60, 24 * 60, Number.POSITIVE_INFINITY];
const DEFAULT_PERIOD = 15;

type Send = NonNullable<ReportOptions['send']>;

interface ReportFormProps {
  wording: Wording;
  span: Span | undefined;
  draft: string;
  send: Send | undefined;
  onDraft(text: string): void;
  onDelivered(): void;
  onClose(): void;
}

/** `fetch` resolves on a 500 too, so what `send` gives back is looked at. */
async function isSent(send: Send, file: File, description: string): Promise<boolean> {
  try {
    const result = (await send(file, { description })) as Partial<Response> | false | undefined;
    if (result === false || result?.ok === false)
      throw new Error(`send() gave ${result && `the status ${result.status}`}`);
    return true;
  } catch (thrown) {
    report('A report could not be sent', thrown);
    return false;
  }
}

export function ReportForm({
  wording,
  span: given,
  draft,
  send,
  onDraft,
  onDelivered,
  onClose,
}: ReportFormProps): VNode {
  const { texts } = wording;
  const description = useRef(draft);
  const [opened] = useState(Date.now);
  const [minutes, setMinutes] = useState(DEFAULT_PERIOD);
  const [status, setStatus] = useState({ text: '', isFailure: false });
  const [isSaving, setSaving] = useState(false);
  const [sending, setSending] = useState<'ready' | 'busy' | 'failed' | 'done'>('ready');
  // It ends when the dialog opened, so the file holds just what was shown.
  const span = useMemo(
    () => given ?? { from: Math.max(0, opened - minutes * 60_000), to: opened },
    [given, opened, minutes],
  );

  /** `deliver` gives the text that says it has succeeded, or nothing. */
  async function makeReport(deliver: (file: File, text: string) => Promise<string | false>): Promise<boolean> {
    setStatus({ text: texts.working, isFailure: false });
    try {
      const text = description.current.trim();
      const success = await deliver(await writePageReport(span, text), text);
      setStatus({ text: success || texts.notSent, isFailure: !success });
      if (success) onDelivered();
      return !!success;
    } catch (thrown) {
      setStatus({ text: wording.fill('failed', 'reason', (thrown as Error).message), isFailure: true });
      return false;
    }
  }

  async function save(): Promise<void> {
    setSaving(true);
    await makeReport(async (file) => {
      new Downloads().start(file);
      return wording.fill('saved', 'file', file.name);
    });
    setSaving(false);
  }

  async function sendWith(sender: Send): Promise<void> {
    setSending('busy');
    const isDone = await makeReport(async (file, text) => (await isSent(sender, file, text)) && texts.sent);
    setSending(isDone ? 'done' : 'failed');
  }

  /** What has been sent is no longer what the form says. */
  const allowSending = (): void => setSending((state) => (state === 'done' ? 'ready' : state));

  function onInput(text: string): void {
    description.current = text;
    onDraft(text);
    allowSending();
  }

  function choosePeriod(chosen: number): void {
    setMinutes(chosen);
    allowSending();
  }

  const isSendMain = !!send && sending !== 'failed';
  return (
    <>
      <h2 id="title">{texts.title}</h2>
      <label>
        {texts.description}
        <textarea
          rows={4}
          dir="auto"
          maxLength={MAX_DESCRIPTION}
          defaultValue={draft}
          onInput={(event) => onInput(event.currentTarget.value)}
        />
      </label>
      {!given && (
        <label>
          {texts.period}
          <select value={minutes} onChange={(event) => choosePeriod(Number(event.currentTarget.value))}>
            {PERIODS.map((period) => (
              <option key={period} value={period}>
                {Number.isFinite(period) ? wording.duration(period * 60_000) : texts.everything}
              </option>
            ))}
          </select>
        </label>
      )}
      <Contents wording={wording} span={span} />
      <footer>
        <p role="status" class={status.isFailure ? 'failure' : ''}>
          {status.text}
        </p>
        <Action text={texts.close} onClick={onClose} />
        <Action text={texts.save} isMain={!isSendMain} isBusy={isSaving} onClick={save} />
        {send && (
          <Action
            text={texts.send}
            isMain={isSendMain}
            isBusy={sending === 'busy' || sending === 'done'}
            onClick={() => sendWith(send)}
          />
        )}
      </footer>
    </>
  );
}
