import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { Action } from './action.tsx';
import type { Wording } from './wording.ts';

interface Worded {
  wording: Wording;
}

/** It can be moved, since the bug may be under it. */
export function Bar({ wording: { texts }, children }: Worded & { children: ComponentChildren }): VNode {
  const [isAtTop, setAtTop] = useState(false);
  const element = useRef<HTMLElement>(null);
  const hadFocus = !!element.current?.matches(':focus-within');
  // The button that was pressed has gone. From the bar, a screen reader reads the new text and Tab finds the next button.
  useLayoutEffect(() => {
    if (hadFocus && !element.current?.matches(':focus-within')) element.current?.focus({ preventScroll: true });
  });
  return (
    <section
      ref={element}
      class={`bar surface ${isAtTop ? 'at-top' : ''}`}
      popover="manual"
      tabIndex={-1}
      lang={texts.lang}
      dir="auto"
      aria-label={texts.barLabel}
      aria-describedby="message"
    >
      {children}
      <button type="button" class="move" title={texts.move} aria-label={texts.move} onClick={() => setAtTop(!isAtTop)}>
        <svg viewBox="0 0 16 16" aria-hidden="true">
          <path d="M8 13V3M4 7l4-4l4 4" />
        </svg>
      </button>
    </section>
  );
}

interface OfferProps extends Worded {
  duration: number;
  hasBodies: boolean;
  onAnswer(isAccepted: boolean): void;
}

/** It shows nothing that the link's author wrote, not even a logger's name. */
export const Offer = ({ wording, duration, hasBodies, onAnswer }: OfferProps): VNode => (
  <>
    <p id="message" class="offer">
      <b>{wording.fill('offer', 'duration', wording.duration(duration))}</b> {wording.texts.offerDetails}{' '}
      {hasBodies && wording.texts.offerBodies} {wording.texts.offerReview}
    </p>
    <Action text={wording.texts.start} isMain onClick={() => onAnswer(true)} />
    <Action text={wording.texts.decline} onClick={() => onAnswer(false)} />
  </>
);

export const Running = ({ wording, until, onStop }: Worded & { until: number; onStop(): void }): VNode => (
  <>
    <p id="message" class="running">
      {wording.fill('recording', 'time', wording.time(until))}
    </p>
    <Action text={wording.texts.stop} isMain onClick={onStop} />
  </>
);

export const Ended = ({
  wording: { texts },
  onReview,
  onDiscard,
}: Worded & { onReview(): void; onDiscard(): void }): VNode => (
  <>
    <p id="message" class="offer">
      {texts.ended}
    </p>
    <Action text={texts.review} isMain onClick={onReview} />
    <Action text={texts.discard} onClick={onDiscard} />
  </>
);
