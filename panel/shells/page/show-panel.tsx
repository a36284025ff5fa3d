import { signal } from '@preact/signals';
import { callPage } from '../../../runtime/host/call-page.ts';
import { adoptStyles } from '../../adopt-styles.ts';
import { mount } from '../../mount.tsx';
import { viewerScript } from '../viewer-script.ts';
import { borrowFocus } from './borrow-focus.ts';
import styles from './dock.css?inline';
import { Dock } from './dock.tsx';
import { isolate } from './isolate.ts';
import { keepOnTop } from './keep-on-top.ts';
import { makeRoom } from './make-room.ts';
import { borrowSession } from './page-session.ts';

const isFolded = signal(false);
export interface ShownPanel {
  close(): void;
}

let shown: ShownPanel | undefined;

/** A logged stack chooses the address, so only the page's own origin is asked, and without its cookies. */
async function readText(url: string, signal: AbortSignal): Promise<string | undefined> {
  try {
    const response = await callPage(() => fetch(url, { mode: 'same-origin', credentials: 'omit', signal }));
    return response.ok ? await response.text() : undefined;
  } catch {
    return undefined;
  }
}

function create(): ShownPanel {
  if (!('showPopover' in HTMLElement.prototype && CSS.supports('color', 'light-dark(red, red)')))
    throw new Error('The Logpane panel needs Chrome 123, Firefox 125 or Safari 17.5. saveReport() works without');
  const element = document.createElement('logpane-panel');
  const root = element.attachShadow({ mode: 'open' });
  const closed = new AbortController();
  const { session, giveBack } = borrowSession();

  function close(): void {
    if (closed.signal.aborted) return;
    closed.abort();
    unmount();
    giveBack();
    element.remove();
    shown = undefined;
  }

  document.documentElement.append(element);
  const host = {
    session,
    viewerScript,
    address: async () => location.href,
    readText: (url: string) => readText(url, closed.signal),
  };
  const { unmount } = mount(root, host, (app) => (
    <Dock isFolded={isFolded} onClose={close}>
      {app}
    </Dock>
  ));
  adoptStyles(root, styles);
  borrowFocus(root, closed.signal);
  isolate(root, closed.signal);
  const dock = root.firstElementChild as HTMLElement;
  keepOnTop(root, dock, closed.signal);
  makeRoom(dock, closed.signal);
  return { close };
}

/** A page has one panel. */
export function showPanel(): ShownPanel {
  isFolded.value = false;
  shown ??= create();
  return shown;
}
