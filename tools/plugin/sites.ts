/** Writes the code for the locations of one module's calls. */
export interface Sites {
  add(line: number, column: number, method: string | undefined): string;
  /** What to put at the module's end. */
  declarations(): string;
}

const HELPER = '__logpaneAt';

const locationCode = (file: string, fields: string): string =>
  `{ [globalThis.Symbol.for('logpane.kind')]: 'location', file: ${JSON.stringify(file)}, ${fields} }`;

/** Whether the plugin has been here, as when it is listed twice. */
export const isEdited = (code: string): boolean =>
  /Symbol\.for\(.logpane\.(kind|untrack|calls).\)\](:| \?\?=)/.test(code);

/** One object for each site, so that a disabled call allocates nothing. */
export function cachedSites(file: string, isTyped: boolean): Sites {
  const names: string[] = [];
  const [type, optional] = isTyped ? [': any', '?'] : ['', ''];
  return {
    add(line, column, method) {
      const name = `${HELPER}${names.length}`;
      names.push(name + type);
      return `${name} ??= ${HELPER}(${line}, ${column}${method ? `, ${JSON.stringify(method)}` : ''})`;
    },
    // Both are hoisted, so they also serve a function that a circular import calls early.
    declarations: () =>
      names.length
        ? `\nvar ${names.join(', ')};\nfunction ${HELPER}(line${type}, column${type}, method${optional}${type}) { return ${locationCode(file, 'line, column, method')}; }\n`
        : '',
  };
}

/** For components. Svelte would take a variable for state, and Vue's `defineProps()` may not refer to one. */
export const inlineSites = (file: string): Sites => ({
  add: (line, column, method) =>
    locationCode(file, `line: ${line}, column: ${column}${method ? `, method: ${JSON.stringify(method)}` : ''}`),
  declarations: () => '',
});
