import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { plural } from '../../engine/format.ts';
import type { PatternCount } from '../../engine/query/census.ts';
import { usePanel } from '../use-panel.ts';
import { useVirtualRows } from '../use-virtual-rows.ts';
import { PatternRow, patternRowId } from './pattern-row.tsx';

function inOrderOf(earlier: readonly PatternCount[], patterns: PatternCount[]): PatternCount[] {
  const ranks = new Map(earlier.map(({ pattern }, rank) => [pattern, rank]));
  const rankOf = ({ pattern }: PatternCount): number => ranks.get(pattern) ?? ranks.size;
  return patterns.sort((a, b) => rankOf(a) - rankOf(b));
}

/** The shapes of the events that the search finds, the most frequent first. */
export function PatternsPane(): VNode {
  const { stream, layout } = usePanel();
  const { filters } = stream;
  const version = stream.version.value;
  const isComplete = stream.isComplete.value;
  const isHeld = useRef(false);
  const shown = useRef({ version: -1, patterns: [] as PatternCount[], span: [0, 0] as [number, number], total: 0 });
  const [activeKey, setActiveKey] = useState<string>();
  // A click starts the search again, and must not empty this list meanwhile. Nor may a row move from under the pointer.
  if (version !== shown.current.version && (isComplete || !shown.current.patterns.length)) {
    const { census, log } = stream.view.value;
    const counted = census.patterns(filters.chosenPatterns());
    const patterns = isHeld.current ? inOrderOf(shown.current.patterns, counted) : counted;
    const total = patterns.reduce((sum, { count }) => sum + count, 0);
    shown.current = { version, patterns, span: census.span(log), total };
  }
  const { patterns, span, total } = shown.current;
  const list = useVirtualRows(patterns.length, { memory: layout.scrolled.Patterns });
  const active = patterns.findIndex(({ pattern }) => pattern.key === activeKey);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.target !== event.currentTarget) return;
    const pattern = patterns[active]?.pattern;
    const to = list.indexAfter(event.key, active);
    if (to !== undefined) {
      setActiveKey(patterns[to]?.pattern.key);
      list.scrollTo(to, 'nearest');
    } else if (pattern && event.key === 'Enter') filters.togglePatternFocus(pattern);
    else if (pattern && (event.key === 'Delete' || event.key === 'Backspace')) filters.togglePatternHidden(pattern);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <div class="pane patterns">
      <div class="row heading">{plural(patterns.length, 'pattern')}, the most frequent first</div>
      <div
        ref={list.scroller}
        class="scroller"
        role="grid"
        tabIndex={0}
        data-takes-keys
        aria-label="Patterns"
        aria-rowcount={patterns.length}
        aria-activedescendant={list.indexes.includes(active) ? patternRowId(active) : undefined}
        onScroll={list.onScroll}
        onKeyDown={onKeyDown}
        onPointerEnter={() => (isHeld.current = true)}
        onPointerLeave={() => (isHeld.current = false)}
      >
        <div class="spacer" style={list.spacerStyle}>
          <div style={list.rowsStyle}>
            {list.indexes.map((index) => {
              const entry = patterns[index] as PatternCount;
              const { key } = entry.pattern;
              return (
                <PatternRow
                  key={key}
                  {...{ entry, index, span, total }}
                  isActive={index === active}
                  onActivate={() => setActiveKey(key)}
                />
              );
            })}
          </div>
        </div>
      </div>
    </div>
  );
}
