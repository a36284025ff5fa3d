import { render, type VNode } from 'preact';
import { adoptStyles } from './adopt-styles.ts';
import type { Host } from './state/host.ts';
import { PanelState } from './state/panel-state.ts';
import styles from './styles/index.css?inline';
import { App } from './ui/app.tsx';
import { PanelContext } from './ui/use-panel.ts';

/** Shows the UI: the panel where the host has a session, and the viewer where it has none. `wrap` puts a frame around it. */
export function mount(
  container: HTMLElement | ShadowRoot,
  host: Host,
  wrap = (app: VNode): VNode => app,
): { state: PanelState; unmount(): void } {
  const state = new PanelState(host);
  adoptStyles(container.getRootNode() as Document | ShadowRoot, styles);
  render(<PanelContext.Provider value={state}>{wrap(<App />)}</PanelContext.Provider>, container);
  return {
    state,
    unmount() {
      render(null, container);
      state.dispose();
    },
  };
}

/** Gives the UI a whole window. */
export function mountInWindow(host: Host): PanelState {
  document.body.replaceChildren();
  const { state } = mount(document.body, host);
  // The UI hears only the keys that are pressed inside it.
  const takeFocus = (): void => {
    if (document.hasFocus() && document.activeElement === document.body) document.querySelector('main')?.focus();
  };
  addEventListener('focus', takeFocus);
  addEventListener('keydown', takeFocus, true);
  takeFocus();
  return state;
}
