import { existsSync } from 'node:fs';
import type { TraceMap } from '@jridgewell/trace-mapping';
import {
  loadMap,
  MAX_FRAME,
  type MapFile,
  mapFor,
  originalOf,
  placeOf,
  type ReadText,
} from '../../panel/engine/source-maps.ts';
import { parseFrame } from '../../runtime/event/location.ts';
import type { LogEvent } from '../../runtime/event/log-event.ts';
import { renderError } from '../../runtime/values/render-error.ts';
import type { Input } from './input.ts';

/** A decoded map can take tens of megabytes. */
const MAX_MAPS = 20;

/** Gives a text with each stack frame at its place in the source, as far as the app has source maps. */
export function frameMapper(
  readText: ReadText | undefined,
  files: readonly MapFile[] = [],
): (text: string) => Promise<string> {
  const maps = new Map<string, Promise<TraceMap | undefined>>();

  function load(script: string): Promise<TraceMap | undefined> | undefined {
    if (!readText || !/^https?:/.test(script)) return undefined;
    const loading = maps.get(script) ?? loadMap(script, readText);
    maps.delete(script);
    if (maps.set(script, loading).size > MAX_MAPS) maps.delete(maps.keys().next().value as string);
    return loading;
  }

  async function mapLine(line: string): Promise<string> {
    const frame = line.length <= MAX_FRAME && parseFrame(line);
    const map = frame && (mapFor(frame.file, undefined, files) ?? (await load(frame.file)));
    const original = frame && map && originalOf(frame, map);
    if (!frame || !original) return line;
    return line.replace(placeOf(frame), () => placeOf({ ...original, file: shortened(original.file) }));
  }

  return async (text) => (await Promise.all(text.split('\n').map(mapLine))).join('\n');
}

/** The same for the text of an event's error. Nothing where the input has no maps. */
export function stackMapper({
  readText,
  maps,
}: Pick<Input, 'readText' | 'maps'>): ((event: LogEvent) => Promise<string | undefined>) | undefined {
  const mapFrames = (readText || maps?.length) && frameMapper(readText, maps);
  return mapFrames ? async ({ error }) => error && mapFrames(renderError(error)) : undefined;
}

/** A path that an editor can open from the project's folder. The server may have put a base of its own before it. */
function shortened(file: string): string {
  const path = file
    .replace(/^file:\/\/|^[\w-]+:\/\/[^/]*\/(\.\/)?|^(\.\.\/)+|\?.*/g, '')
    .replace(`${process.cwd()}/`, '');
  const parts = path.split('/').filter(Boolean);
  return (
    [0, 1, 2].map((skipped) => parts.slice(skipped).join('/')).find((each) => each.includes('/') && existsSync(each)) ??
    path
  );
}
