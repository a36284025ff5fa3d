import { existsSync } from 'node:fs';
import type { TraceMap } from '@jridgewell/trace-mapping';
import { loadMap, MAX_FRAME, originalOf, placeOf, type ReadText } from '../../panel/engine/source-maps.ts';
import { parseFrame } from '../../runtime/event/location.ts';
import type { LogEvent } from '../../runtime/event/log-event.ts';
import { renderError } from '../../runtime/values/render-error.ts';

/** A decoded map can take tens of megabytes. */
const MAX_MAPS = 20;

/** Gives a text with each stack frame at its place in the source, as far as the app has source maps. */
export function frameMapper(readText: ReadText): (text: string) => Promise<string> {
  const maps = new Map<string, Promise<TraceMap | undefined>>();

  async function mapLine(line: string): Promise<string> {
    const frame = line.length <= MAX_FRAME && parseFrame(line);
    if (!frame || !/^https?:/.test(frame.file)) return line;
    const loading = maps.get(frame.file) ?? loadMap(frame.file, readText);
    maps.delete(frame.file);
    if (maps.set(frame.file, loading).size > MAX_MAPS) maps.delete(maps.keys().next().value as string);
    const map = await loading;
    const original = map && originalOf(frame, map);
    return original
      ? line.replace(placeOf(frame), () => placeOf({ ...original, file: shortened(original.file) }))
      : line;
  }

  return async (text) => (await Promise.all(text.split('\n').map(mapLine))).join('\n');
}

/** The same for the text of an event's error. */
export function stackMapper(readText: ReadText): (event: LogEvent) => Promise<string | undefined> {
  const mapFrames = frameMapper(readText);
  return async ({ error }) => error && mapFrames(renderError(error));
}

/** A path that an editor can open from the project's folder. The server may have put a base of its own before it. */
function shortened(file: string): string {
  const path = file.replace(/^file:\/\/|^[\w-]+:\/\/[^/]*\/(\.\/)?|\?.*/g, '').replace(`${process.cwd()}/`, '');
  const parts = path.split('/').filter(Boolean);
  return (
    [0, 1, 2].map((skipped) => parts.slice(skipped).join('/')).find((each) => each.includes('/') && existsSync(each)) ??
    path
  );
}
