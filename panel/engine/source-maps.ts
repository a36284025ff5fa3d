import { FlattenMap, originalPositionFor, type TraceMap } from '@jridgewell/trace-mapping';
import type { SourceLocation } from '../../runtime/event/log-event.ts';

/** The text of a script that the page has loaded, or of the map that such a script names. */
export type ReadText = (url: string, kind: 'script' | 'map') => Promise<string | undefined>;

/** Reading a frame backtracks, and a longer one is not from a browser. */
export const MAX_FRAME = 1000;

/** Such as `src/cart.ts:12:5`. */
export const placeOf = ({ file, line, column }: SourceLocation): string =>
  [file, line, column].filter(Boolean).join(':');

/** From the file's name up to its first folder. */
const stepsOf = (url: string): string[] =>
  url
    .replace(/[?#].*/, '')
    .split(/[/\\]/)
    .reverse();

/** How many steps at their ends two paths share. */
function sharedSteps(a: string, b: string): number {
  const [first, second] = [stepsOf(a), stepsOf(b)];
  const differing = first.findIndex((step, at) => !step || step !== second[at]);
  return differing < 0 ? first.length : differing;
}

/** Of those whose paths end as the address does, the one that shares most of it, and then the latest. */
function closest<Item>(address: string, items: readonly Item[], pathsOf: (item: Item) => string[]): Item | undefined {
  const scores = items.map((item) => Math.max(0, ...pathsOf(item).map((path) => sharedSteps(address, path))));
  return items[scores.lastIndexOf(Math.max(1, ...scores))];
}

function decodeDataUrl(url: string): string {
  const data = decodeURIComponent(url.slice(url.indexOf(',') + 1));
  if (!/^data:[^,]*;base64,/.test(url)) return data;
  return new TextDecoder().decode(Uint8Array.from(atob(data), (char) => char.charCodeAt(0)));
}

const debugIdIn = (code: string): string | undefined =>
  [
    ...code.slice(code.lastIndexOf('debugId=') - 4).matchAll(/^\/\/# debugId=([\da-f-]{32,36})/gi),
  ][0]?.[1]?.toLowerCase();

/** What the page has of one of its scripts. */
export interface PageScript {
  debugId: string | undefined;
  /** Its map, if it names one that can be read. It is fetched at the first call. */
  map(): Promise<TraceMap | undefined>;
}

export async function loadScript(script: string, readText: ReadText): Promise<PageScript> {
  const code = (await readText(script, 'script').catch(() => undefined)) ?? '';
  const reference = [...code.matchAll(/\/\/[#@] sourceMappingURL=([^\s'"`]+)\s*$/gm)].at(-1)?.[1];
  let map: Promise<TraceMap | undefined> | undefined;
  return { debugId: debugIdIn(code), map: () => (map ??= fetchMap(script, reference, readText)) };
}

/** The map of one of the page's scripts, if it names one that can be read. */
export const loadMap = async (script: string, readText: ReadText): Promise<TraceMap | undefined> =>
  (await loadScript(script, readText)).map();

async function fetchMap(
  script: string,
  reference: string | undefined,
  readText: ReadText,
): Promise<TraceMap | undefined> {
  try {
    if (!reference) return undefined;
    if (reference.startsWith('data:')) return new FlattenMap(decodeDataUrl(reference), script);
    const { href } = new URL(reference, script);
    return new FlattenMap((await readText(href, 'map')) ?? '', href);
  } catch {
    return undefined;
  }
}

/** A map that the user has opened, and the paths that its script's address may end with. */
export interface MapFile {
  name: string;
  scripts: string[];
  debugId: string | undefined;
  map: TraceMap;
}

/** The source map in a file, or nothing if the file is something else. Throws if it is a damaged one. */
export async function readMapFile(file: File): Promise<MapFile | undefined> {
  const start = await file
    .slice(0, 2000)
    .text()
    .catch(() => '');
  const isMap =
    /^(\)\]\}'.*\n)?\s*\{\s*"(version|file|mappings|names|sources\w*|sourceRoot|sections|ignoreList|debugId|debug_id)"/.test(
      start,
    );
  if (!isMap || !(file.name.endsWith('.map') || /"(mappings|sources|sections|names)"\s*:\s*["[]/.test(start)))
    return undefined;
  try {
    const json = JSON.parse((await file.text()).replace(/^\)\]\}'.*/, ''));
    const map = new FlattenMap(json);
    // The mappings are not read until they are asked.
    originalPositionFor(map, { line: 1, column: 0 });
    const scripts = [file.name.replace(/\.map$/, ''), map.file ?? ''].filter(Boolean);
    const debugId = [json.debugId, json.debug_id].find((id) => typeof id === 'string')?.toLowerCase();
    return { name: file.name, scripts, debugId, map };
  } catch (thrown) {
    throw new Error(`${file.name} is not a usable source map: ${(thrown as Error).message}`);
  }
}

/** A script that the user has opened, to say which map is its own. */
export interface ScriptFile {
  name: string;
  debugId: string | undefined;
}

/** The script in a file, or nothing if the file is something else. */
export const readScriptFile = async (file: File): Promise<ScriptFile | undefined> =>
  /\.[cm]?js$/.test(file.name) ? { name: file.name, debugId: debugIdIn(await file.slice(-2000).text()) } : undefined;

export const debugIdOf = (script: string, files: readonly ScriptFile[]): string | undefined =>
  closest(script, files, ({ name }) => [name])?.debugId;

/** The map with the script's debug id. Failing that, one with its name, unless that has another id and so is of another build. */
export function mapFor(script: string, debugId: string | undefined, files: readonly MapFile[]): TraceMap | undefined {
  const own = debugId && files.find((file) => file.debugId === debugId);
  const possible = files.filter((file) => !debugId || !file.debugId);
  return (own || closest(script, possible, ({ scripts }) => scripts))?.map;
}

/** The place in the source of a place in a script. */
export function originalOf({ line, column = 1, method }: SourceLocation, map: TraceMap): SourceLocation | undefined {
  const place = originalPositionFor(map, { line: Math.max(1, line), column: Math.max(0, column - 1) });
  return place.source === null ? undefined : { file: place.source, line: place.line, column: place.column + 1, method };
}
