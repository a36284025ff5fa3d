import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { LIST_WIDTH, SIDE_WIDTH } from '../state/layout.ts';
import { Details } from './details/details.tsx';
import { EventsPane } from './events/events-pane.tsx';
import { LoggersPane } from './loggers/loggers-pane.tsx';
import { RoutePane } from './loggers/route-pane.tsx';
import { Onboarding } from './onboarding.tsx';
import { PatternsPane } from './patterns/patterns-pane.tsx';
import { Split } from './split.tsx';
import { focusPane } from './use-kept-focus.ts';
import { usePanel } from './use-panel.ts';

/** The least height of a pane that lies above or under another, in pixels. */
const STACKED_HEIGHT = 170;

function LeftPane(): VNode {
  const { layout, live, archive } = usePanel();
  const silence = archive.files.length ? undefined : live?.silence.value;
  const loggers = silence ? <Onboarding silence={silence} /> : <LoggersPane />;
  return (
    <div class="pane" data-pane="left">
      {layout.leftTab.value === 'Patterns' ? <PatternsPane /> : loggers}
    </div>
  );
}

function RightPane(): VNode {
  const { layout, stream, loggers } = usePanel();
  const tab = layout.rightTab.value;
  const row = stream.selection.current.value;

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Escape') return;
    layout.closeRight();
    // DevTools would take Escape to show its drawer.
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <section class="pane" data-pane="right" aria-label={tab} onKeyDown={onKeyDown}>
      {tab === 'Details' && row && <Details row={row} />}
      {tab === 'Route' && <RoutePane logger={loggers.selected.value ?? ''} />}
    </section>
  );
}

/** The panes that the layout shows. */
export function Workspace(): VNode {
  const { layout } = usePanel();
  const element = useRef<HTMLDivElement>(null);
  const focusWanted = layout.focusWanted.value;
  const isStacked = layout.isStacked.value;
  const left = layout.shows('left') && <LeftPane />;
  const list = layout.shows('list') && <EventsPane />;
  const right = layout.shows('right') && <RightPane />;
  const fitsAll = layout.fits.value > 2;
  // Where two panes take turns in one place, the list stays above it, so that no row moves from under the pointer.
  const [before, after] = isStacked && !fitsAll ? [false, left || right] : [left, right];
  const direction = isStacked ? 'column' : 'row';
  const [listSize, sideSize] = isStacked ? [STACKED_HEIGHT, STACKED_HEIGHT] : [LIST_WIDTH, SIDE_WIDTH];

  useLayoutEffect(() => {
    if (focusWanted) focusPane(element.current as HTMLElement, focusWanted);
    layout.focusWanted.value = undefined;
  }, [focusWanted]);

  return (
    <div class="pane" ref={element}>
      <Split
        name="logger"
        direction={direction}
        initial={fitsAll ? 32 : 40}
        least={[sideSize, listSize + (after ? sideSize + 1 : 0)]}
        first={before}
        second={
          (list || after) && (
            <Split
              name="list"
              direction={direction}
              initial={isStacked ? 55 : 60}
              least={[listSize, sideSize]}
              first={list}
              second={after}
            />
          )
        }
      />
    </div>
  );
}
