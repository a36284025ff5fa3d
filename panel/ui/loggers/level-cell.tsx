import type { VNode } from 'preact';
import { displayName } from '../../engine/logger-names.ts';
import type { Hierarchy } from '../../engine/session/hierarchy.ts';
import { Select } from '../controls.tsx';
import { under } from '../menu.tsx';
import { usePanel } from '../use-panel.ts';

const INHERIT = 'Inherit';
const OPENING_KEYS = [' ', 'Enter', 'ArrowUp', 'ArrowDown', 'F4'];

/** A logger's level. The browser's own list takes the highlighted level on Escape, so a menu opens in its place. */
export function LevelCell({
  name,
  hierarchy,
  tabIndex,
}: {
  name: string;
  hierarchy: Hierarchy;
  tabIndex: number;
}): VNode {
  const { loggers, menu, layout } = usePanel();
  const route = hierarchy.routeOf(name);
  const level =
    loggers.edits.valueOf(name, 'level', hierarchy.configs.get(name)?.level ?? null) ?? (name ? null : route.level);
  const label = `Level of ${displayName(name)}`;
  const value = level ?? INHERIT;
  const options = name ? [INHERIT, ...hierarchy.levelNames] : hierarchy.levelNames;

  function choose(chosen: string): void {
    if (chosen !== value) loggers.edits.set(name, 'level', chosen === INHERIT ? null : chosen);
  }

  function openMenu(event: Event): void {
    event.preventDefault();
    const items = options.map((each) => ({
      label: each,
      isChosen: each === value,
      action() {
        choose(each);
        // Left in the select, a mouse user's next key would choose another level.
        if (event.type === 'mousedown') layout.focus('left');
      },
    }));
    menu.value = { label: 'Levels', groups: [items], ...under(event.currentTarget as HTMLElement) };
  }

  return (
    <span
      role="gridcell"
      class="level-cell"
      title={level ? `${level}, set here` : `${route.level}, inherited from ${displayName(route.levelFrom)}`}
    >
      <Select
        {...{ label, value, options, tabIndex }}
        disabled={loggers.isReadOnly.value}
        onChange={choose}
        // A phone has a better picker of its own, and no Escape.
        onMouseDown={(event) => event.button || matchMedia('(pointer: coarse)').matches || openMenu(event)}
        onKeyDown={(event) => OPENING_KEYS.includes(event.key) && openMenu(event)}
      />
      <span class={`clipped ${level ? 'set' : 'inherited'}`}>{level ?? route.level}</span>
    </span>
  );
}
