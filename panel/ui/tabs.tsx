import type { VNode } from 'preact';
import type { Layout, LeftTab } from '../state/layout.ts';
import { usePanel } from './use-panel.ts';

interface Tab {
  name: string;
  isShown: boolean;
  show(): void;
}

/** The left pane's two tabs, and one for each other pane that may be out of sight. */
function tabsOf(layout: Layout): Tab[] {
  const left = (name: LeftTab): Tab => ({
    name,
    isShown: layout.shows('left') && layout.leftTab.value === name,
    show: () => layout.openLeft(name),
  });
  const tabs = [left('Loggers'), left('Patterns')];
  const right = layout.rightTab.value;
  if (layout.fits.value < 2)
    tabs.unshift({ name: 'Events', isShown: layout.shows('list'), show: () => layout.show('list') });
  if (layout.fits.value < 3 && right)
    tabs.push({ name: right, isShown: layout.shows('right'), show: () => layout.show('right') });
  return tabs;
}

export function Tabs(): VNode {
  const tabs = tabsOf(usePanel().layout);
  const current = tabs.find(({ isShown }) => isShown) ?? tabs[0];

  function onKeyDown(event: KeyboardEvent, index: number): void {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!step) return;
    const next = (index + step + tabs.length) % tabs.length;
    tabs[next]?.show();
    (event.currentTarget as Element).parentElement?.querySelectorAll('button')[next]?.focus();
    event.preventDefault();
  }

  return (
    <div class="tabs" role="tablist" aria-label="Panes">
      {tabs.map((tab, index) => (
        <button
          key={tab.name}
          type="button"
          role="tab"
          aria-selected={tab.isShown}
          tabIndex={tab === current ? 0 : -1}
          onClick={tab.show}
          onKeyDown={(event) => onKeyDown(event, index)}
        >
          {tab.name}
        </button>
      ))}
    </div>
  );
}
