import type { ComponentChildren, VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { droppedFiles } from './dropped-files.ts';
import { copySelection } from './events/row-actions.ts';
import { letterOf } from './keys.ts';
import { MenuView } from './menu.tsx';
import { hasSelectedText } from './text-selection.ts';
import { useKeptFocus } from './use-kept-focus.ts';
import { usePanel } from './use-panel.ts';
import { useResize } from './use-resize.ts';
import { rowHeightIn } from './use-virtual-rows.ts';

const TAKES_LETTERS = 'input:not([type=checkbox]), [role=menu]';

/** The UI may share a page with the app, so this element takes the keys and the dropped files, and not the window. */
export function Root({ children }: { children: ComponentChildren }): VNode {
  const panel = usePanel();
  const { layout, archive, tasks, stream, menu, live } = panel;
  const root = useRef<HTMLElement>(null);
  const [isOver, setOver] = useState(false);
  useKeptFocus(root);
  useResize(root, (element) => {
    const { clientWidth: width, clientHeight: height } = element;
    // A tab of DevTools that is out of sight has no size.
    if (width) layout.room.value = { width, rows: height / rowHeightIn(element) };
  });

  function goToError(step: 1 | -1): void {
    if (!stream.goToError(step)) tasks.outcome.value = `No ${step > 0 ? 'later' : 'earlier'} error is in the list.`;
    else {
      layout.openRight('Details');
      layout.focus('list');
    }
  }

  function onKeyDown(event: KeyboardEvent): void {
    const target = event.target as Element;
    const letter = letterOf(event);
    const isCommand = (event.ctrlKey || event.metaKey) && !event.altKey && !event.shiftKey;
    const isTyping = !!target.closest(TAKES_LETTERS);
    const isShortcut = !event.ctrlKey && !event.metaKey && !event.altKey && !isTyping;
    const canCopyRows = !isTyping && stream.selection.current.value && !hasSelectedText(target);
    // Left alone, Ctrl+F opens a search bar of DevTools that cannot see the rows.
    if ((isCommand && letter === 'f') || (isShortcut && event.key === '/'))
      root.current?.querySelector<HTMLInputElement>('[type=search]')?.select();
    else if (isShortcut && letter === 'e') goToError(event.shiftKey ? -1 : 1);
    else if (isCommand && letter === 'c' && canCopyRows) void copySelection(panel, 'text');
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  function onDrag(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    setOver(event.type === 'dragover');
    if (event.type !== 'drop') return;
    droppedFiles(event.dataTransfer).then(
      (files) => archive.openFiles(files),
      (thrown) => tasks.fail('Opening what was dropped failed', thrown),
    );
  }

  // In a page, the main landmark is the app's.
  const Box = (live?.session.connection.endsWithPage ? 'div' : 'main') as 'main';
  return (
    <Box
      ref={root}
      class="logpane"
      tabIndex={-1}
      onKeyDownCapture={onKeyDown}
      onPointerDown={({ target }) => {
        if (!(target as Element).closest('[role=menu]')) menu.value = undefined;
      }}
      onDragOver={onDrag}
      onDragLeave={onDrag}
      onDrop={onDrag}
    >
      {children}
      {menu.value && <MenuView menu={menu.value} />}
      {isOver && <div class="drop-target" />}
    </Box>
  );
}
