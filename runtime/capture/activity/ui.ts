import { outsideZone } from '../../host/frameworks.ts';
import { asPrinted } from '../capture.ts';
import type { ActivityLog } from './activity-log.ts';
import { isControl, nameOf, roleOf } from './controls.ts';

/** These events do not leave a shadow root, so they are also heard in each one that the user has entered. */
const CONFINED = ['change', 'submit'];

/** Logs clicks, submits and changes, and at DEBUG the focus, Enter and Escape. */
export function watchUi(log: ActivityLog): void {
  const roots = new WeakSet<Node>();
  let last: Event | undefined;

  function listenIn(root: Node): void {
    if (!(root instanceof ShadowRoot) || roots.has(root)) return;
    roots.add(root);
    for (const type of CONFINED)
      outsideZone(() => root.addEventListener(type, hear, { capture: true, signal: log.signal }));
  }

  function record(event: Event): void {
    const { type, key, repeat } = event as KeyboardEvent;
    const path = event.composedPath().filter((node) => node instanceof Element) as HTMLElement[];
    const [target] = path;
    // An event from a slotted element is heard by the window, and then by the root.
    if (!target || event === last || path.some(({ localName }) => localName.startsWith('logpane-'))) return;
    last = event;
    listenIn(target.getRootNode());
    if (type === 'keydown' && (repeat || (key !== 'Enter' && key !== 'Escape'))) return;
    const level = type === 'keydown' || type === 'focusin' ? 'DEBUG' : 'INFO';
    if (!log.has(level)) return;
    const element = (type === 'click' && path.find(isControl)) || target;
    // The browser follows a click on a label with one on its field.
    if ((element as HTMLLabelElement).control) return;
    const action = type === 'keydown' ? `press ${key} in` : type === 'focusin' ? 'focus' : type;
    const role = roleOf(element);
    const name = nameOf(element, path);
    if (name) log.write(level, { role, name }, `${action} {} "{}"`, role, name);
    else log.write(level, { role }, `${action} {}`, role);
  }

  function hear(event: Event): void {
    asPrinted(() => record(event));
  }

  for (const type of ['click', 'focusin', 'keydown', ...CONFINED]) log.on(type, record);
}
