import { useComputed } from '@preact/signals';
import type { VNode } from 'preact';
import { compact, number, plural } from '../../engine/format.ts';
import { sumOf } from '../../engine/table/counts.ts';
import { SEVERITIES } from '../../engine/table/row.ts';
import { usePanel } from '../use-panel.ts';

/** A logger's errors and warnings, which a collapsed row takes from its subtree, and all the subtree's events. */
export function CountsCell({ name }: { name: string }): VNode {
  const { loggers, stream } = usePanel();
  // As text, so that a row whose counts stand still is not rendered again.
  const text = useComputed(() => {
    void stream.version.value;
    const count = loggers.counts.value?.byLogger.get(name);
    return `${sumOf(count?.total)},${(loggers.collapsed.value.has(name) ? count?.total : count?.own) ?? ''}`;
  });
  const [total = 0, ...tally] = text.value.split(',').map(Number);
  const parts = tally.flatMap((count, severity) => (count ? { count, severity: SEVERITIES[severity] } : []));
  const isAll = total === parts.reduce((sum, { count }) => sum + count, 0);
  return (
    <span
      role="gridcell"
      class="counts"
      title={parts.map(({ count, severity }) => `${number(count)} ${severity}`).join(', ')}
    >
      {parts
        .filter(({ severity }) => severity === 'error' || severity === 'warn')
        .map(({ count, severity }) => (
          <span key={severity} class={`pill ${severity}`} role="img" aria-label={`${count} ${severity}`}>
            {compact(count)}
          </span>
        ))}
      <span
        class={isAll ? 'total' : 'total muted'}
        title={isAll ? undefined : `${plural(total, 'event')}, with those under it`}
      >
        {total > 0 && compact(total)}
      </span>
    </span>
  );
}
