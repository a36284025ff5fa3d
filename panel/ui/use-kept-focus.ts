import type { RefObject } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { Pane } from '../state/layout.ts';

/** Focuses the part of a pane that takes the keys. If that pane is not shown, another takes them. */
export function focusPane(root: HTMLElement, pane: Pane): void {
  const find = (within: string): HTMLElement | null => root.querySelector(`${within} [data-takes-keys]`);
  (find(`[data-pane=${pane}]`) ?? find('[data-pane]') ?? root).focus({ preventScroll: true });
}

const isUsable = (element: Element): boolean => element.isConnected && !element.matches(':disabled');

/** A control that is removed or disabled drops the focus on the body, where no shortcut works. The list gets it instead. */
export function useKeptFocus(ref: RefObject<HTMLElement | null>): void {
  useLayoutEffect(() => {
    const root = ref.current as HTMLElement;
    let focused: Element | undefined;
    const observer = new MutationObserver(() => {
      if (!focused || isUsable(focused)) return;
      const isDropped = document.activeElement === document.body || focused.matches(':focus');
      focused = undefined;
      if (isDropped) focusPane(root, 'list');
    });
    observer.observe(root, { subtree: true, childList: true, attributeFilter: ['disabled'] });
    root.addEventListener('focusin', ({ target }) => (focused = target as Element));
    // Chromium also sends this just before it removes the element, so the two are told apart a moment later.
    root.addEventListener('focusout', ({ target }) =>
      queueMicrotask(() => {
        if (focused === target && isUsable(target as Element)) focused = undefined;
      }),
    );
    return () => observer.disconnect();
  }, []);
}
