import remapping from '@jridgewell/remapping';

/**
 * The loaders of Vue and Svelte drop the map that they are handed, so theirs leads to the edited component.
 * This takes the last step, in the maps that a build writes.
 */
export class ComponentMaps {
  readonly #edits: Map<string, { code: string; map: string }> = new Map();

  /** `code` is the text that a map will give as the component's. */
  remember(path: string, code: string, map: string): void {
    this.#edits.set(path, { code, map });
  }

  /** The text of a `.map` file, led on to the components as they were written. Undefined if it needs no change. */
  mend(text: string): string | undefined {
    if (!this.#edits.size) return undefined;
    const built = JSON.parse(text);
    const byCode = new Map([...this.#edits.values()].map(({ code, map }) => [code, map]));
    const steps: (string | undefined)[] = built.sourcesContent?.map((code: string) => byCode.get(code)) ?? [];
    if (!steps.some(Boolean)) return undefined;
    // Numbers stand in for the sources' names, which would otherwise be resolved as addresses.
    const numbered = { ...built, sourceRoot: undefined, sources: [...steps.keys()].map(String) };
    const mended = remapping(numbered, (index, { depth }) => {
      const step = depth === 1 && steps[Number(index)];
      return step ? { ...JSON.parse(step), sources: [index] } : null;
    });
    const { mappings, names, sourcesContent, ignoreList } = mended;
    const sources = mended.sources.map((index) => built.sources[Number(index)]);
    const ignored = { ignoreList, x_google_ignoreList: built.x_google_ignoreList && ignoreList };
    return JSON.stringify({ ...built, mappings, names, sources, sourcesContent, ...ignored });
  }
}
