/**
 * Shortcuts, focus traps and outside-click handlers often listen in the capture phase, where stopping an event at the
 * panel is too late. These are stopped at the window, and the panel gets a copy.
 */
const DIVERTED = [
  ...['keydown', 'keypress', 'keyup', 'focus', 'blur', 'focusin', 'focusout', 'wheel', 'contextmenu'],
  ...['pointerdown', 'pointerup', 'mousedown', 'mouseup', 'click', 'dblclick', 'auxclick'],
  ...['touchstart', 'touchmove', 'touchend'],
];

const CONTAINED = [
  ...['beforeinput', 'input', 'copy', 'cut', 'paste', 'dragover', 'drop'],
  ...['compositionstart', 'compositionupdate', 'compositionend'],
];

/** Gives the panel's listeners a copy that stays within the shadow root. Returns whether one of them cancelled it. */
function sendCopy(event: Event, target: Element, root: ShadowRoot): boolean {
  const init = new Proxy(event, { get: (_, key) => key !== 'composed' && Reflect.get(event, key) });
  const copy = new (event.constructor as typeof Event)(event.type, init);
  let isCancelled: boolean | undefined;
  // Safari responds to a copy too, and would open a select twice.
  const cancel = (): void => {
    isCancelled = copy.defaultPrevented;
    copy.preventDefault();
  };
  root.addEventListener(event.type, cancel);
  target.dispatchEvent(copy);
  root.removeEventListener(event.type, cancel);
  return isCancelled ?? copy.defaultPrevented;
}

/** The panel has no use for a touch. A second click would tick a checkbox or open a summary twice. */
const needsCopy = ({ type }: Event, target: Element): boolean =>
  !type.startsWith('touch') && !(type === 'click' && target.closest('input, label, summary'));

/** Keeps what the user does in the panel from the app's listeners. The browser's own response to it is unchanged. */
export function isolate(root: ShadowRoot, signal: AbortSignal): void {
  function divert(event: Event): void {
    const path = event.composedPath();
    if (!path.includes(root)) return;
    event.stopImmediatePropagation();
    const target = path[0] as Element;
    const isPrevented = needsCopy(event, target) && sendCopy(event, target, root);
    // Escape would close the app's dialog.
    const isEscape = (event as KeyboardEvent).key === 'Escape' && !!root.host.closest('dialog');
    if (isPrevented || isEscape) event.preventDefault();
  }
  borrowFocus(root, signal);
  for (const type of DIVERTED) addEventListener(type, divert, { capture: true, signal });
  for (const type of CONTAINED)
    root.addEventListener(type, (event) => event.stopPropagation(), { passive: true, signal });
}

/**
 * A focus trap takes the focus back as soon as it hears it leave. So the app hears of that only when the focus goes on
 * from the panel to another of its elements.
 */
function borrowFocus(root: ShadowRoot, signal: AbortSignal): void {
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
