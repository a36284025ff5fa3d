import type { VNode } from 'preact';
import type { Origin } from '../../engine/table/row.ts';
import { usePanel } from '../use-panel.ts';

const HUES = 6;
const MAX_NAME = 100;

/** Marks that follow each other differ in colour. */
export const hueClass = (number: number): string => `hue-${number % HUES}`;

/** Tells the rows of several files, tabs or threads apart. */
export function OriginMark({ origin }: { origin: Origin }): VNode {
  // The marks change when a file is added or removed, though the row does not.
  void usePanel().archive.opened.value;
  const { file, fileNumber, tab, run, thread } = origin;
  return (
    <>
      {fileNumber && (
        <span class={`badge ${hueClass(fileNumber)}`} title={file}>
          {file}
        </span>
      )}
      {tab && (
        <span class={`badge ${hueClass(tab + (fileNumber ?? 0))}`} title={`The run ${run} went on beside another`}>
          tab {tab}
        </span>
      )}
      {thread !== 'main' && (
        <span class="badge" title={thread.slice(0, MAX_NAME)}>
          {thread.slice(0, MAX_NAME)}
        </span>
      )}
    </>
  );
}
