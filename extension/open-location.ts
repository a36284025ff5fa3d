import { generatedPositionFor, LEAST_UPPER_BOUND, originalPositionFor, type TraceMap } from '@jridgewell/trace-mapping';
import { loadMap } from '../panel/engine/source-maps.ts';
import type { SourceLocation } from '../runtime/event/log-event.ts';
import { readText } from './read-text.ts';

type Resource = chrome.devtools.inspectedWindow.Resource;

/** As in a source map: lines count from 1 and columns from 0. */
interface Place {
  source: string;
  line: number;
  column: number;
}

const { panels, inspectedWindow } = chrome.devtools;

/** A stack frame is in the code that ran. Its source is the better place, where DevTools has it under a URL of its own. */
function fromFrame(place: Place, map: TraceMap, resources: Resource[]): Place {
  const original = originalPositionFor(map, place);
  const isListed = original.source !== place.source && resources.some(({ url }) => url === original.source);
  return isListed ? (original as Place) : place;
}

/** A call site is in the source, but a dev server gives that URL to the compiled module, and DevTools opens that one. */
function fromCallSite(place: Place, map: TraceMap): Place {
  const { line, column } = generatedPositionFor(map, {
    ...place,
    source: map.sources[0] ?? '',
    bias: LEAST_UPPER_BOUND,
  });
  return line === null ? place : { ...place, line, column };
}

/** Opens a stack frame's URL, or the path in the project that the build plugin records. Resolves with whether it was found. */
export async function openLocation({ file, line, column = 1 }: SourceLocation): Promise<boolean> {
  const resources = await new Promise<Resource[]>((resolve) => inspectedWindow.getResources(resolve));
  const script = resources.find(({ url }) => url === file);
  const resource = script ?? resources.findLast(({ url }) => url.split('?')[0]?.endsWith(`/${file}`));
  if (!resource) return false;
  const given: Place = { source: resource.url, line: Math.max(1, line), column: Math.max(0, column - 1) };
  const map = await loadMap(resource.url, readText);
  const place = !map ? given : script ? fromFrame(given, map, resources) : fromCallSite(given, map);
  await new Promise<void>((resolve) => panels.openResource(place.source, place.line - 1, place.column, resolve));
  return true;
}
