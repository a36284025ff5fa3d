/** Nothing tells when a page's content has grown. */
const MEASURE_INTERVAL = 500;

/** Where the page's own content ends, in pixels from its top. It may overflow a body that is as high as the window. */
function endOfContent(): number {
  const { body } = document;
  const ends = [body, ...(body?.children ?? [])].map((element) => {
    const style = element && getComputedStyle(element);
    if (!style || style.position === 'fixed' || !element.getClientRects().length) return 0;
    const { top, height } = element.getBoundingClientRect();
    // A body's overflow may belong to the window.
    const overflows = element === body || style.overflowY === 'visible';
    const inner = overflows && element !== document.scrollingElement ? element.scrollHeight : 0;
    return scrollY + top + Math.max(height, inner);
  });
  return ends.reduce((a, b) => Math.max(a, b));
}

/** Lets the page scroll on by as much as the dock covers of its foot. No element of the app is moved or restyled. */
export function makeRoom(dock: HTMLElement, signal: AbortSignal): void {
  const spacer = document.createElement('logpane-spacer');
  const setStyle = (name: string, value: string): void => spacer.style.setProperty(name, value, 'important');

  function covered(): number {
    const { top, bottom } = dock.getBoundingClientRect();
    const isAtFoot = top > innerHeight - bottom;
    return isAtFoot ? innerHeight - top : 0;
  }

  function measure(): void {
    setStyle('height', `${Math.ceil(covered())}px`);
    setStyle('top', `${Math.floor(endOfContent())}px`);
    if (!spacer.isConnected) document.documentElement.append(spacer);
  }

  /** The browser takes what is under the dock to be in sight. */
  function revealFocus({ key, target }: KeyboardEvent): void {
    if (key !== 'Tab' || !(target instanceof Element)) return;
    const { top, bottom } = target.getBoundingClientRect();
    // A tall element keeps its top in sight.
    const distance = Math.min(top, bottom - (innerHeight - covered()));
    if (distance > 0) scrollBy(0, distance);
  }

  const style = { all: 'initial', display: 'block', position: 'absolute', width: '1px', visibility: 'hidden' };
  for (const [name, value] of Object.entries(style)) setStyle(name, value);
  const timer = setInterval(measure, MEASURE_INTERVAL);
  const observer = new ResizeObserver(measure);
  observer.observe(dock);
  addEventListener('keyup', revealFocus, { signal });
  signal.addEventListener('abort', () => {
    clearInterval(timer);
    observer.disconnect();
    spacer.remove();
  });
}
