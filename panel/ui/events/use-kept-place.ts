import { useLayoutEffect, useRef } from 'preact/hooks';
import { usePanel } from '../use-panel.ts';
import type { VirtualRows } from '../use-virtual-rows.ts';

/** Notes where the reader is in the list, and goes back there when the list or its room has changed. */
export function useKeptPlace(list: VirtualRows, selectedIndex: number | undefined): void {
  const { stream } = usePanel();
  const view = stream.view.value;
  const selected = stream.selection.current.value;
  const isReady = stream.isComplete.value && list.viewport > 0;
  // Only the reader moves the place. If a return did, it would drift as a search is typed.
  const last = useRef({ offset: -1, selected, isReturning: false });
  void stream.wanted.value;

  useLayoutEffect(() => stream.returnToPlace(), [list.viewport, stream.wraps.value]);

  useLayoutEffect(() => {
    if (!isReady) return;
    const wanted = stream.wanted.peek();
    const { offset, isReturning } = last.current;
    const hasMoved = offset !== list.offset || last.current.selected !== selected;
    last.current = { offset: wanted ? -1 : list.offset, selected, isReturning: !!wanted && wanted === stream.place };
    if (wanted) {
      list.scrollTo(view.nearestLine(wanted.row), wanted.align);
      stream.wanted.value = undefined;
    } else if (hasMoved && !isReturning) {
      const top = view.itemAt(list.top)?.isDivider ? list.top + 1 : list.top;
      const index = selectedIndex !== undefined && list.isOnScreen(selectedIndex) ? selectedIndex : top;
      const row = view.itemAt(index)?.row;
      if (row) stream.place = { row, align: list.alignmentOf(index) };
    }
  });
}
