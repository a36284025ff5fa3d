import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { LogEvent } from '../../../runtime/event/log-event.ts';
import { dateAndClock } from '../../engine/format.ts';
import { type OpenFile, preview } from '../../engine/read/open-file.ts';
import type { ReadOptions } from '../../engine/read/read-log.ts';
import { parseShift, shiftText } from '../../engine/read/shift.ts';
import { Button, Select } from '../controls.tsx';
import { usePanel } from '../use-panel.ts';

const PREVIEWED = 5;
const DATE_ORDERS = [
  ['', 'As the file shows'],
  ['day', 'Day first'],
  ['month', 'Month first'],
] as const;

interface Form {
  pattern: string;
  zone: string;
  shift: string;
  dateOrder: (typeof DATE_ORDERS)[number][0];
}

/** Throws on a mistake in the shift. */
const optionsOf = ({ pattern, zone, shift, dateOrder }: Form): ReadOptions => ({
  pattern,
  zone,
  shift: parseShift(shift),
  dateOrder: dateOrder || undefined,
});

interface Previewed {
  events: LogEvent[];
  notes: string[];
  problem?: string;
}

function usePreview(file: OpenFile, form: Form): Previewed {
  const [previewed, setPreviewed] = useState<Previewed>({ events: [], notes: [] });
  useEffect(() => {
    let isCurrent = true;
    const read = async (): Promise<Previewed> => preview(file.content, optionsOf(form), PREVIEWED);
    read().then(
      (result) => isCurrent && setPreviewed(result),
      // The last lines that could be read stay, so that the form does not jump while a pattern is half typed.
      ({ message }: Error) => isCurrent && setPreviewed(({ events }) => ({ events, notes: [], problem: message })),
    );
    return () => {
      isCurrent = false;
    };
  }, [file, form]);
  return previewed;
}

const PreviewTable = ({ events }: { events: LogEvent[] }): VNode => (
  <table aria-label="First lines">
    <thead>
      <tr>
        {['Time', 'Level', 'Logger', 'Thread', 'Message'].map((heading) => (
          <th key={heading}>{heading}</th>
        ))}
      </tr>
    </thead>
    <tbody>
      {events.map(({ time, level, logger, thread, message }, index) => (
        <tr key={index}>
          {[dateAndClock(time), level, logger, thread, message].map((cell, column) => (
            <td key={column}>{cell.slice(0, 300)}</td>
          ))}
        </tr>
      ))}
    </tbody>
  </table>
);

/** Says how one file is to be read, and shows its first lines as they would be. */
export function FileOptions({ file }: { file: OpenFile }): VNode {
  const { archive } = usePanel();
  const { pattern = '', zone = '', shift = 0, dateOrder = '' } = file.options;
  const [form, setForm] = useState<Form>({ pattern, zone, shift: shiftText(shift), dateOrder });
  const { events, notes, problem } = usePreview(file, form);
  const box = useRef<HTMLFieldSetElement>(null);
  useLayoutEffect(() => box.current?.querySelector('input')?.focus(), []);

  function close(): void {
    archive.editing.value = undefined;
  }

  async function apply(): Promise<void> {
    try {
      // What is on screen may be the answer to an earlier keystroke.
      await preview(file.content, optionsOf(form), 1);
    } catch {
      return;
    }
    void archive.readAgain(file.name, optionsOf(form));
    close();
  }

  const field = (key: 'pattern' | 'zone' | 'shift', label: string, example: string): VNode => (
    <label class={`field-${key}`}>
      {label}
      <input
        spellcheck={false}
        autocapitalize="off"
        placeholder={example}
        value={form[key]}
        onInput={({ currentTarget }) => setForm({ ...form, [key]: currentTarget.value })}
        onKeyDown={({ key: pressed }) => pressed === 'Enter' && apply()}
      />
    </label>
  );

  return (
    <fieldset
      ref={box}
      class="file-options"
      aria-label={`How to read ${file.name}`}
      onKeyDown={({ key }) => key === 'Escape' && close()}
    >
      <div class="settings">
        {field('pattern', 'Log4j pattern', 'Automatic, or %d %-5p [%t] %c - %m')}
        {field('zone', 'Time zone', 'Local, or Asia/Tokyo')}
        {field('shift', 'Shift the clock by', '0, or -1.5s')}
        <div>
          <span aria-hidden="true">Dates</span>
          <Select
            label="Dates"
            value={form.dateOrder}
            options={DATE_ORDERS}
            onChange={(value) => setForm({ ...form, dateOrder: value })}
          />
        </div>
        <span class="group">
          <Button kind="primary" disabled={!!problem} onClick={apply}>
            Apply
          </Button>
          <Button onClick={close}>Close</Button>
        </span>
      </div>
      <PreviewTable events={events} />
      <p class={problem ? 'problem' : 'muted'} aria-live="polite">
        {problem ?? notes.join(' ')}
      </p>
    </fieldset>
  );
}
