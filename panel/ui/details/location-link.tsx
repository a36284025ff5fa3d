import type { VNode } from 'preact';
import { useContext, useEffect, useState } from 'preact/hooks';
import type { SourceLocation } from '../../../runtime/event/log-event.ts';
import { placeOf } from '../../engine/source-maps.ts';
import { Button } from '../controls.tsx';
import { usePanel } from '../use-panel.ts';
import { ShownRow } from './clickable-value.tsx';

/** Without its origin or bundler's scheme, its query, and the way up from the map's folder. */
const shortened = (file: string): string => file.replace(/^[\w-]+:\/\/[^/]*\/|\?.*/g, '').replace(/^(\.\.?\/)+/, '');

interface LocationLinkProps {
  location: SourceLocation;
  /** Whether it is a place in the code that ran, which a source map may lead from. */
  isInScript: boolean;
}

/** A place in the app's code. In DevTools it opens in Sources. It is never a URL to follow: a page or a file chose it. */
export function LocationLink({ location, isInScript }: LocationLinkProps): VNode {
  const { host, tasks, sourceMaps } = usePanel();
  const { file, line, column } = location;
  const run = useContext(ShownRow)?.origin.run ?? '';
  const [original, setOriginal] = useState<SourceLocation>();
  useEffect(() => {
    let isCurrent = true;
    if (isInScript) void sourceMaps.originalOf(location, run).then((found) => isCurrent && setOriginal(found));
    return () => (isCurrent = false);
  }, [file, line, column, sourceMaps.files.value]);
  const text = `${shortened((original ?? location).file)}:${(original ?? location).line}`;
  const place = placeOf(location);
  if (!host.openLocation) return <span title={place}>{text}</span>;

  async function open(): Promise<void> {
    if (!(await host.openLocation?.(location)))
      tasks.fail('Sources cannot show it', `The page has not loaded ${file}.`);
  }

  return (
    <Button kind="link" title={`Open ${place} in Sources`} onClick={open}>
      {text}
    </Button>
  );
}
