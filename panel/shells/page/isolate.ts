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

/**
 * The same event, but one that stays within its shadow root. It is a plain Event with the same fields, because Firefox
 * lets every KeyboardEvent out of a shadow root, and Safari responds to a MouseEvent that a script has made.
 */
function privateCopy(event: Event): Event {
  const copy = new Event(event.type, { bubbles: event.bubbles, cancelable: true });
  for (const key in event) if (!(key in copy)) Reflect.set(copy, key, Reflect.get(event, key));
  return copy;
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
    const isPrevented = needsCopy(event, target) && !target.dispatchEvent(privateCopy(event));
    // Escape would close the app's dialog.
    const isEscape = (event as KeyboardEvent).key === 'Escape' && !!root.host.closest('dialog');
    if (isPrevented || isEscape) event.preventDefault();
  }
  for (const type of DIVERTED) addEventListener(type, divert, { capture: true, signal });
  for (const type of CONTAINED)
    root.addEventListener(type, (event) => event.stopPropagation(), { passive: true, signal });
}
