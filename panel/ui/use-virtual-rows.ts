import type { RefObject } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { RowHeights } from './row-heights.ts';
import { useResize } from './use-resize.ts';

/**
 * Chrome caps an element's height at about 33 million device pixels, which a million rows pass on a dense screen.
 * Past this height the scroll bar is scaled, which the virtualizer libraries do not do.
 */
const MAX_HEIGHT = 6_000_000;
const OVERSCAN = 20;
/** At the end of a growing list every row is new in each frame. This many cover one turn of the wheel. */
const OVERSCAN_AT_END = 6;
/** Past this scale, the browser's own step for the wheel would skip rows. */
const MAX_WHEEL_SCALE = 2;

/** A number is how far the row starts above the viewport, in pixels. */
type Alignment = 'center' | 'nearest' | number;

interface Options {
  sticksToEnd?: boolean;
  /** Whether the rows differ in height. They are then measured. */
  isRagged?: boolean;
  /** Keeps the position while the list is not shown. */
  memory?: { top: number };
}

export interface VirtualRows {
  scroller: RefObject<HTMLDivElement | null>;
  /** The rows to render, as the children of the one child of the scroller's one child. */
  indexes: number[];
  /** The first row on screen. */
  top: number;
  /** In pixels. */
  viewport: number;
  /** How far the list is scrolled, in pixels. */
  offset: number;
  /** How many pixels of the list one of the scroll bar stands for. */
  scale: number;
  spacerStyle: { height: string };
  rowsStyle: { transform: string };
  onScroll(): void;
  scrollTo(index: number, align: Alignment): void;
  /** The alignment that puts a row where it is now. */
  alignmentOf(index: number): number;
  isOnScreen(index: number): boolean;
  /** The row that a key moves to from `index`, if it is a key that moves. */
  indexAfter(key: string, index: number): number | undefined;
}

export const rowHeightIn = (element: Element): number =>
  Number.parseFloat(getComputedStyle(element).getPropertyValue('--row'));

/** Renders only the rows near the viewport of a list. */
export function useVirtualRows(count: number, { sticksToEnd, isRagged, memory }: Options = {}): VirtualRows {
  const scroller = useRef<HTMLDivElement>(null);
  const heights = useMemo(() => new RowHeights(), []);
  const [{ viewport }, setLayout] = useState({ viewport: 0 });
  const [scrolled, setScrolled] = useState(memory?.top ?? 0);
  /** Where to scroll once the rows around it have been measured. */
  const goal = useRef<[index: number, align: Alignment] | undefined>(undefined);

  const exact = useRef(scrolled);

  const total = heights.offsetOf(count);
  const height = Math.min(total, MAX_HEIGHT);
  const end = Math.max(0, height - viewport);
  const scale = total > height ? (total - viewport) / end : 1;
  const scrollTop = sticksToEnd ? end : Math.min(scrolled, end);
  const offset = scrollTop * scale;
  const top = heights.indexAt(offset);
  const bottom = heights.indexAt(offset + viewport);
  const first = Math.max(0, top - (sticksToEnd ? OVERSCAN_AT_END : OVERSCAN));
  const last = Math.min(count, bottom + 1 + OVERSCAN);
  const page = Math.max(1, bottom - top - 1);
  const aboveTop = offset - heights.offsetOf(top);
  if (memory) memory.top = scrolled;

  /** Where one pixel of the scroll bar is more than a row, the list keeps the fraction that the element rounds away. */
  function settleNear(wanted: number): void {
    const actual = scroller.current?.scrollTop ?? 0;
    exact.current = scale > 1 && Math.abs(actual - wanted) < 1 ? Math.max(0, wanted) : actual;
    setScrolled(exact.current);
  }

  function scrollNear(target: number): void {
    // Setting it ends a smooth scroll, even to where it is.
    if (scroller.current && Math.abs(scroller.current.scrollTop - target) >= 1) scroller.current.scrollTop = target;
    settleNear(target);
  }

  const onScroll = (): void => settleNear(exact.current);
  const renderAgain = (): void => setLayout((layout) => ({ ...layout }));

  function moveTo(index: number, align: Alignment): void {
    const atTop = heights.offsetOf(index);
    const atBottom = heights.offsetOf(index + 1) - viewport;
    const targets = {
      center: Math.min(atTop, (atTop + atBottom) / 2),
      nearest: Math.min(atTop, Math.max(atBottom, offset)),
    };
    // A row that was lower down than the list now reaches stays in sight.
    const target = typeof align === 'number' ? Math.max(atTop + align, Math.min(atTop, atBottom)) : targets[align];
    scrollNear(target / scale);
  }

  useResize(scroller, (element) => {
    heights.usual = rowHeightIn(element) || heights.usual;
    setLayout({ viewport: element.clientHeight });
  });

  useLayoutEffect(() => {
    const rows =
      isRagged && viewport ? [...(scroller.current?.firstElementChild?.firstElementChild?.children ?? [])] : [];
    const measured = rows.map((row) => (row as HTMLElement).offsetHeight);
    if (isRagged ? heights.measure(first, measured) : heights.forget()) {
      // What is on screen stays there, though rows above it have turned out taller.
      goal.current ??= [top, aboveTop];
      renderAgain();
      return;
    }
    if (goal.current && !sticksToEnd) moveTo(...goal.current);
    goal.current = undefined;
  });

  useLayoutEffect(() => {
    if (sticksToEnd && scroller.current) scroller.current.scrollTop = height;
  }, [sticksToEnd, height, viewport]);

  // As a long list grows its scale does, which must not move what is being read.
  const lastScale = useRef(scale);
  useLayoutEffect(() => {
    if (!sticksToEnd && lastScale.current < scale) scrollNear((exact.current * lastScale.current) / scale);
    lastScale.current = scale;
  }, [scale]);

  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element || scale <= MAX_WHEEL_SCALE) return;
    function onWheel(event: WheelEvent): void {
      // The panel in the page gets a copy of the event, which cannot stop the browser's own step. It holds fewer rows.
      if (!event.isTrusted || event.ctrlKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) return;
      event.preventDefault();
      const pixels = event.deltaY * ([1, heights.usual, viewport][event.deltaMode] ?? 1);
      scrollNear(Math.min(exact.current, end) + pixels / scale);
    }
    element.addEventListener('wheel', onWheel, { passive: false });
    return () => element.removeEventListener('wheel', onWheel);
  }, [scale, end]);

  useLayoutEffect(() => {
    if (memory && scroller.current) scroller.current.scrollTop = memory.top;
  }, [viewport > 0]);

  return {
    scroller,
    indexes: Array.from({ length: Math.max(0, last - first) }, (_, index) => first + index),
    top,
    viewport,
    offset,
    scale,
    spacerStyle: { height: `${height}px` },
    rowsStyle: { transform: `translateY(${Math.round(scrollTop - offset + heights.offsetOf(first))}px)` },
    onScroll,
    scrollTo(index, align) {
      moveTo(index, align);
      if (!isRagged) return;
      goal.current = [index, align];
      renderAgain();
    },
    alignmentOf: (index) => offset - heights.offsetOf(index),
    isOnScreen: (index) => index >= top && index <= bottom,
    indexAfter(key, index) {
      const steps: Record<string, number> = {
        ArrowUp: -1,
        ArrowDown: 1,
        PageUp: -page,
        PageDown: page,
        Home: -count,
        End: count,
      };
      const step = steps[key];
      return step && count ? Math.max(0, Math.min(count - 1, index + step)) : undefined;
    },
  };
}
