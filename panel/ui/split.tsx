import type { ComponentChildren, CSSProperties, VNode } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import { setting } from '../state/setting.ts';

interface SplitProps {
  /** Names the saved position and the handle. */
  name: string;
  direction: 'row' | 'column';
  /** The first part's share, in percent. */
  initial: number;
  /** The least size of each part while both are shown, in pixels. */
  least: [first: number, second: number];
  first: ComponentChildren;
  second: ComponentChildren;
}

const STEPS: Record<string, number> = { ArrowLeft: -3, ArrowUp: -3, ArrowRight: 3, ArrowDown: 3 };

/** Two parts with a handle between them. A part that is absent leaves all the room to the other. */
export function Split({ name, direction, initial, least, first, second }: SplitProps): VNode {
  const share = useMemo(() => setting(`split.${name}.${direction}`, initial), [name, direction, initial]);
  const container = useRef<HTMLDivElement>(null);
  const resize = (percent: number): void => {
    share.value = Math.max(10, Math.min(90, percent));
  };

  function drag({ currentTarget, pointerId, clientX, clientY }: PointerEvent): void {
    if (!(currentTarget as Element).hasPointerCapture(pointerId)) return;
    const { left, top, width, height } = (container.current as HTMLElement).getBoundingClientRect();
    resize(100 * (direction === 'row' ? (clientX - left) / width : (clientY - top) / height));
  }

  const styleOf = (flexGrow: number, size: number): CSSProperties =>
    first && second ? { flexGrow, [direction === 'row' ? 'minWidth' : 'minHeight']: `${size}px` } : {};

  /** From where the handle is, which the least sizes may keep from where the share would put it. */
  function step({ key }: KeyboardEvent): void {
    const whole = container.current as HTMLElement;
    const size = direction === 'row' ? 'clientWidth' : 'clientHeight';
    if (STEPS[key]) resize((100 * (whole.firstElementChild as Element)[size]) / whole[size] + STEPS[key]);
  }

  return (
    <div class={direction === 'row' ? 'split across' : 'split'} ref={container}>
      {first && (
        <div class="part" style={styleOf(share.value, least[0])}>
          {first}
        </div>
      )}
      {first && second && (
        <hr
          tabIndex={0}
          aria-label={`Size of the ${name} pane`}
          aria-orientation={direction === 'row' ? 'vertical' : 'horizontal'}
          aria-valuenow={Math.round(share.value)}
          onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
          onPointerMove={drag}
          onKeyDown={step}
        />
      )}
      {second && (
        <div class="part" style={styleOf(100 - share.value, least[1])}>
          {second}
        </div>
      )}
    </div>
  );
}
