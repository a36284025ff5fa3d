import type { VNode } from 'preact';
import { shortTime } from '../../engine/format.ts';
import type { Hierarchy } from '../../engine/session/hierarchy.ts';
import { Checkbox, Select } from '../controls.tsx';
import { usePanel } from '../use-panel.ts';

const NO_END = 'with no end';
const MINUTES: Record<string, number> = { 'for 10 minutes': 10, 'for an hour': 60, 'for a day': 24 * 60 };

/** Whether the edits outlast a reload, and for how long. */
export function KeepEdits({ hierarchy }: { hierarchy: Hierarchy }): VNode {
  const { loggers } = usePanel();
  const { keep, keepUntil } = loggers.edits;
  const isKept = keep !== null && !!(keep || keepUntil);
  const isReadOnly = loggers.isReadOnly.value;
  const current = keepUntil ? `until ${shortTime(keepUntil)}` : NO_END;

  function choose(chosen: string): void {
    const minutes = MINUTES[chosen];
    if (chosen !== current) loggers.edits.setKeep(minutes ? Date.now() + minutes * 60_000 : true);
  }

  return (
    <>
      <Checkbox
        checked={isKept}
        disabled={keep === null || isReadOnly}
        title={keep === null ? 'This source has no localStorage to keep edits in' : undefined}
        onChange={(checked) => loggers.edits.setKeep(checked)}
      >
        Keep after reload
      </Checkbox>
      {isKept && hierarchy.state.canExpire && (
        <Select
          label="End of the edits"
          value={current}
          options={[...new Set([current, NO_END, ...Object.keys(MINUTES)])]}
          disabled={isReadOnly}
          onChange={choose}
        />
      )}
    </>
  );
}
