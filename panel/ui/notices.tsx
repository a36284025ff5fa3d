import { type Signal, useComputed } from '@preact/signals';
import type { VNode } from 'preact';
import { number, plural, size } from '../engine/format.ts';
import type { OpenFile } from '../engine/read/open-file.ts';
import { IconButton } from './controls.tsx';
import { OfferedFiles } from './open-file.tsx';
import { RecordingNotice } from './recording.tsx';
import { SearchHint } from './search/search-hint.tsx';
import { usePanel } from './use-panel.ts';

/** A notice that shows its one item, or a summary that opens to the list. */
function ListNotice({ summary, items }: { summary: string; items: string[] }): VNode | null {
  if (items.length < 2) return items.length ? <p class="notice warn">{items[0]}</p> : null;
  return (
    <details class="notice warn">
      <summary>{summary}</summary>
      <ul>
        {items.map((item) => (
          <li key={item}>{item}</li>
        ))}
      </ul>
    </details>
  );
}

function PageNotices(): VNode {
  const { live, loggers } = usePanel();
  const sources = loggers.sources.value;
  // The contexts of one frame or worker share a status logger.
  const troubles = new Set(
    sources.flatMap(({ state, hello }) =>
      (state?.status ?? []).map(
        ({ message, count }) => `Logpane in ${hello.thread}: ${message}${count > 1 ? ` (${number(count)} times)` : ''}`,
      ),
    ),
  );
  return (
    <>
      {[...new Set(live?.session.problems.values())].map((problem) => (
        <p class="notice error" key={problem}>
          {problem}
        </p>
      ))}
      <ListNotice summary={`Logpane reports ${troubles.size} troubles of its own`} items={[...troubles]} />
    </>
  );
}

const withAdvice = (notes: string): string =>
  /\b(times|dates)\b/.test(notes) ? `${notes} The button beside the file's name sets how it is read.` : notes;

/** One notice of what the files lacked, and one of their skipped lines, however many files there are. */
function FileNotices({ files }: { files: readonly OpenFile[] }): VNode {
  const reports = files.map(({ report }) => report);
  const prefixOf = (name: string): string => (reports.length > 1 ? `${name}: ` : '');
  const notes = reports.flatMap(({ name, notes }) =>
    notes.length ? prefixOf(name) + withAdvice(notes.join(' ')) : [],
  );
  const skipped = reports.flatMap(({ name, skipped }) => skipped.map((each) => ({ ...each, prefix: prefixOf(name) })));
  const skippedCount = reports.reduce((sum, report) => sum + report.skippedCount, 0);
  const lines = skipped.slice(0, 5).map(({ prefix, line }) => prefix + line);
  return (
    <>
      <ListNotice summary={`${notes[0]} …`} items={notes} />
      <ListNotice
        summary={`${plural(skippedCount, 'line')} skipped: ${lines.join(', ')}${skippedCount > lines.length ? ', …' : ''}`}
        items={skipped
          .slice(0, 1000)
          .map(({ prefix, line, reason }) => `${prefix}Line ${line} was skipped: ${reason}.`)}
      />
    </>
  );
}

function Alert({ text, kind }: { text: Signal<string | undefined>; kind: 'error' | 'warn' }): VNode | null {
  if (!text.value) return null;
  return (
    <p class={`notice ${kind} dismissable`} role="alert">
      {text.value}
      <IconButton icon="close" label="Dismiss" onClick={() => (text.value = undefined)} />
    </p>
  );
}

/** What the user should know before trusting the list. */
export function Notices(): VNode {
  const { tasks, stream, archive } = usePanel();
  const { capacity } = stream.log.value;
  const description = archive.pageFacts.value?.description;
  const evicted = useComputed(() => stream.version.value && stream.log.value.evicted).value;
  return (
    <div class="notices">
      {description && (
        <section class="notice description" aria-label="Description" dir="auto">
          {description}
        </section>
      )}
      <RecordingNotice />
      <OfferedFiles />
      <SearchHint />
      <Alert kind="error" text={tasks.error} />
      <Alert kind="warn" text={tasks.warning} />
      <PageNotices />
      <FileNotices files={archive.files} />
      {evicted > 0 && (
        <p class="notice warn">
          The oldest {plural(evicted, 'event')} left the list, which holds {number(capacity.events)} or{' '}
          {size(capacity.bytes)}.
        </p>
      )}
    </div>
  );
}
