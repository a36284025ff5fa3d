import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { timeFormatOf } from '../../state/time-format.ts';
import { letterOf } from '../keys.ts';
import { under } from '../menu.tsx';
import { hasSelectedText } from '../text-selection.ts';
import { usePanel } from '../use-panel.ts';
import { useVirtualRows } from '../use-virtual-rows.ts';
import { ColumnHeading, tracksOf } from './column-heading.tsx';
import { EmptyNote } from './empty-note.tsx';
import { EventRow, eventRowId } from './event-row.tsx';
import { rowMenu } from './row-actions.ts';
import { useFollowing } from './use-following.ts';
import { useKeptPlace } from './use-kept-place.ts';

const indexUnder = ({ target }: Event): number =>
  Number((target as Element).closest<HTMLElement>('.event')?.dataset.index);

export function EventGrid(): VNode {
  const panel = usePanel();
  const { stream, layout } = panel;
  const { selection } = stream;
  void stream.version.value;
  const view = stream.view.value;
  const current = selection.current.value;
  const selected = selection.rows.value;
  const wraps = stream.wraps.value;
  const columns = stream.columns.value;
  const timeFormat = timeFormatOf(view.log);
  const matchers = stream.filters.query.value.highlights;
  const isComplete = stream.isComplete.value;
  const list = useVirtualRows(view.length, { sticksToEnd: stream.isFollowing.value, isRagged: wraps });

  const items = list.indexes.flatMap((index) => {
    const item = view.itemAt(index);
    return item ? { ...item, index, isSelected: selected.has(item.row) && !item.isDivider } : [];
  });
  const currentIndex = items.find(({ row, isDivider }) => row === current && !isDivider)?.index;

  // A fast stream replaces every row at each frame, and new elements for them would leave 400 MB to collect. The keys
  // must also stay when following ends, since Firefox and Safari drop a wheel's turn if its element is removed.
  const firstKey = useRef(0);
  if (stream.isFollowing.value) firstKey.current = list.indexes[0] ?? 0;

  useKeptPlace(list, currentIndex);
  const following = useFollowing(list);

  function select(index: number, keys?: { shiftKey: boolean; togglesRow?: boolean }): void {
    const row = view.itemAt(index)?.row;
    if (!row) return;
    list.scrollTo(index, 'nearest');
    stream.isFollowing.value = false;
    if (keys?.shiftKey) selection.extend(view, index);
    else if (keys?.togglesRow) selection.toggle(row);
    else selection.set(row);
    layout.openRight('Details', 'list');
  }

  function onClick(event: MouseEvent): void {
    const { shiftKey, ctrlKey, metaKey } = event;
    // A drag that selects text also ends in a click.
    if (!shiftKey && hasSelectedText(event.target as Element)) return;
    const index = indexUnder(event);
    select(index, { shiftKey, togglesRow: ctrlKey || metaKey });
    const repeats = view.itemAt(index)?.repeats;
    if (!repeats || shiftKey || ctrlKey || metaKey) return;
    if (repeats > 1) stream.unfold(index);
    else layout.show('right');
  }

  // With Shift, the browser would select the text between two rows.
  function onMouseDown(event: MouseEvent): void {
    if (!event.shiftKey || event.button) return;
    event.preventDefault();
    getSelection()?.removeAllRanges();
    list.scroller.current?.focus();
  }

  function onContextMenu(event: MouseEvent): void {
    const opener = event.currentTarget as HTMLElement;
    const clicked = view.itemAt(indexUnder(event))?.row;
    // From the keyboard the event comes to the list itself.
    const row = clicked ?? (event.target === opener ? current : undefined);
    // Shift asks for the browser's own menu.
    if (!row || (clicked && event.shiftKey)) return;
    event.preventDefault();
    if (!selected.has(row)) select(indexUnder(event));
    const element = opener.querySelector<HTMLElement>(`#${eventRowId(currentIndex ?? -1)} .message`);
    const place = clicked ? { x: event.clientX, y: event.clientY } : under(element ?? opener);
    panel.menu.value = { label: 'Event', groups: rowMenu(panel, row), ...place, opener };
  }

  function onKeyDown(event: KeyboardEvent): void {
    const from = currentIndex ?? (current ? view.indexOf(current) : -1);
    const to = list.indexAfter(event.key, from < 0 ? (stream.isFollowing.value ? view.length : list.top) : from);
    // A divider is always between two events.
    if (to !== undefined) select(view.itemAt(to)?.isDivider ? to + (to < from ? -1 : 1) : to, event);
    else if (event.key === 'ArrowRight' && from >= 0) stream.unfold(from);
    else if (event.key === 'ArrowLeft') stream.foldAgain();
    else if (event.key === 'Escape' && layout.rightTab.value === 'Details') layout.closeRight();
    else if (event.key === 'Escape' && current) selection.set(undefined);
    else if (event.key === 'Enter' && current) {
      layout.openRight('Details');
      layout.focus('right');
    } else if ((event.ctrlKey || event.metaKey) && letterOf(event) === 'a') {
      selection.all(view);
      layout.openRight('Details', 'list');
    } else return;
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <div class="list-area" style={{ '--date': `${timeFormat.dateLength}ch`, '--fields': tracksOf(columns, view.log) }}>
      {columns.length > 0 && <ColumnHeading />}
      <div
        ref={list.scroller}
        class={wraps ? 'scroller events wrapped' : 'scroller events'}
        role="grid"
        tabIndex={0}
        data-takes-keys
        aria-label="Events"
        aria-busy={!isComplete}
        aria-multiselectable="true"
        aria-rowcount={view.length}
        aria-activedescendant={currentIndex === undefined ? undefined : eventRowId(currentIndex)}
        {...following}
        {...{ onKeyDown, onClick, onMouseDown, onContextMenu }}
      >
        <div class="spacer" style={list.spacerStyle}>
          <div style={list.rowsStyle}>
            {items.map((item) => (
              <EventRow key={item.index - firstKey.current} {...item} {...{ wraps, columns, matchers, timeFormat }} />
            ))}
          </div>
        </div>
      </div>
      {isComplete && !view.length && <EmptyNote />}
    </div>
  );
}
