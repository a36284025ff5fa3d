import type { VNode } from 'preact';
import { plural } from '../../engine/format.ts';
import { displayName } from '../../engine/logger-names.ts';
import type { Hierarchy } from '../../engine/session/hierarchy.ts';
import { copyConfiguration } from '../../engine/write/copy-configuration.ts';
import { copyText } from '../clipboard.ts';
import { Button, IconButton, Select } from '../controls.tsx';
import { usePanel } from '../use-panel.ts';
import { CopyLink } from './copy-link.tsx';
import { KeepEdits } from './keep-edits.tsx';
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
      options={sources.map(
        ({ id, label, peer }) =>
          [id, peer.isTop && !peer.device ? label : `${label} (${peer.device ?? peer.origin})`] as const,
      )}
      onChange={(chosen) => loggers.choose(sources.find(({ id }) => id === chosen))}
    />
  );
}

function FindBar(): VNode {
  const { loggers, layout } = usePanel();
  const label = loggers.isReadOnly.value ? 'Find a logger' : 'Find or add a logger';
  const newName = loggers.newName.value;
  const [match] = loggers.matches.value;

  function goTo(name?: string): void {
    if (name === undefined) loggers.goToMatch();
    else loggers.add(name);
    layout.openRight('Route', 'left');
  }

  return (
    <div class="bar">
      <SourcePicker />
      <input
        class="find"
        aria-label={label}
        placeholder={label}
        spellcheck={false}
        value={loggers.search.value}
        onInput={(event) => (loggers.search.value = event.currentTarget.value)}
        onKeyDown={({ key }) => key === 'Enter' && goTo()}
      />
      {newName && match !== undefined && (
        <Button kind="primary" onClick={() => goTo(match)}>
          <span class="clipped">Go to {displayName(match)}</span>
        </Button>
      )}
      {newName && (
        <Button title="Configure a logger that has not loaded yet" onClick={() => goTo(newName)}>
          <span class="clipped">Add {newName}</span>
        </Button>
      )}
    </div>
  );
}

function EditsBar({ hierarchy }: { hierarchy: Hierarchy }): VNode {
  const { loggers, tasks } = usePanel();
  const edits = hierarchy.state.edits.length;
  const isReadOnly = loggers.isReadOnly.value;

  function copy(): void {
    const { text, lacks } = copyConfiguration(hierarchy.state);
    void copyText(text, tasks);
    tasks.warning.value = `The copy lacks ${lacks.slice(0, MAX_NAMED).join('; ')}${lacks.length > MAX_NAMED ? '; and more' : ''}. A comment at its top lists what to add by hand.`;
  }

  return (
    <div class="bar edits">
      <KeepEdits hierarchy={hierarchy} />
      <span class="grow" />
      {edits > 0 && <span class="edited">{plural(edits, 'edit')}</span>}
      <Button disabled={!(edits || loggers.added.value.length) || isReadOnly} onClick={() => loggers.revert()}>
        Revert all
      </Button>
      <IconButton icon="copy" label="Copy as a configuration" onClick={copy} />
      <CopyLink hierarchy={hierarchy} />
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
