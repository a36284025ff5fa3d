import type { TraceMap } from '@jridgewell/trace-mapping';
import { signal } from '@preact/signals';
import { parseFrame } from '../../runtime/event/location.ts';
import type { SourceLocation } from '../../runtime/event/log-event.ts';
import { loadMap, MAX_FRAME, type MapFile, mapFor, originalOf, placeOf, type ReadText } from '../engine/source-maps.ts';

/** A decoded map can take tens of megabytes. */
const MAX_LOADED = 20;
const MAX_PLACES = 2000;

/** Finds the source of a place in a script, through the maps that the user has opened or those of the page. */
export class SourceMaps {
  readonly files = signal<readonly MapFile[]>([]);
  /** The places in the source that have been shown, each with its place in a script, which is what the search knows. */
  readonly mappedPlaces = new Map<string, string>();
  readonly #loaded = new Map<string, Promise<TraceMap | undefined>>();
  readonly #readText: ReadText | undefined;

  constructor(readText: ReadText | undefined) {
    this.#readText = readText;
  }

  add(files: readonly MapFile[]): void {
    const isReplaced = ({ name }: MapFile): boolean => files.some((file) => file.name === name);
    if (files.length) this.files.value = [...this.files.value.filter((file) => !isReplaced(file)), ...files];
  }

  remove(file: MapFile): void {
    this.files.value = this.files.value.filter((other) => other !== file);
  }

  /** The script is read again for each run, since a reload may bring another build under the same address. */
  async originalOf(location: SourceLocation, run: string): Promise<SourceLocation | undefined> {
    const map = mapFor(location.file, this.files.value) ?? (await this.#load(location.file, run));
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

  #load(script: string, run: string): Promise<TraceMap | undefined> | undefined {
    if (!this.#readText || !script.includes('://')) return undefined;
    const key = `${run}\n${script}`;
    const map = this.#loaded.get(key) ?? loadMap(script, this.#readText);
    this.#loaded.delete(key);
    this.#loaded.set(key, map);
    if (this.#loaded.size > MAX_LOADED) this.#loaded.delete(this.#loaded.keys().next().value as string);
    return map;
  }
}
