import { readFile } from 'node:fs/promises';
import { relative, sep } from 'node:path';
import { MagicString, type SourceMap } from 'magic-string';
import { STANDARD_LEVELS } from '../../runtime/event/level.ts';
import { fail } from '../../runtime/values/fail.ts';
import type { Bundler } from './bundler.ts';
import { EDITED, type FoundCall, findCalls, type OpenModule } from './find-calls.ts';
import { loggerNameOf } from './logger-name.ts';
import { COMPONENT, FOREIGN, SCRIPT } from './module-id.ts';
import type { LogpaneOptions, StripLevel } from './options.ts';
import { parseModule } from './parse.ts';
import { locator } from './position.ts';
import { registerCalls } from './register-calls.ts';
import { rewrite } from './rewrite.ts';
import type { Scan } from './scan.ts';
import { cachedSites, inlineSites, isEdited } from './sites.ts';
import { SVELTE, supplyUntrack } from './svelte.ts';

/** Another plugin's module may have no file. */
const textOf = (path: string): Promise<string> => readFile(path, 'utf8').catch(() => '');

/** Finds a module's calls to Logpane, reading each of the app's modules on the way once. */
async function callsIn(code: string, path: string, bundler: Bundler): Promise<FoundCall[]> {
  const opened = new Map<string, Scan | undefined>();
  const open: OpenModule = async (source, importer) => {
    const file = (await bundler.resolve(source, importer.path)) ?? '';
    if (!SCRIPT.test(file) || FOREIGN.test(file)) return undefined;
    if (!opened.has(file)) opened.set(file, parseModule(file, await textOf(file))[0]);
    return opened.get(file);
  };
  const calls: FoundCall[] = [];
  for (const script of parseModule(path, code)) calls.push(...(await findCalls(script, open)));
  bundler.dependOn([...opened.keys()]);
  return calls;
}

/** The map of the edits, as plain data. */
export const mapOf = (edited: MagicString, source: string): Omit<SourceMap, 'toString' | 'toUrl'> => ({
  ...edited.generateMap({ hires: 'boundary', source, includeContent: true }),
});

/** Gives a module its logger's name and its calls' locations, and strips calls. Undefined if nothing changes. */
export async function transformModule(
  code: string,
  path: string,
  bundler: Bundler,
  { name = loggerNameOf, location = true, stripBelow }: LogpaneOptions,
): Promise<MagicString | undefined> {
  if (isEdited(code)) return undefined;
  const edited = new MagicString(code);
  if (SVELTE.test(path)) supplyUntrack(edited, path);

  const calls = EDITED.test(code) ? await callsIn(code, path, bundler) : [];
  if (calls.length) {
    const fileOf = (absolute: string): string => relative(bundler.root, absolute).replaceAll(sep, '/');
    const file = fileOf(path);
    const isTyped = Boolean(bundler.checksTypes) && /\.[cm]?tsx?$/.test(path);
    const sites = COMPONENT.test(path) ? inlineSites(file) : cachedSites(file, isTyped);
    const isCompiled = bundler.earlierMap && code !== (await textOf(path));
    const locate = locator(code, isCompiled ? bundler.earlierMap?.() : undefined);
    rewrite(edited, calls, {
      threshold: STANDARD_LEVELS[stripBelow && bundler.isProduction ? (stripBelow.toUpperCase() as StripLevel) : 'ALL'],
      locate,
      site: location ? sites.add : undefined,
      loggerName() {
        const result = name(file);
        return typeof result === 'string' ? result : fail(`name() gave no string for ${file}`);
      },
    });
    edited.append(sites.declarations());
    if (!bundler.isProduction)
      registerCalls(edited, calls, { file, isTyped, locate, loggerName: (module) => name(fileOf(module)) });
  }
  return edited.hasChanged() ? edited : undefined;
}
