import type { TraceMap } from '@jridgewell/trace-mapping';
import { signal } from '@preact/signals';
import { parseFrame } from '../../runtime/event/location.ts';
import type { SourceLocation } from '../../runtime/event/log-event.ts';
import { plural } from '../engine/format.ts';
import {
  debugIdOf,
  loadScript,
  MAX_FRAME,
  type MapFile,
  mapFor,
  originalOf,
  type PageScript,
  placeOf,
  type ReadText,
  readMapFile,
  readScriptFile,
  type ScriptFile,
} from '../engine/source-maps.ts';

/** A decoded map can take tens of megabytes. */
const MAX_LOADED = 20;
const MAX_PLACES = 2000;

/** Finds the source of a place in a script, through the maps that the user has opened or those of the page. */
export class SourceMaps {
  readonly files = signal<readonly MapFile[]>([]);
  /** The places in the source that have been shown, each with its place in a script, which is what the search knows. */
  readonly mappedPlaces = new Map<string, string>();
  readonly #loaded = new Map<string, Promise<PageScript>>();
  readonly #isLive: (run: string) => boolean;
  #scripts: ScriptFile[] = [];
  readonly #readText: ReadText | undefined;

  /** `isLive` says whether a run is going on in the page, whose scripts are then those of its stacks. */
  constructor(readText: ReadText | undefined, isLive: (run: string) => boolean) {
    this.#readText = readText;
    this.#isLive = isLive;
  }

  /** Keeps the maps and the scripts among some files, and returns the others. */
  async takeFrom(files: readonly File[]): Promise<{ logs: File[]; outcome: string }> {
    const logs: File[] = [];
    const maps: MapFile[] = [];
    for (const file of files) {
      const [map, script] = await Promise.all([readMapFile(file), readScriptFile(file)]);
      if (map) maps.push(map);
      else if (script) this.#scripts.push(script);
      else logs.push(file);
    }
    const isReplaced = (old: MapFile): boolean =>
      maps.some(({ name, debugId }) => name === old.name && debugId === old.debugId);
    const scripts = files.length - logs.length - maps.length;
    if (logs.length < files.length) this.files.value = [...this.files.value.filter((old) => !isReplaced(old)), ...maps];
    const taken = [maps.length && plural(maps.length, 'source map'), scripts && plural(scripts, 'script')].filter(
      Boolean,
    );
    return { logs, outcome: taken.length ? `Took ${taken.join(' and ')}.` : '' };
  }

  remove(file: MapFile): void {
    this.files.value = this.files.value.filter((other) => other !== file);
  }

  /** The script is read again for each run, since a reload may bring another build under the same address. */
  async originalOf(location: SourceLocation, run: string): Promise<SourceLocation | undefined> {
    const map = await this.#mapOf(location.file, run);
    const original = map && originalOf(location, map);
    if (this.mappedPlaces.size >= MAX_PLACES) this.mappedPlaces.clear();
    if (original) this.mappedPlaces.set(placeOf(original), placeOf(location).replace(/^.*\//, ''));
    return original;
  }

  /** The text with each stack frame's place in a script replaced by its place in the source. */
  async mapFrames(text: string, run: string): Promise<string> {
    const mapLine = async (line: string): Promise<string> => {
      const location = line.length <= MAX_FRAME && parseFrame(line);
      const original = location && (await this.originalOf(location, run));
      return location && original ? line.replace(placeOf(location), () => placeOf(original)) : line;
    };
    return (await Promise.all(text.split('\n').map(mapLine))).join('\n');
  }

  async #mapOf(script: string, run: string): Promise<TraceMap | undefined> {
    const files = this.files.value;
    const inPage = files.length && this.#isLive(run) ? await this.#load(script, run) : undefined;
    const opened = mapFor(script, inPage?.debugId ?? debugIdOf(script, this.#scripts), files);
    return opened ?? (await this.#load(script, run))?.map();
  }

  #load(script: string, run: string): Promise<PageScript> | undefined {
    if (!this.#readText || !script.includes('://')) return undefined;
    const key = `${run}\n${script}`;
    const loaded = this.#loaded.get(key) ?? loadScript(script, this.#readText);
    this.#loaded.delete(key);
    this.#loaded.set(key, loaded);
    if (this.#loaded.size > MAX_LOADED) this.#loaded.delete(this.#loaded.keys().next().value as string);
    return loaded;
  }
}
