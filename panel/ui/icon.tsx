import type { VNode } from 'preact';

/** Strokes on a grid of 16 by 16. */
const PATHS = {
  sidebar: 'M2.5 3.5h11v9h-11zM6.5 3.5v9',
  clear: 'M8 2.5a5.5 5.5 0 1 0 0 11a5.5 5.5 0 0 0 0-11M4.2 4.2l7.6 7.6',
  pause: 'M5.5 3.5v9M10.5 3.5v9',
  resume: 'M5 3.5v9l7.5-4.5z',
  close: 'M4.5 4.5l7 7M11.5 4.5l-7 7',
  copy: 'M6 5.5h7v8H6zM3.5 10.5v-8H10',
  link: 'M6.5 9.5l3-3M7.5 4.8l1-1a2.6 2.6 0 0 1 3.7 3.7l-1 1M8.5 11.2l-1 1a2.6 2.6 0 0 1-3.7-3.7l1-1',
  json: 'M6 3c-3 0 0 5-3 5c3 0 0 5 3 5M10 3c3 0 0 5 3 5c-3 0 0 5-3 5',
  revert: 'M6 3.5l-3 3l3 3M3 6.5h7a3 3 0 0 1 0 6H7',
  refresh: 'M12.6 9.5a4.8 4.8 0 1 1-.9-4.6M12.5 2.5v3h-3',
  collapsed: 'M6.5 5l3 3l-3 3',
  expanded: 'M5 6.5l3 3l3-3',
  focus: 'M2.5 3.5h11l-4.2 5v4.5l-2.6-1v-3.5z',
  hide: 'M2 8c3-5 9-5 12 0c-3 5-9 5-12 0M3 13L13 3',
  shown: 'M2 8c3-5 9-5 12 0c-3 5-9 5-12 0M8 6.7a1.3 1.3 0 1 0 0 2.6a1.3 1.3 0 0 0 0-2.6',
  options: 'M3 5.5h10M3 10.5h10M6 3.5v4M10 8.5v4',
  more: 'M8 3.4v.7M8 7.6v.7M8 11.9v.7',
  unplugged: 'M1.5 8h4M10.5 8h4M5.5 5v6M10.5 5v6',
  fold: 'M4 11.5h8',
  toTop: 'M3.5 3h9M8 13V6M5 9l3-3l3 3',
  toBottom: 'M3.5 13h9M8 3v7M5 7l3 3l3-3',
  down: 'M4.5 4L8 7.5L11.5 4M4.5 8.5L8 12l3.5-3.5',
};

export type IconName = keyof typeof PATHS;

export const Icon = ({ name }: { name: IconName }): VNode => (
  <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
    <path d={PATHS[name]} />
  </svg>
);
