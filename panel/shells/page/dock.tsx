import type { Signal } from '@preact/signals';
import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { setting } from '../../state/setting.ts';
import { Button, IconButton } from '../../ui/controls.tsx';
import { ShellButtons } from '../../ui/toolbar.tsx';
import { focusPane } from '../../ui/use-kept-focus.ts';

interface DockProps {
  isFolded: Signal<boolean>;
  onClose(): void;
  children: ComponentChildren;
}

const STEPS: Record<string, number> = { ArrowUp: 5, ArrowDown: -5 };
/** In percent of the window's height. A strip of the app always stays in sight. */
const [LEAST, MOST] = [20, 90];

/** The handle on the dock's free edge, which sets its height. */
function Grip({ height, isAtTop }: { height: Signal<number>; isAtTop: boolean }): VNode {
  const resize = (percent: number): void => {
    height.value = Math.max(LEAST, Math.min(MOST, percent));
  };

  function drag({ currentTarget, pointerId, clientY }: PointerEvent): void {
    const grip = currentTarget as HTMLElement;
    const reach = (isAtTop ? clientY : innerHeight - clientY) + grip.offsetHeight / 2;
    if (grip.hasPointerCapture(pointerId)) resize((100 * reach) / innerHeight);
  }

  function step(event: KeyboardEvent): void {
    const change = STEPS[event.key];
    if (!change) return;
    event.preventDefault();
    resize(height.value + (isAtTop ? -change : change));
  }

  return (
    <hr
      class="grip"
      tabIndex={0}
      aria-label="Height of the panel"
      aria-valuenow={Math.round(height.value)}
      aria-valuemin={LEAST}
      aria-valuemax={MOST}
      onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onPointerMove={drag}
      onKeyDown={step}
    />
  );
}

/** The frame around the panel, along the foot or the top of the page. Folded, it is one button, and the events are still collected. */
export function Dock({ isFolded, onClose, children }: DockProps): VNode {
  const height = useMemo(() => setting<number>('height', innerWidth < 800 ? 80 : 50), []);
  const atTop = useMemo(() => setting<boolean>('atTop', false), []);
  const dock = useRef<HTMLElement>(null);
  const takesFocus = useRef(false);
  const [folded, isAtTop] = [isFolded.value, atTop.value];

  function toggle(): void {
    takesFocus.current = true;
    isFolded.value = !folded;
  }

  // The button that was pressed is gone.
  useLayoutEffect(() => {
    const element = dock.current as HTMLElement;
    if (takesFocus.current && folded) element.querySelector('button')?.focus();
    else if (takesFocus.current) focusPane(element, 'list');
    takesFocus.current = false;
  }, [folded]);

  const close = <IconButton icon="close" label="Close the panel" onClick={onClose} />;
  const buttons = (
    <>
      <IconButton
        icon={isAtTop ? 'toBottom' : 'toTop'}
        label={`Move the panel to the ${isAtTop ? 'bottom' : 'top'}`}
        onClick={() => (atTop.value = !isAtTop)}
      />
      <IconButton icon="fold" label="Fold away" onClick={toggle} />
      {close}
    </>
  );
  return (
    <section
      ref={dock}
      popover="manual"
      class={`dock${folded ? ' folded' : ''}${isAtTop ? ' at-top' : ''}`}
      aria-label="Logpane"
      style={{ height: folded ? undefined : `${height.value}%` }}
    >
      {folded ? (
        <>
          <Button onClick={toggle}>Show Logpane</Button>
          {close}
        </>
      ) : (
        <>
          <Grip height={height} isAtTop={isAtTop} />
          <div class="dock-body">
            <ShellButtons.Provider value={buttons}>{children}</ShellButtons.Provider>
          </div>
        </>
      )}
    </section>
  );
}
