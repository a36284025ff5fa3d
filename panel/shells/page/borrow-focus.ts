/**
 * A focus trap takes the focus back as soon as it hears it leave. So the app hears of that only when the focus goes on
 * from the panel to another of its elements.
 */
export function borrowFocus(root: ShadowRoot, signal: AbortSignal): void {
  let lender: EventTarget | undefined;

  function onLeave(event: FocusEvent): void {
    if (event.relatedTarget !== root.host) return;
    event.stopImmediatePropagation();
    [lender] = event.composedPath();
  }

  function onFocus(event: FocusEvent): void {
    const path = event.composedPath();
    const left = lender;
    if (!left || path.includes(root) || path[0] === window) return;
    lender = undefined;
    if (path[0] === left) return;
    for (const type of ['blur', 'focusout'])
      left.dispatchEvent(
        new FocusEvent(type, { bubbles: type === 'focusout', composed: true, relatedTarget: path[0] }),
      );
  }

  for (const type of ['blur', 'focusout'] as const) addEventListener(type, onLeave, { capture: true, signal });
  addEventListener('focus', onFocus, { capture: true, signal });
}
