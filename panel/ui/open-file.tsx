import { type ComponentChildren, createContext, type VNode } from 'preact';
import { useCallback, useLayoutEffect, useRef } from 'preact/hooks';
import { nameOfAll } from '../state/archive.ts';
import { Button } from './controls.tsx';
import { usePanel } from './use-panel.ts';

/** Asks the user for files, which `add` puts beside the open ones. */
export const ChooseFiles = createContext<(how?: 'add') => void>(() => {});

/** Holds the one file input, which all the buttons that open files share. */
export function FileChooser({ children }: { children: ComponentChildren }): VNode {
  const { archive } = usePanel();
  const input = useRef<HTMLInputElement>(null);
  const how = useRef<'add' | undefined>(undefined);
  const choose = useCallback((chosen?: 'add') => {
    how.current = chosen;
    input.current?.click();
  }, []);
  return (
    <ChooseFiles.Provider value={choose}>
      {children}
      <input
        ref={input}
        type="file"
        multiple
        hidden
        onChange={({ currentTarget }) => {
          if (currentTarget.files?.length) void archive.openFiles([...currentTarget.files], how.current);
          // So that the same file can be chosen again.
          currentTarget.value = '';
          how.current = undefined;
        }}
      />
    </ChooseFiles.Provider>
  );
}

/** Asks before files take the place of those that are open. */
export function OfferedFiles(): VNode | null {
  const { archive } = usePanel();
  const offered = archive.offered.value;
  const box = useRef<HTMLParagraphElement>(null);
  useLayoutEffect(() => box.current?.querySelector('button')?.focus(), [offered]);
  if (!offered.length) return null;
  return (
    <p ref={box} class="notice question" role="alertdialog" aria-label={`Open ${nameOfAll(offered)}`}>
      Add {nameOfAll(offered)} to what is open, or replace that?
      <span class="group">
        <Button kind="primary" onClick={() => archive.openFiles(offered, 'add')}>
          Add
        </Button>
        <Button onClick={() => archive.openFiles(offered, 'replace')}>Replace</Button>
        <Button onClick={() => (archive.offered.value = [])}>Cancel</Button>
      </span>
    </p>
  );
}

export const FilePrompt = (): VNode => (
  <section class="prompt">
    <h2>Drop log files here</h2>
    <p>
      Any log in text, JSON or CSV, plain or gzipped: Logpane's exports and reports, a server's output, syslog, access
      logs, or what Docker and Kubernetes give. Several files merge by time, and source maps make their stack traces
      readable.
    </p>
    <p>The files are read in this tab and sent nowhere.</p>
  </section>
);
