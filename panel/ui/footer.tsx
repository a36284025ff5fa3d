import type { VNode } from 'preact';
import { number, plural } from '../engine/format.ts';
import { FORMATS, type FormatName } from '../engine/write/export.ts';
import { SCOPES } from '../state/exporter.ts';
import { Button, Checkbox, Select } from './controls.tsx';
import { usePanel } from './use-panel.ts';

function EventCount(): VNode {
  const { stream } = usePanel();
  void stream.version.value;
  const shown = stream.view.value.eventCount;
  const held = stream.log.value.length;
  return (
    <span data-testid="count">
      {shown === held ? '' : `${number(shown)} of `}
      {plural(held, 'event')}
      {stream.pausedAt.value !== undefined && `, paused with ${number(stream.waiting)} waiting`}
    </span>
  );
}

function TaskStatus(): VNode {
  const { tasks } = usePanel();
  const running = tasks.running.value;
  return (
    <span class="group grow">
      <span role="status" class="muted clipped">
        {running ? `${running.label}…` : tasks.outcome.value}
      </span>
      {running && <progress aria-label="Progress" max={100} value={running.percent} />}
      {running && <Button onClick={running.cancel}>Cancel</Button>}
    </span>
  );
}

function ExportControls(): VNode {
  const { exporter, live, archive } = usePanel();
  const { scope, format, pattern, gzip } = exporter;
  return (
    <span class="group wrap">
      {format.value === 'Text' && (
        <input
          class="pattern"
          aria-label="Pattern"
          spellcheck={false}
          value={pattern.value}
          onInput={(event) => (pattern.value = event.currentTarget.value)}
        />
      )}
      <Select label="Scope" value={scope.value} options={SCOPES} onChange={(value) => (scope.value = value)} />
      {format.value !== 'Report' && (
        <Checkbox checked={gzip.value} onChange={(checked) => (gzip.value = checked)}>
          gzip
        </Checkbox>
      )}
      <Select
        label="Format"
        value={format.value}
        options={Object.keys(FORMATS) as FormatName[]}
        onChange={(value) => (format.value = value)}
      />
      {/* A double click saves one file. */}
      <Button
        kind="primary"
        disabled={!live && !archive.opened.value}
        onClick={({ detail }) => detail > 1 || exporter.start()}
      >
        Export
      </Button>
    </span>
  );
}

/** Where and when an open report was made. */
function ReportFacts(): VNode | null {
  const pageFacts = usePanel().archive.pageFacts.value;
  if (!pageFacts) return null;
  const { url, time, browser } = pageFacts;
  return (
    <section class="bar footer report-facts" aria-label="Report">
      {url && <b>{url}</b>}
      <time dateTime={time}>
        {new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'long' })}
      </time>
      <span class="muted">{browser}</span>
    </section>
  );
}

export const Footer = (): VNode => (
  <>
    <ReportFacts />
    <div class="bar footer">
      <EventCount />
      <TaskStatus />
      <ExportControls />
    </div>
  </>
);
