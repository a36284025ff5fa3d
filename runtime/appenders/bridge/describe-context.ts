import { applyEdits } from '../../core/apply-edits.ts';
import type { Configuration } from '../../core/configuration.ts';
import type { BoundFilter } from '../../core/logger-config.ts';
import type { ContextState } from '../../format/protocol.ts';
import { shared } from '../../host/shared.ts';

const labels = (filters: readonly BoundFilter[]): string[] => filters.map(({ label }) => label);

/** The configuration as the panel shows it. */
export const describeContext = (
  configuration: Configuration,
  { edits, keep }: Pick<ContextState, 'edits' | 'keep'>,
): ContextState => ({
  levels: [...configuration.levels],
  filters: labels(configuration.filters),
  appenders: [...configuration.appenders.values()].map(({ name, appender, filters }) => ({
    name,
    type: appender.type,
    filters: labels(filters),
    store: appender.store?.name,
  })),
  configs: [...applyEdits(configuration, edits)].map(
    ([name, { level, additivity, includeLocation, refs, filters }]) => ({
      name,
      level,
      additivity,
      includeLocation,
      refs: refs.map((ref) => ({ appender: ref.control.name, level: ref.level, filters: labels(ref.filters) })),
      filters: labels(filters),
    }),
  ),
  edits,
  keep,
  calls: (globalThis as Record<symbol, ContextState['calls']>)[Symbol.for('logpane.calls')],
  status: [...shared().status.values()],
  redact:
    configuration.redactor?.rules.map((rule) => (typeof rule === 'string' ? rule : [rule.source, rule.flags])) ?? [],
});
