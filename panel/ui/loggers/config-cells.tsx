import type { VNode } from 'preact';
import { displayName } from '../../engine/logger-names.ts';
import type { Hierarchy } from '../../engine/session/hierarchy.ts';
import { IconButton } from '../controls.tsx';
import { usePanel } from '../use-panel.ts';

interface ConfigCellProps {
  name: string;
  hierarchy: Hierarchy;
  /** Only the selected row's controls are reached with Tab. */
  tabIndex: number;
}

export function AdditivityCell({ name, hierarchy, tabIndex }: ConfigCellProps): VNode {
  const { loggers } = usePanel();
  return (
    <span role="gridcell" class="additivity">
      <input
        type="checkbox"
        aria-label={`Additivity of ${displayName(name)}`}
        tabIndex={tabIndex}
        disabled={!name || loggers.isReadOnly.value}
        checked={loggers.edits.valueOf(name, 'additivity', hierarchy.configs.get(name)?.additivity ?? true)}
        onChange={(event) => loggers.edits.set(name, 'additivity', event.currentTarget.checked)}
      />
    </span>
  );
}

/** The appenders attached to this very logger, and a warning if its events miss the panel. The route has the rest. */
export function OwnAppenders({ name, hierarchy, tabIndex }: ConfigCellProps): VNode {
  const { loggers } = usePanel();
  const { reachesPanel, targets, level } = hierarchy.routeOf(name);
  const [bridge] = hierarchy.bridges;
  const own = hierarchy.configs.get(name)?.refs.map(({ appender }) => appender) ?? [];
  return (
    <span class="appenders">
      {!reachesPanel && bridge !== undefined && !loggers.isReadOnly.value && (
        <IconButton
          icon="unplugged"
          label={`${displayName(name)} does not reach this panel. Attach the bridge`}
          tabIndex={tabIndex}
          onClick={() => loggers.edits.set(name, `appender:${bridge}`, true)}
        />
      )}
      {own.length > 0 && (
        <span
          class="clipped muted"
          title={`Attached here: ${own.join(', ')}. Output: ${level === 'OFF' ? 'none' : targets.join(', ')}.`}
        >
          → {own.join(', ')}
        </span>
      )}
    </span>
  );
}
