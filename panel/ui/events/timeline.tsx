import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { TimeRange } from '../../engine/query/view.ts';
import { SEVERITIES, type Tally } from '../../engine/table/row.ts';
import { timeFormatOf } from '../../state/time-format.ts';
import { usePanel } from '../use-panel.ts';

const HEIGHT = 30;
/** So that one error among thousands of events can be seen. */
const MIN_BAR = 2;
const MIN_SLOTS = 40;

/** One SVG path for each severity, stacked from the most severe up. */
function barsOf(buckets: readonly Tally[]): string[] {
  const tallest = Math.max(...buckets.map((tally) => tally[0] + tally[1] + tally[2] + tally[3]));
  const paths = SEVERITIES.map(() => '');
  for (const [slot, tally] of buckets.entries()) {
    let bottom = HEIGHT;
    for (const [severity, count] of tally.entries()) {
      const height = count && Math.max(MIN_BAR, (count / tallest) * (HEIGHT - MIN_BAR));
      if (height) paths[severity] += `M${slot} ${bottom}v${-height}h.85v${height}z`;
      bottom -= height;
    }
  }
  return paths;
}

/** The histogram by level. A drag or the arrow keys pick a range of time. */
export function Timeline(): VNode | null {
  const { stream } = usePanel();
  const { filters } = stream;
  void stream.version.value;
  const { buckets, first, width } = stream.view.value.histogram;
  const [dragged, setDragged] = useState<TimeRange>();
  const anchor = useRef(0);
  const isZoomed = !!filters.zoom.value && !filters.isSurrounding.value;
  const slots = Math.max(isZoomed ? 1 : MIN_SLOTS, buckets.length);
  const start = first * width;
  const end = start + buckets.length * width;
  const range = dragged ?? filters.range.value;
  const { write } = timeFormatOf(stream.log.value);
  // Bars of whole seconds need no milliseconds.
  const label = (time: number): string => write(time).slice(0, width >= 1000 ? -4 : undefined);

  const within = (time: number): number => Math.max(start, Math.min(end - width, time));
  const spanning = (a: number, b: number): TimeRange => [Math.min(a, b), Math.max(a, b) + width];

  function timeAt({ clientX, currentTarget }: PointerEvent): number {
    const box = (currentTarget as Element).getBoundingClientRect();
    return within(start + Math.floor(((clientX - box.left) / box.width) * slots) * width);
  }

  function pick(picked: TimeRange | undefined): void {
    setDragged(undefined);
    filters.setRange(picked);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowLeft: -width, ArrowRight: width }[event.key];
    const removes = event.key === 'Delete' || event.key === 'Backspace';
    if (removes && !range) filters.zoom.value = undefined;
    else if (removes) pick(undefined);
    else if (event.key === 'Enter') filters.zoomIn();
    else if (!step || !buckets.length) return;
    else if (!range) pick(step < 0 ? [end - width, end] : [start, start + width]);
    else if (event.shiftKey) pick(spanning(within(range[0] + Math.min(0, step)), within(range[1] + Math.min(0, step))));
    else pick(spanning(within(range[0] + step), within(range[1] - width + step)));
    event.preventDefault();
  }

  return (
    <div
      class="timeline"
      role="slider"
      tabIndex={0}
      aria-label="Time range"
      aria-valuemin={start}
      aria-valuemax={end}
      aria-valuenow={range?.[0] ?? start}
      aria-valuetext={range ? `${label(range[0])} to ${label(range[1])}` : 'All'}
      title="Drag to pick a range of time. Arrow keys move it, with Shift they widen it, Enter zooms to it, and Delete removes it."
      onKeyDown={onKeyDown}
      onPointerDown={(event) => {
        if (!buckets.length || event.button) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        anchor.current = timeAt(event);
        setDragged(spanning(anchor.current, anchor.current));
      }}
      onPointerMove={(event) => dragged && setDragged(spanning(anchor.current, timeAt(event)))}
      onPointerUp={(event) => dragged && pick(spanning(anchor.current, timeAt(event)))}
      onPointerCancel={() => setDragged(undefined)}
    >
      <svg viewBox={`0 0 ${slots} ${HEIGHT}`} preserveAspectRatio="none" aria-hidden="true">
        {range && <rect x={(range[0] - start) / width} width={(range[1] - range[0]) / width} height={HEIGHT} />}
        {barsOf(buckets).map((path, severity) => (
          <path key={severity} class={SEVERITIES[severity]} d={path} />
        ))}
      </svg>
      <div class="axis">
        <span>{buckets.length > 0 && label(start)}</span>
        <span>{buckets.length > 0 && label(start + slots * width)}</span>
      </div>
    </div>
  );
}
