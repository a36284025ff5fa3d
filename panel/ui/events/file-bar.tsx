import type { VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { plural } from '../../engine/format.ts';
import { PAGE_FILE } from '../../state/archive.ts';
import { Button, Chip, IconButton } from '../controls.tsx';
import { ChooseFiles } from '../open-file.tsx';
import { usePanel } from '../use-panel.ts';
import { FileOptions } from './file-options.tsx';
import { hueClass } from './origin-mark.tsx';

/** The open files and source maps, and the ways to put more beside them. */
export function FileBar(): VNode | null {
  const { archive, sourceMaps, live, stream } = usePanel();
  const chooseFiles = useContext(ChooseFiles);
  const { files, editing } = archive;
  const maps = sourceMaps.files.value;
  if (!files.length && !maps.length) return null;
  const numbers = new Map([...stream.log.value.origins.values()].map(({ file, fileNumber }) => [file, fileNumber]));
  const edited = files.find(({ name }) => name === editing.value);
  return (
    <>
      <section class="bar files" aria-label="Files">
        {files.map(({ name, report, isFollowed }) => {
          const number = numbers.get(name);
          return (
            <Chip
              key={name}
              text={name}
              title={plural(report.events, 'event')}
              class={number ? hueClass(number) : 'plain'}
              onRemove={files.length > 1 ? () => archive.closeFile(name) : undefined}
            >
              {!isFollowed && (
                <IconButton
                  icon="options"
                  label="Reading options"
                  pressed={name === edited?.name}
                  onClick={() => (editing.value = name === edited?.name ? undefined : name)}
                />
              )}
            </Chip>
          );
        })}
        {maps.map((map) => (
          <Chip key={map} text={map.name} class="plain" onRemove={() => sourceMaps.remove(map)} />
        ))}
        {files.length > 0 && <Button onClick={() => chooseFiles('add')}>Add a file…</Button>}
        {live && files.length > 0 && live.session.log.length > 0 && !files.some(({ name }) => name === PAGE_FILE) && (
          <Button onClick={() => archive.addPage(live.session)}>Add this page's events</Button>
        )}
      </section>
      {edited && <FileOptions key={edited.name} file={edited} />}
    </>
  );
}
