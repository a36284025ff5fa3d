import type { VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { plural } from '../../engine/format.ts';
import { PAGE_FILE } from '../../state/archive.ts';
import { Button, Chip } from '../controls.tsx';
import { ChooseFiles } from '../open-file.tsx';
import { usePanel } from '../use-panel.ts';
import { hueClass } from './origin-mark.tsx';

/** The open files and source maps, and the ways to put more beside them. */
export function FileBar(): VNode | null {
  const { archive, sourceMaps, live, stream } = usePanel();
  const chooseFiles = useContext(ChooseFiles);
  const opened = archive.opened.value;
  const maps = sourceMaps.files.value;
  const { files, reports = [] } = opened?.kind === 'file' ? opened : { files: [] };
  if (!files.length && !maps.length) return null;
  const numbers = new Map([...stream.log.value.origins.values()].map(({ file, fileNumber }) => [file, fileNumber]));
  return (
    <section class="bar" aria-label="Files">
      {reports.map(({ name, events }, index) => {
        const number = numbers.get(name);
        return (
          <Chip
            key={name}
            text={name}
            title={plural(events, 'event')}
            class={number ? hueClass(number) : 'plain'}
            onRemove={files.length > 1 ? () => archive.closeFile(files[index] as File) : undefined}
          />
        );
      })}
      {maps.map((map) => (
        <Chip key={map.name} text={map.name} class="plain" onRemove={() => sourceMaps.remove(map)} />
      ))}
      {files.length > 0 && <Button onClick={() => chooseFiles(files)}>Add a file…</Button>}
      {live && files.length > 0 && live.session.log.length > 0 && !files.some(({ name }) => name === PAGE_FILE) && (
        <Button onClick={() => archive.addPage(live.session)}>Add this page's events</Button>
      )}
    </section>
  );
}
