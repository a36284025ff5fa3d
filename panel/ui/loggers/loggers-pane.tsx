import type { VNode } from 'preact';
import { plural } from '../../model/format.ts';
import type { Hierarchy } from '../../model/hierarchy.ts';
import { copyText } from '../clipboard.ts';
import { Button, Checkbox, IconButton, Select } from '../controls.tsx';
import { usePanel } from '../use-panel.ts';
import { LoggerTree } from './logger-tree.tsx';

const MAX_NAMED = 5;

function SourcePicker(): VNode | null {
  const { loggers } = usePanel();
  const sources = loggers.sources.value;
  if (sources.length < 2) return null;
  return (
    <Select
      label="Source"
      value={loggers.source.value?.id ?? ''}
      options={sources.map(({ id, label, peer }) => [id, peer.isTop ? label : `${label} (${peer.origin})`] as const)}
      onChange={(chosen) => loggers.choose(sources.find(({ id }) => id === chosen))}
    />
  );
}

function FindBar(): VNode {
  const { loggers } = usePanel();
  const label = loggers.isReadOnly.value ? 'Find a logger' : 'Find or add a logger';
  const newName = loggers.newName.value;
  return (
    <div class="bar">
      <SourcePicker />
      <input
        class="grow"
        aria-label={label}
        placeholder={label}
        spellcheck={false}
        value={loggers.search.value}
        onInput={(event) => (loggers.search.value = event.currentTarget.value)}
        onKeyDown={({ key }) => key === 'Enter' && loggers.goToMatch()}
      />
      {newName && (
        <Button title="Configure a logger that has not loaded yet" onClick={() => loggers.add(newName)}>
          <span class="clipped">Add {newName}</span>
        </Button>
      )}
    </div>
  );
}

function EditsBar({ hierarchy }: { hierarchy: Hierarchy }): VNode {
  const { loggers, tasks } = usePanel();
  const { keep } = loggers;
  const edits = hierarchy.state.edits.length;
  const isReadOnly = loggers.isReadOnly.value;

  function copy(): void {
    const filters = hierarchy.filters();
    void copyText(hierarchy.toConfiguration(), tasks);
    if (filters.length)
      tasks.warning.value = `The copy lacks ${plural(filters.length, 'filter')}, since the panel does not get their options. A comment at its top lists what to add: ${filters.slice(0, MAX_NAMED).join('; ')}${filters.length > MAX_NAMED ? '; …' : '.'}`;
  }

  return (
    <div class="bar edits">
      <Checkbox
        checked={!!keep}
        disabled={keep === null || isReadOnly}
        title={keep === null ? 'This source has no localStorage to keep edits in' : undefined}
        onChange={(checked) => loggers.setKeep(checked)}
      >
        Keep after reload
      </Checkbox>
      <span class="grow" />
      {edits > 0 && <span class="edited">{plural(edits, 'edit')}</span>}
      <Button disabled={!edits || isReadOnly} onClick={() => loggers.revert()}>
        Revert all
      </Button>
      <IconButton icon="copy" label="Copy as a configuration" onClick={copy} />
    </div>
  );
}

export function LoggersPane(): VNode {
  const hierarchy = usePanel().loggers.hierarchy.value;
  return (
    <>
      <FindBar />
      <LoggerTree />
      {hierarchy && <EditsBar hierarchy={hierarchy} />}
    </>
  );
}
