import type { SourceMapInput } from '@jridgewell/trace-mapping';

/** What the plugin needs of a bundler while it works on one module. */
export interface Bundler {
  /** The app's folder. */
  readonly root: string;
  readonly isProduction: boolean;
  /** Whether the edited text may reach a type checker, as it does under ts-loader. */
  readonly checksTypes?: boolean;
  /** The file that an import names. */
  resolve(source: string, importer: string): Promise<string | undefined>;
  /** Has the module built again when one of these files changes. */
  dependOn(files: readonly string[]): void;
  /** The map to the source, where another plugin may have compiled the module already. */
  earlierMap?(): SourceMapInput;
  /** Whether this component's compiler follows the maps before it, which the bundler then does again. */
  appliesMapTwice?(path: string): boolean;
}

/** Rollup has no modes, so a build is for production unless NODE_ENV says otherwise. */
export const meansProduction = (nodeEnv: string | undefined): boolean => !/development|test/.test(nodeEnv ?? '');
