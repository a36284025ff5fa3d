import { Fragment, type VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Menu } from '../state/menu.ts';
import { usePanel } from './use-panel.ts';

const MARGIN = 4;

/** Where a menu opens that belongs to an element. */
export function under(opener: HTMLElement): Pick<Menu, 'x' | 'y' | 'opener'> {
  const { left, bottom } = opener.getBoundingClientRect();
  return { x: left, y: bottom, opener };
}

/** Letters that follow each other this closely spell one word. */
const TYPING_PAUSE = 1000;

/** The item that a key moves to from the one at `index`. `typed` is the word that the key ends, if it is a letter. */
function itemAfter(key: string, typed: string, index: number, items: readonly HTMLElement[]): HTMLElement | undefined {
  const place = { ArrowDown: (index + 1) % items.length, ArrowUp: Math.max(0, index) - 1, Home: 0, End: -1 }[key];
  if (place !== undefined) return items.at(place);
  const from = (start: number, text: string): HTMLElement | undefined =>
    [...items.slice(start), ...items.slice(0, start)].find(({ textContent }) =>
      textContent?.toLowerCase().startsWith(text),
    );
  // The same letter again goes to the next item that starts with it.
  return /^(.)\1*$/.test(typed)
    ? from(index + 1, typed.charAt(0))
    : typed
      ? from(Math.max(0, index), typed)
      : undefined;
}

/** A menu within the UI's own element. Nothing happens until an item is chosen. */
export function MenuView({ menu }: { menu: Menu }): VNode {
  const panel = usePanel();
  const element = useRef<HTMLDivElement>(null);
  const typing = useRef({ word: '', time: 0 });
  const items = (): HTMLElement[] => [...(element.current?.querySelectorAll('button') ?? [])];

  useLayoutEffect(() => {
    const self = element.current as HTMLElement;
    const room = (self.offsetParent ?? self).getBoundingClientRect();
    const within = (wanted: number, most: number): string => `${Math.max(MARGIN, Math.min(wanted, most - MARGIN))}px`;
    self.style.left = within(menu.x - room.left, room.width - self.offsetWidth);
    self.style.top = within(menu.y - room.top, room.height - self.offsetHeight);
    (items().find((item) => item.getAttribute('aria-checked') === 'true') ?? items()[0])?.focus();
  }, [menu]);

  function close(): void {
    panel.menu.value = undefined;
    menu.opener.focus({ preventScroll: true });
  }

  function onKeyDown(event: KeyboardEvent): void {
    // DevTools would take Escape to show its drawer.
    event.stopPropagation();
    const { key, timeStamp } = event;
    const before = timeStamp - typing.current.time < TYPING_PAUSE ? typing.current.word : '';
    typing.current = { word: /^\S$/.test(key) ? before + key.toLowerCase() : '', time: timeStamp };
    const next = itemAfter(key, typing.current.word, items().indexOf(event.target as HTMLElement), items());
    if (next) next.focus();
    else if (key === 'Escape' || key === 'Tab') close();
    else return;
    event.preventDefault();
  }

  return (
    <div
      ref={element}
      class="popup"
      role="menu"
      tabIndex={-1}
      aria-label={menu.label}
      onKeyDown={onKeyDown}
      onContextMenu={(event) => event.preventDefault()}
      onFocusOut={({ currentTarget, relatedTarget }) => {
        if (panel.menu.value === menu && !currentTarget.contains(relatedTarget as Node | null))
          panel.menu.value = undefined;
      }}
    >
      {menu.groups
        .filter((group) => group.length)
        .map((group, index) => (
          <Fragment key={index}>
            {index > 0 && <hr />}
            {group.map(({ label, action, isChosen }) => (
              <button
                key={label}
                type="button"
                class="clipped"
                {...(isChosen === undefined
                  ? { role: 'menuitem' }
                  : { role: 'menuitemradio', 'aria-checked': isChosen })}
                onPointerMove={({ currentTarget }) => currentTarget.focus()}
                onClick={() => {
                  close();
                  action();
                }}
              >
                {label}
              </button>
            ))}
          </Fragment>
        ))}
    </div>
  );
}
