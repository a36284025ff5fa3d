import { readFile } from 'node:fs/promises';
import { fileURLToPath, pathToFileURL } from 'node:url';
import remapping, { type SourceMapInput } from '@jridgewell/remapping';
import { AnyMap, encodedMap } from '@jridgewell/trace-mapping';

const LINK = /\/[/*][#@] *sourceMappingURL=(\S+?) *(?:\*\/)?\s*$/;

async function textAt(url: URL): Promise<string> {
  if (url.protocol === 'file:') return readFile(url, 'utf8');
  // A build must not reach the network.
  return url.protocol === 'data:' ? (await fetch(url)).text() : '';
}

/** The map that a comment at the end of a compiled file links, with absolute paths. One that cannot be read is none. */
async function linkedMap(code: string, path: string): Promise<SourceMapInput | undefined> {
  const link = LINK.exec(code)?.[1];
  if (!link) return undefined;
  try {
    const file = pathToFileURL(path);
    const url = new URL(link, file);
    const map = new AnyMap(await textAt(url), `${url.protocol === 'file:' ? url : file}`);
    const sources = map.resolvedSources.map((source) => (source.startsWith('file:') ? fileURLToPath(source) : source));
    return { ...encodedMap(map), sources, sourceRoot: undefined } as SourceMapInput;
  } catch {
    return undefined;
  }
}

/** The edited code with its map inline. Where the file was compiled from another, the map leads on to that one. */
export async function withInlineMap(
  edited: { code: string; map: object },
  original: string,
  path: string,
): Promise<string> {
  const earlier = await linkedMap(original, path);
  const map = earlier ? remapping([edited.map as SourceMapInput, earlier], () => null) : edited.map;
  const base64 = Buffer.from(JSON.stringify(map)).toString('base64');
  return `${edited.code}\n//# sourceMappingURL=data:application/json;base64,${base64}\n`;
}
