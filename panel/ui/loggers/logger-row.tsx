import type { VNode } from 'preact';
import { memo } from 'preact/compat';
import { shortTime } from '../../engine/format.ts';
import type { TreeRow } from '../../engine/session/tree.ts';
import { Icon } from '../icon.tsx';
import { usePanel } from '../use-panel.ts';
import { AdditivityCell, OwnAppenders } from './config-cells.tsx';
import { CountsCell } from './counts-cell.tsx';
import { LevelCell } from './level-cell.tsx';

export const loggerRowId = (index: number): string => `logger-${index}`;

/** Deep rows are indented by less, but each depth still by more than the one before. */
const indentOf = (depth: number): number => Math.min(depth, 8) * 10 + Math.max(0, depth - 8) * 4;

const EditedMark = ({ end }: { end: number | undefined }): VNode =>
  end ? (
    <span class="edited ends" title={`Edited until ${shortTime(end)}`}>
      <span class="clipped">until {shortTime(end)}</span>
    </span>
  ) : (
    <span class="edited" role="img" aria-label="edited" title="Edited" />
  );

interface LoggerRowProps extends TreeRow {
  hasChildren: boolean;
  index: number;
  isSelected: boolean;
}

export const LoggerRow = memo(({ node, joined, depth, hasChildren, index, isSelected }: LoggerRowProps): VNode => {
  const { loggers, stream, layout } = usePanel();
  const { filters } = stream;
  const { name, label } = node;
  const hierarchy = loggers.hierarchy.value;
  const isCollapsed = loggers.collapsed.value.has(name) && !loggers.search.value;
  const config = hierarchy && { name, hierarchy, tabIndex: isSelected ? 0 : -1 };

  function onClick({ target }: MouseEvent): void {
    const element = target as HTMLElement;
    if (element.closest('.twisty')) loggers.setCollapsed(name, !isCollapsed);
    // Selecting opens the route, which may cover the tree under a pointer that came to edit.
    else if (!element.closest('select, input, button, .level-cell, .additivity')) {
      loggers.selected.value = element.dataset.name ?? name;
      layout.openRight('Route');
    }
  }

  return (
    <div
      role="row"
      id={loggerRowId(index)}
      class={`row ${filters.isLoggerShown(name) ? '' : 'out-of-view'}`}
      aria-rowindex={index + 1}
      aria-level={depth + 1}
      aria-expanded={hasChildren ? !isCollapsed : undefined}
      aria-selected={isSelected}
      onClick={onClick}
    >
      <span role="gridcell" class="name" style={{ paddingLeft: `${indentOf(depth)}px` }} title={name}>
        <span class={hasChildren ? 'twisty' : 'no-twisty'}>
          {hasChildren && <Icon name={isCollapsed ? 'collapsed' : 'expanded'} />}
        </span>
        <span class="clipped label">
          {/* A part that is selected gets a row of its own. */}
          {joined.map((part) => (
            <span key={part.name} class="joined" title={part.name} data-name={part.name}>
              {part.label}.
            </span>
          ))}
          {label}
        </span>
        {hierarchy?.editedLoggers.has(name) && <EditedMark end={hierarchy.endOf(name)} />}
        {filters.focused.value === name && <Icon name="focus" />}
        {filters.hidden.value.includes(name) && <Icon name="hide" />}
        {config && <OwnAppenders {...config} />}
      </span>
      <CountsCell name={name} />
      {config && <LevelCell {...config} />}
      {config && <AdditivityCell {...config} />}
    </div>
  );
});
