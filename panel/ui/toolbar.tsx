import { type ComponentChildren, createContext, type VNode } from 'preact';
import { useContext } from 'preact/hooks';
import type { Live } from '../state/live.ts';
import { Button, Checkbox, IconButton } from './controls.tsx';
import { ChooseFiles } from './open-file.tsx';
import { SearchBox } from './search/search-box.tsx';
import { Tabs } from './tabs.tsx';
import { usePanel } from './use-panel.ts';

function LiveControls({ live }: { live: Live }): VNode {
  const { stream, archive } = usePanel();
  const { session } = live;
  const chooseFiles = useContext(ChooseFiles);
  const kind = archive.opened.value?.kind;
  const isPaused = stream.pausedAt.value !== undefined;
  const hasStore = live.sources.value.length > 0 && session.stores().length > 0;
  return (
    <>
      <IconButton icon="clear" label="Clear the list" disabled={!!kind} onClick={() => stream.clear()} />
      <IconButton
        icon={isPaused ? 'resume' : 'pause'}
        label={isPaused ? 'Resume' : 'Pause'}
        disabled={!!kind}
        onClick={() => stream.togglePause()}
      />
      <span class="segments">
        <Button pressed={!kind} onClick={() => archive.showLive(session)}>
          Live
        </Button>
        <Button
          pressed={kind === 'store'}
          disabled={!hasStore}
          title={hasStore ? 'Browse earlier runs' : 'The page has no IndexedDB appender'}
          onClick={() => archive.openStore(session)}
        >
          Stored
        </Button>
        <Button pressed={kind === 'file'} title="Open log files or source maps" onClick={() => chooseFiles()}>
          File…
        </Button>
      </span>
    </>
  );
}

/** The buttons of a shell that has a frame of its own. They share the toolbar's row, to spare one. */
export const ShellButtons = createContext<ComponentChildren>(null);

export function Toolbar(): VNode {
  const { live, stream, layout } = usePanel();
  const chooseFiles = useContext(ChooseFiles);
  const shellButtons = useContext(ShellButtons);
  return (
    <div class="bar toolbar">
      <span class="group panes">
        {layout.fits.value > 1 && (
          <IconButton
            icon="sidebar"
            label="Show the loggers"
            pressed={layout.shows('left')}
            onClick={() => layout.toggleLeft()}
          />
        )}
        <Tabs />
      </span>
      <IconButton
        icon="down"
        label="Follow the latest"
        pressed={stream.isFollowing.value}
        onClick={() => (stream.isFollowing.value = !stream.isFollowing.value)}
      />
      {live ? <LiveControls live={live} /> : <Button onClick={() => chooseFiles()}>Open a file…</Button>}
      <SearchBox />
      {live && !live.session.connection.endsWithPage && (
        <Checkbox checked={live.keepOnNavigation.value} onChange={(keep) => (live.keepOnNavigation.value = keep)}>
          Keep on navigation
        </Checkbox>
      )}
      {shellButtons && <span class="shell-buttons">{shellButtons}</span>}
    </div>
  );
}
