import { plural } from '../../engine/format.ts';
import { displayName } from '../../engine/logger-names.ts';
import { isRepeat } from '../../engine/query/view.ts';
import type { Row } from '../../engine/table/row.ts';
import { patternOf } from '../../engine/table/shapes.ts';
import { asJsonLines, asTextLines } from '../../engine/write/copy-rows.ts';
import { eventAsText } from '../../engine/write/export.ts';
import type { MenuItem } from '../../state/menu.ts';
import type { PanelState } from '../../state/panel-state.ts';
import { MAX_SELECTED } from '../../state/selection.ts';
import type { SourceMaps } from '../../state/source-maps.ts';
import { copyText } from '../clipboard.ts';

/** An event whole, with its stack as the details show it. */
const inFull = (row: Row, sourceMaps: SourceMaps): Promise<string> =>
  sourceMaps.mapFrames(eventAsText(row), row.origin.run);

/** Copies the selected events with their repeats. One event and its repeats are copied whole, and several as a line each. */
export async function copySelection({ stream, tasks, sourceMaps }: PanelState, form: 'text' | 'json'): Promise<void> {
  const selected = stream.selection.rows.value;
  const listed = stream.view.value.withRepeats(selected, MAX_SELECTED);
  const rows = listed.length ? listed : [...selected];
  if (form === 'json') await copyText(asJsonLines(rows), tasks);
  else if (!rows.every((row) => isRepeat(row, rows[0] as Row))) await copyText(asTextLines(rows), tasks);
  else await copyText((await Promise.all(rows.map((row) => inFull(row, sourceMaps)))).join('\n'), tasks);
  if (rows.length >= MAX_SELECTED)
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
  const { filters, selection, unfolded } = panel.stream;
  const { size } = selection.rows.value;
  const copied = size > 1 ? `Copy ${plural(size, 'row')}` : 'Copy';
  const pattern = patternOf(row.shape, filters.chosenPatterns());
  const logger = displayName(row.logger);
  const unless = (isNeedless: boolean, item: MenuItem): MenuItem[] => (isNeedless ? [] : [item]);
  return [
    [
      { label: copied, action: () => copySelection(panel, 'text') },
      { label: `${copied} as JSON`, action: () => copySelection(panel, 'json') },
    ],
    [
      ...unless(filters.isSurrounding.value, {
        label: 'Show surrounding events',
        action: () => toggleSurroundings(panel),
      }),
      ...unless(!unfolded.value.has(row), { label: 'Fold the repeats again', action: () => panel.stream.foldAgain() }),
    ],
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
