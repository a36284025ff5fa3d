import type { VNode } from 'preact';
import { memo } from 'preact/compat';
import { compact, dateAndClock, number } from '../../engine/format.ts';
import type { Matcher } from '../../engine/query/matcher.ts';
import type { Item } from '../../engine/query/view.ts';
import { valuesAt } from '../../engine/table/fields.ts';
import { SEVERITIES, severityOf } from '../../engine/table/row.ts';
import type { TimeFormat } from '../../state/time-format.ts';
import { Highlighted } from './highlighted.tsx';
import { LoggerCell } from './logger-cell.tsx';
import { OriginMark } from './origin-mark.tsx';

/** More than the widest screen shows on a line. The details have the rest. */
const VISIBLE_TEXT = 500;
const WRAPPED_TEXT = 2000;
const WRAPPED_LINES = 30;

function shown(text: string, wraps: boolean): string {
  if (!wraps) return text.slice(0, VISIBLE_TEXT).replace(/\r?\n/g, '↵');
  const start = text.slice(0, WRAPPED_TEXT).split('\n', WRAPPED_LINES).join('\n');
  return start.length < text.length ? `${start}…` : start;
}

interface EventRowProps extends Item {
  index: number;
  isSelected: boolean;
  wraps: boolean;
  columns: readonly string[];
  matchers: readonly Matcher[];
  timeFormat: TimeFormat;
}

export const eventRowId = (index: number): string => `event-${index}`;

export const EventRow = memo((props: EventRowProps): VNode => {
  const { row, repeats, isDivider, index, isSelected, wraps, columns, matchers, timeFormat } = props;
  if (isDivider) {
    return (
      <div role="row" class="row divider" aria-rowindex={index + 1}>
        <span role="gridcell">Another run, from {dateAndClock(row.time).slice(0, -4)}</span>
      </div>
    );
  }
  return (
    <div
      role="row"
      id={eventRowId(index)}
      class={`row event event-columns ${SEVERITIES[severityOf(row.intLevel)]}`}
      data-index={index}
      aria-rowindex={index + 1}
      aria-selected={isSelected}
    >
      <span role="gridcell" class="time">
        {timeFormat.write(row.time)}
      </span>
      <span role="gridcell" class="level clipped">
        {row.level.slice(0, VISIBLE_TEXT)}
      </span>
      <LoggerCell logger={row.logger} matchers={matchers} />
      {columns.map((path) => (
        <span key={path} role="gridcell" class="field clipped">
          {shown(valuesAt(row.fields, path).map(String).join(', '), false)}
        </span>
      ))}
      <span role="gridcell" class="message clipped">
        {repeats > 1 && (
          <span class="badge repeats" title={`${number(repeats)} times. Click to unfold.`}>
            ×{compact(repeats)}
          </span>
        )}
        <OriginMark origin={row.origin} />
        {row.markers && <span class="badge">{row.markers[0]?.slice(0, 40)}</span>}
        <Highlighted text={shown(row.text, wraps)} matchers={matchers} />
        {row.more && (
          <span class="muted">
            {' '}
            <Highlighted text={shown(row.more, wraps)} matchers={matchers} />
          </span>
        )}
      </span>
    </div>
  );
});
