import { asJsonLines, asTextLines } from '../../model/copy-rows.ts';
import { eventAsText } from '../../model/export.ts';
import { plural } from '../../model/format.ts';
import { displayName } from '../../model/hierarchy.ts';
import { patternOf } from '../../model/patterns/shapes.ts';
import type { Row } from '../../model/row.ts';
import type { MenuItem } from '../../state/menu.ts';
import type { PanelState } from '../../state/panel-state.ts';
import { MAX_SELECTED } from '../../state/selection.ts';
import { copyText } from '../clipboard.ts';

/** Copies one selected event whole, and several as a line each. */
export function copySelection({ stream, tasks }: PanelState, form: 'text' | 'json'): void {
  const selected = stream.selection.rows.value;
  const items = selected.size > 1 ? stream.view.value.itemsOf(selected) : [];
  const rows = items.length ? items.map(({ row }) => row) : [...selected];
  const text = (): string => (items.length ? asTextLines(items) : rows.map(eventAsText).join('\n'));
  void copyText(form === 'json' ? asJsonLines(rows) : text(), tasks);
  if (selected.size >= MAX_SELECTED)
    tasks.warning.value = `At most ${plural(MAX_SELECTED, 'row')} can be selected and copied. Export saves them all.`;
}

export function showInTree({ loggers, layout }: PanelState, row: Row): void {
  loggers.reveal(row.logger, row.origin.source);
  layout.openLeft('Loggers');
  layout.openRight('Route', 'left');
  layout.focus('left');
}

export function toggleSurroundings({ stream, layout }: PanelState): void {
  stream.toggleSurroundings();
  layout.show('list');
}

/** The menu of a selected row. */
export function rowMenu(panel: PanelState, row: Row): MenuItem[][] {
  const { filters, selection } = panel.stream;
  const { size } = selection.rows.value;
  const copied = size > 1 ? `Copy ${plural(size, 'row')}` : 'Copy';
  const pattern = patternOf(row.shape);
  const logger = displayName(row.logger);
  const unless = (isNeedless: boolean, item: MenuItem): MenuItem[] => (isNeedless ? [] : [item]);
  return [
    [
      { label: copied, action: () => copySelection(panel, 'text') },
      { label: `${copied} as JSON`, action: () => copySelection(panel, 'json') },
    ],
    unless(filters.isSurrounding.value, { label: 'Show surrounding events', action: () => toggleSurroundings(panel) }),
    [
      ...unless(filters.focusedPattern.value?.key === pattern.key, {
        label: 'Show only lines like this',
        action: () => filters.togglePatternFocus(pattern),
      }),
      ...unless(filters.isPatternHidden(pattern), {
        label: 'Hide lines like this',
        action: () => filters.togglePatternHidden(pattern),
      }),
    ],
    [
      ...unless(!row.logger || filters.focused.value === row.logger, {
        label: `Show only ${logger}`,
        action: () => filters.toggleFocus(row.logger),
      }),
      ...unless(!row.logger || filters.hidden.value.includes(row.logger), {
        label: `Hide ${logger}`,
        action: () => filters.toggleHidden(row.logger),
      }),
      { label: 'Show the logger in the tree', action: () => showInTree(panel, row) },
    ],
  ];
}
