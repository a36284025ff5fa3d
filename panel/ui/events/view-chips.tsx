import type { VNode } from 'preact';
import { plural } from '../../engine/format.ts';
import { displayName } from '../../engine/logger-names.ts';
import type { TimeRange } from '../../engine/query/view.ts';
import { timeFormatOf } from '../../state/time-format.ts';
import { Button, Chip } from '../controls.tsx';
import { usePanel } from '../use-panel.ts';

/** More hidden patterns than this share a chip. */
const MAX_PATTERN_CHIPS = 2;

function HiddenChips(): VNode {
  const { filters } = usePanel().stream;
  const patterns = filters.hiddenPatterns.value;
  return (
    <>
      {filters.hidden.value.map((name) => (
        <Chip key={name} text={`${displayName(name)} hidden`} onRemove={() => filters.toggleHidden(name)} />
      ))}
      {patterns.length > MAX_PATTERN_CHIPS ? (
        <Chip
          text={`${plural(patterns.length, 'pattern')} hidden`}
          onRemove={() => (filters.hiddenPatterns.value = [])}
        />
      ) : (
        patterns.map((pattern) => (
          <Chip
            key={pattern.key}
            text={`not “${pattern.text}”`}
            onRemove={() => filters.togglePatternHidden(pattern)}
          />
        ))
      )}
    </>
  );
}

function NarrowingChips(): VNode {
  const { filters, log } = usePanel().stream;
  const spanning = (times: TimeRange): string => times.map(timeFormatOf(log.value).write).join(' to ');
  const [focused, pattern] = [filters.focused.value, filters.focusedPattern.value];
  const [range, zoom] = [filters.range.value, filters.zoom.value];
  return (
    <>
      {focused !== undefined && (
        <Chip text={`only ${displayName(focused)}`} onRemove={() => filters.toggleFocus(focused)} />
      )}
      {pattern && <Chip text={`only “${pattern.text}”`} onRemove={() => filters.togglePatternFocus(pattern)} />}
      {zoom && <Chip text={`zoomed to ${spanning(zoom)}`} onRemove={() => (filters.zoom.value = undefined)} />}
      {range && <Chip text={spanning(range)} onRemove={() => filters.setRange(undefined)} />}
      {range && <Button onClick={() => filters.zoomIn()}>Zoom in</Button>}
    </>
  );
}

/** What narrows the list besides the search. It says "view" so that nobody takes it for a change to the app. */
export function ViewChips(): VNode {
  const { isSurrounding } = usePanel().stream.filters;
  return (
    <div class="bar chips">
      <span class="muted">In this view:</span>
      {isSurrounding.value ? (
        <Chip text="Surrounding events" onRemove={() => (isSurrounding.value = false)} />
      ) : (
        <NarrowingChips />
      )}
      <HiddenChips />
    </div>
  );
}
