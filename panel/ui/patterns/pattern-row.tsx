import type { VNode } from 'preact';
import { number } from '../../engine/format.ts';
import { type PatternCount, trendOf } from '../../engine/query/census.ts';
import type { TimeRange } from '../../engine/query/view.ts';
import { BLANK } from '../../engine/table/mask.ts';
import { SEVERITIES, severityOf } from '../../engine/table/row.ts';
import { IconButton } from '../controls.tsx';
import { LoggerCell } from '../events/logger-cell.tsx';
import { usePanel } from '../use-panel.ts';

const PARTS = 24;
const HEIGHT = 14;
/** So that a single event can be seen. */
const MIN_BAR = 1.5;

export const patternRowId = (index: number): string => `pattern-${index}`;

function Trend({ counts }: { counts: number[] }): VNode {
  const tallest = Math.max(...counts);
  const bar = (count: number, part: number): string => {
    const height = Math.max(MIN_BAR, (count / tallest) * HEIGHT);
    return count ? `M${part} ${HEIGHT}v${-height}h.8v${height}z` : '';
  };
  return (
    <svg
      class="trend"
      role="img"
      viewBox={`0 0 ${PARTS} ${HEIGHT}`}
      preserveAspectRatio="none"
      aria-label={`Over time: ${counts.join(' ')}`}
    >
      <path d={counts.map(bar).join('')} />
    </svg>
  );
}

interface PatternRowProps {
  entry: PatternCount;
  index: number;
  /** The time and the number of the events of all the patterns. */
  span: TimeRange;
  total: number;
  isActive: boolean;
  onActivate(): void;
}

export function PatternRow({ entry, index, span, total, isActive, onActivate }: PatternRowProps): VNode {
  const { filters, log } = usePanel().stream;
  const { pattern, count } = entry;
  const isHidden = filters.isPatternHidden(pattern);
  const share = (100 * count) / total;

  function onClick({ target }: MouseEvent): void {
    onActivate();
    if (!(target as Element).closest('button')) filters.togglePatternFocus(pattern);
  }

  return (
    <div
      role="row"
      id={patternRowId(index)}
      class={`row ${SEVERITIES[severityOf(pattern.intLevel)]}${isHidden ? ' out-of-view' : ''}${isActive ? ' active' : ''}`}
      aria-rowindex={index + 1}
      aria-selected={filters.focusedPattern.value?.key === pattern.key}
      onClick={onClick}
    >
      <span role="gridcell" class="eye">
        <IconButton
          icon={isHidden ? 'hide' : 'shown'}
          label={isHidden ? 'Show these lines again' : 'Hide these lines'}
          tabIndex={isActive ? 0 : -1}
          onClick={() => filters.togglePatternHidden(pattern)}
        />
      </span>
      <span role="gridcell" class="count">
        {number(count)}
      </span>
      <span role="gridcell" class="muted">
        {share < 1 ? '<1' : Math.round(share)}%
      </span>
      <span role="gridcell">
        <Trend counts={trendOf(entry, log.value, span, PARTS)} />
      </span>
      <span role="gridcell" class="level clipped">
        {pattern.level}
      </span>
      <LoggerCell logger={pattern.logger} matchers={[]} />
      <span role="gridcell" class="label clipped" title={pattern.text}>
        {pattern.text.split(BLANK).flatMap((part, at) => (at ? [<i key={at}>{BLANK}</i>, part] : [part]))}
      </span>
    </div>
  );
}
