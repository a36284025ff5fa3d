import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { parentName } from '../../../runtime/core/logger-config.ts';
import type { TreeRow } from '../../engine/session/tree.ts';
import { Icon } from '../icon.tsx';
import { usePanel } from '../use-panel.ts';
import { useVirtualRows } from '../use-virtual-rows.ts';
import { LoggerRow, loggerRowId } from './logger-row.tsx';

/** A row has a select, which is slow to make. A tree that grows at once gets this many more at each frame. */
const NEW_ROWS = 16;

/** It is drawn above the rows, but comes after them, so that Tab goes from the search box straight to the tree. */
function Heading({ hasConfiguration }: { hasConfiguration: boolean }): VNode {
  const { sortsByCount } = usePanel().loggers;
  const sorter = (name: string, isByCount: boolean): VNode => (
    <button
      type="button"
      class="sorter"
      aria-label={`Sort by ${isByCount ? 'count' : 'logger'}`}
      aria-pressed={sortsByCount.value === isByCount}
      onClick={() => (sortsByCount.value = isByCount)}
    >
      {name}
      <Icon name="expanded" />
    </button>
  );
  return (
    <div class="row heading">
      {sorter('Logger', false)}
      {sorter('Count', true)}
      {hasConfiguration && (
        <>
          <span>Level</span>
          <span title="Additivity: whether events go on to the ancestors' appenders">Add.</span>
        </>
      )}
    </div>
  );
}

export function LoggerTree(): VNode {
  const { loggers, layout } = usePanel();
  const rows = loggers.rows.value;
  const selected = loggers.selected.value;
  const hasConfiguration = !!loggers.hierarchy.value;
  const list = useVirtualRows(rows.length, { memory: layout.scrolled.Loggers });
  const [room, setRoom] = useState(NEW_ROWS);
  const indexes = list.indexes.slice(0, room);
  const selectedIndex = useMemo(() => rows.findIndex(({ node }) => node.name === selected), [rows, selected]);

  useEffect(() => setRoom(indexes.length + NEW_ROWS), [indexes.length]);

  useLayoutEffect(() => {
    if (selectedIndex >= 0 && list.viewport) list.scrollTo(selectedIndex, 'nearest');
  }, [selected, list.viewport]);

  function select(name: string | undefined): void {
    loggers.selected.value = name;
    layout.openRight('Route', 'left');
  }

  function onKeyDown(event: KeyboardEvent): void {
    // The arrow keys of a row's own controls are theirs.
    if (event.target !== event.currentTarget) return;
    const node = rows[selectedIndex]?.node;
    const to = list.indexAfter(event.key, selectedIndex);
    const isOpen = node && node.children.length > 0 && !loggers.collapsed.value.has(node.name);
    if (to !== undefined) select(rows[to]?.node.name);
    else if (!node) return;
    else if (event.key === 'ArrowRight') loggers.setCollapsed(node.name, false);
    else if (event.key === 'ArrowLeft' && isOpen) loggers.setCollapsed(node.name, true);
    else if (event.key === 'ArrowLeft') select(parentName(node.name));
    else if (event.key === 'Escape' && layout.rightTab.value === 'Route') layout.closeRight();
    else if (event.key === 'Escape') loggers.selected.value = undefined;
    else if (event.key === 'Enter') {
      layout.openRight('Route');
      layout.focus('right');
    } else return;
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <div class={`pane tree ${hasConfiguration ? 'configured' : ''}`}>
      <div
        ref={list.scroller}
        class="scroller"
        role="treegrid"
        tabIndex={0}
        data-takes-keys
        aria-label="Loggers"
        aria-rowcount={rows.length}
        aria-activedescendant={indexes.includes(selectedIndex) ? loggerRowId(selectedIndex) : undefined}
        onScroll={list.onScroll}
        onKeyDown={onKeyDown}
        onPointerEnter={() => (loggers.isHeld.value = true)}
        onPointerLeave={() => (loggers.isHeld.value = false)}
      >
        <div class="spacer" style={list.spacerStyle}>
          <div style={list.rowsStyle}>
            {indexes.map((index) => {
              const row = rows[index] as TreeRow;
              const { name, children } = row.node;
              return (
                <LoggerRow
                  key={name}
                  {...row}
                  hasChildren={children.length > 0}
                  index={index}
                  isSelected={index === selectedIndex}
                />
              );
            })}
          </div>
        </div>
      </div>
      <Heading hasConfiguration={hasConfiguration} />
    </div>
  );
}
