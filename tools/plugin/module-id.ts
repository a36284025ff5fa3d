export const SCRIPT: RegExp = /^[^?]*\.[cm]?[jt]sx?(\?|$)/;
export const COMPONENT: RegExp = /^[^?]*\.(vue|svelte)(\?|$)/;
/** Dependencies, modules that plugins make up, and files that are imported as text or by their address. */
export const FOREIGN: RegExp = /[\\/]node_modules[\\/]|^\0|[?&](raw|url)(&|$)/;

/** A module's id without its query. */
export const pathOf = (id: string): string => id.replace(/\?.*/s, '');

/** Vite and Rollup go by the extension, and would parse the code that stands for a `.json` file as JSON. */
export const AS_SCRIPT = '.logpane-configuration.js';
/** An import that ends in `?logpane`, before and after it is resolved. */
export const CONFIGURATION: RegExp = /\?logpane$|\.logpane-configuration\.js(\?|$)/;

export const configurationPathOf = (id: string): string => pathOf(id).replace(AS_SCRIPT, '');
