import type { VNode } from 'preact';
import { Button, Checkbox } from '../controls.tsx';
import { usePanel } from '../use-panel.ts';
import { EventGrid } from './event-grid.tsx';
import { FileBar } from './file-bar.tsx';
import { StoreBar } from './store-bar.tsx';
import { Timeline } from './timeline.tsx';
import { ViewChips } from './view-chips.tsx';

function ListModes(): VNode {
  const { stream } = usePanel();
  const { fold, wraps } = stream;

  function setFold(checked: boolean): void {
    fold.value = checked;
    stream.foldAgain();
  }

  return (
    <span class="modes">
      <Checkbox checked={fold.value} onChange={setFold}>
        Fold repeats
      </Checkbox>
      <Button pressed={wraps.value} onClick={() => (wraps.value = !wraps.value)}>
        Wrap lines
      </Button>
    </span>
  );
}

/** The chips are under the list, so that a new one moves no row. */
export function EventsPane(): VNode {
  const { archive, live } = usePanel();
  const opened = archive.opened.value;
  return (
    <div class="pane" data-pane="list">
      {live && opened?.kind === 'store' && <StoreBar session={live.session} bytes={opened.bytes} />}
      <FileBar />
      <div class="overview">
        <ListModes />
        <Timeline />
      </div>
      <EventGrid />
      <ViewChips />
    </div>
  );
}
