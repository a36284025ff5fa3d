import { FlattenMap, originalPositionFor, type TraceMap } from '@jridgewell/trace-mapping';
import type { SourceLocation } from '../../runtime/event/log-event.ts';

/** The text of a script that the page has loaded, or of the map that such a script names. */
export type ReadText = (url: string, kind: 'script' | 'map') => Promise<string | undefined>;

/** Reading a frame backtracks, and a longer one is not from a browser. */
export const MAX_FRAME = 1000;

/** Such as `src/cart.ts:12:5`. */
export const placeOf = ({ file, line, column }: SourceLocation): string =>
  [file, line, column].filter(Boolean).join(':');

const fileNameOf = (url: string): string => url.replace(/[?#].*/, '').replace(/^.*[/\\]/, '');

function decodeDataUrl(url: string): string {
  const data = decodeURIComponent(url.slice(url.indexOf(',') + 1));
  if (!/^data:[^,]*;base64,/.test(url)) return data;
  return new TextDecoder().decode(Uint8Array.from(atob(data), (char) => char.charCodeAt(0)));
}

/** The map of one of the page's scripts, if it names one that can be read. */
export async function loadMap(script: string, readText: ReadText): Promise<TraceMap | undefined> {
  try {
    const code = (await readText(script, 'script')) ?? '';
    const reference = [...code.matchAll(/\/\/[#@] sourceMappingURL=([^\s'"`]+)\s*$/gm)].at(-1)?.[1];
    if (!reference) return undefined;
    if (reference.startsWith('data:')) return new FlattenMap(decodeDataUrl(reference), script);
    const { href } = new URL(reference, script);
    return new FlattenMap((await readText(href, 'map')) ?? '', href);
  } catch {
    return undefined;
  }
}

/** A map that the user has opened, and the names that its script may have. */
export interface MapFile {
  name: string;
  scripts: string[];
  map: TraceMap;
}

/** The source map in a file, or nothing if the file is something else. Throws if it is a damaged one. */
export async function readMapFile(file: File): Promise<MapFile | undefined> {
  const start = await file.slice(0, 2000).text();
  const isMap =
    /^(\)\]\}'.*\n)?\s*\{\s*"(version|file|mappings|names|sources\w*|sourceRoot|sections|ignoreList|debugId)"/.test(
      start,
    );
  if (!isMap || !(file.name.endsWith('.map') || /"(mappings|sources|sections|names)"\s*:\s*["[]/.test(start)))
    return undefined;
  try {
    const map = new FlattenMap((await file.text()).replace(/^\)\]\}'.*/, ''));
    // The mappings are not read until they are asked.
    originalPositionFor(map, { line: 1, column: 0 });
    return { name: file.name, scripts: [file.name.replace(/\.map$/, ''), fileNameOf(map.file ?? '')], map };
  } catch (thrown) {
    throw new Error(`${file.name} is not a usable source map: ${(thrown as Error).message}`);
  }
}

export const mapFor = (script: string, files: readonly MapFile[]): TraceMap | undefined =>
  files.findLast(({ scripts }) => scripts.includes(fileNameOf(script) || '/'))?.map;

/** The place in the source of a place in a script. */
export function originalOf({ line, column = 1, method }: SourceLocation, map: TraceMap): SourceLocation | undefined {
  const place = originalPositionFor(map, { line: Math.max(1, line), column: Math.max(0, column - 1) });
  return place.source === null ? undefined : { file: place.source, line: place.line, column: place.column + 1, method };
}
