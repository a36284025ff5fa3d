import { useLayoutEffect, useRef } from 'preact/hooks';
import { usePanel } from '../use-panel.ts';
import type { VirtualRows } from '../use-virtual-rows.ts';

/** The handlers by which scrolling leaves the end of the list, and comes back to follow it. */
export function useFollowing(list: VirtualRows): { onScroll(): void; onWheel(event: WheelEvent): void } {
  const { stream, layout } = usePanel();
  const { isFollowing } = stream;
  const isReading = (): boolean => layout.rightTab.value === 'Details' && layout.shows('right');
  const lastScrollTop = useRef(0);
  const place = (): { scrollTop: number; toEnd: number } => {
    const { scrollTop = 0, scrollHeight = 0, clientHeight = 0 } = list.scroller.current ?? {};
    return { scrollTop, toEnd: scrollHeight - scrollTop - clientHeight };
  };

  // What a render did to the position is not the user's scrolling.
  useLayoutEffect(() => {
    lastScrollTop.current = list.scroller.current?.scrollTop ?? 0;
  });

  return {
    onScroll() {
      const { scrollTop, toEnd } = place();
      if (scrollTop < lastScrollTop.current && toEnd >= 2) isFollowing.value = false;
      if (scrollTop > lastScrollTop.current && toEnd < 2 && !isReading()) isFollowing.value = true;
      lastScrollTop.current = scrollTop;
      list.onScroll();
    },
    // A list that grows moves its end away from a smooth scroll, and pulls one back that has only just begun.
    onWheel({ deltaY }) {
      const { scrollTop, toEnd } = place();
      if (deltaY < 0 && scrollTop > 0) isFollowing.value = false;
      if (deltaY > 0 && !isReading() && (toEnd - 1) * list.scale < deltaY) isFollowing.value = true;
    },
  };
}
