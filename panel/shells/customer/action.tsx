import type { VNode } from 'preact';

interface ActionProps {
  text: string;
  isMain?: boolean;
  /** It is not `disabled`, which would take the focus away. */
  isBusy?: boolean;
  onClick(): unknown;
}

/** A button that takes a double click for one, since the second half would land on whatever the first has brought. */
export const Action = ({ text, isMain, isBusy, onClick }: ActionProps): VNode => (
  <button
    type="button"
    class={isMain ? 'main' : ''}
    aria-disabled={isBusy}
    onClick={({ detail }) => isBusy || detail > 1 || onClick()}
  >
    {text}
  </button>
);
